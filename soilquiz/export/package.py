"""IMS content packages: zip files that have the same bytes at every export."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from xml.etree.ElementTree import Element
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from soilquiz.core.files import staged_file
from soilquiz.export.pictures import Album
from soilquiz.export.xml import document, element

IMAGES = "images"
_UNIX = 3


class Package:
    def __init__(self, archive: ZipFile) -> None:
        self.archive = archive

    def write(self, name: str, contents: bytes | Iterable[bytes]) -> None:
        entry = ZipInfo(name)  # Dated 1980, not today.
        entry.compress_type = ZIP_STORED if name.endswith(".png") else ZIP_DEFLATED
        entry.create_system = _UNIX
        entry.external_attr = 0o100644 << 16
        with self.archive.open(entry, "w") as file:
            file.writelines([contents] if isinstance(contents, bytes) else contents)

    def write_images(self, album: Album) -> None:
        for name, data in album.take():
            self.write(f"{IMAGES}/{name}", data)


@contextmanager
def staged_package(path: Path) -> Iterator[Package]:
    with staged_file(path) as scratch, ZipFile(scratch, "w") as archive:
        yield Package(archive)


def resource(name: str, kind: str, *files: str, needs: Iterable[str] = ()) -> Element:
    return element(
        "resource",
        *(element("file", href=file) for file in files),
        *(element("dependency", identifierref=other) for other in needs),
        identifier=name,
        type=kind,
        href=files[0],
    )


def manifest(name: str, namespace: str, resources: Iterable[Element]) -> bytes:
    about = element("metadata", element("schema", "IMS Content"), element("schemaversion", "1.1.3"))
    contents = about, element("organizations"), element("resources", *resources)
    return document(element("manifest", *contents, identifier=name, xmlns=namespace))
