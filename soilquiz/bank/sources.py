"""The files that a bank was read from, and the copy of them that a built exam keeps."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import msgspec

from soilquiz.core import limits
from soilquiz.core.errors import SoilquizError
from soilquiz.core.files import read_bytes

_INDEX = "includes.json"

Trail = tuple[str, ...]
"""The `include` values that lead to a file. The bank itself has none."""


class Source(NamedTuple):
    trail: Trail
    path: Path
    data: bytes


def write_copy(sources: Iterable[Source], folder: Path) -> None:
    """Each file as it was, side by side, with an index that says which `include` means which."""
    folder.mkdir()
    names: dict[Path, str] = {}
    index: dict[Trail, str] = {}
    for trail, path, data in sources:
        if (resolved := path.resolve()) not in names:
            name, taken = path.name, {_INDEX, *map(str.casefold, names.values())}
            while name.casefold() in taken:
                name = f"other-{name}"
            names[resolved] = name
            (folder / name).write_bytes(data)
        index[trail] = names[resolved]
    (folder / _INDEX).write_bytes(msgspec.json.encode(list(index.items())))


def read_copy(folder: Path) -> dict[Trail, Path]:
    """The files of the copy in `folder`; none if it holds no copy."""
    if not (path := folder / _INDEX).is_file():
        return {}
    try:
        index = msgspec.json.decode(
            read_bytes(path, limits.BANK_BYTES), type=list[tuple[Trail, str]]
        )
    except msgspec.DecodeError:
        raise SoilquizError(
            "this list of the bank's files is damaged.",
            "Delete the folder that holds it, and name the original bank.",
            path,
        ) from None
    files = {trail: folder / Path(name).name for trail, name in index}
    return {trail: file for trail, file in files.items() if file.is_file()}
