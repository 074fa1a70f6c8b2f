"""Splits text into rows of cells."""

import csv
import re
from collections.abc import Iterator

SEPARATORS = ",;\t|"
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")


def split_lines(text: str) -> list[str]:
    """Unlike `str.splitlines`, breaks only where a CSV file does."""
    return _LINE.findall(text.replace("\r\r\n", "\r\n"))


def split_rows(lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    """Each row with the line that it starts on. A stray quote spoils only its own cell."""
    done = 0
    while done < len(lines):
        first = done
        rest = (lines[index] for index in range(first, len(lines)))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            for cells in reader:
                yield done + 1, cells
                done = first + reader.line_num
        except csv.Error:
            yield done + 1, _split_leniently(lines[done].rstrip("\r\n"), separator)
            done += 1


def _split_leniently(line: str, separator: str) -> list[str]:
    mark = re.escape(separator)
    cell = rf'(?:^|{mark})(?: *"((?:[^"]|"")*+)" *(?={mark}|$)|([^{mark}]*))'
    # The leading space keeps an empty first cell from being matched twice.
    return [quoted.replace('""', '"') or bare for quoted, bare in re.findall(cell, f" {line}")]
