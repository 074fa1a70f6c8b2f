"""Plain, exact marks on a printed answer page, for tests of one thing at a time."""

from contextlib import closing
from functools import cache

import numpy as np
import PIL.Image
import PIL.ImageDraw
import pypdfium2

from soilquiz.tables.scans import column_of


@cache
def printed(pdf, index, dpi):
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        page = document[index % len(document)]
        return page.render(scale=dpi / 72, grayscale=True).to_pil().convert("L")


class Paper:
    """An answer page of the variant's own PDF."""

    def __init__(self, exam, folder, code, number=1, dpi=150):
        self.grid, self.scale = exam.grid, dpi / 25.4
        pages = self.grid.pages(code)
        self.image = printed(folder / "sheets" / f"{code}.pdf", number - 1 - len(pages), dpi).copy()
        self.fields = {column_of(field): field for field in pages[number - 1]}
        size = np.array(self.image.size) / self.scale
        self.corner = (size - (self.grid.width, self.grid.height)) / 2
        self.pen = PIL.ImageDraw.Draw(self.image)

    def _at(self, column, x, y):
        return (self.corner + self.fields[column][3:] + (x, y)) * self.scale

    def _shape(self, column):
        return self.grid.shapes[self.fields[column].shape]

    def centre(self, column, place, symbol):
        bubbles = self._shape(column).bubbles(self.grid.pitch)
        return next(self._at(column, *at) for i, s, at in bubbles if (i, s) == (place, symbol))

    def fill(self, column, symbols, grey=40, radius=1.6):
        """A symbol for each column of bubbles, or a space."""
        for place, symbol in enumerate(symbols):
            if symbol != " ":
                self.pen.circle(
                    tuple(self.centre(column, place, symbol)), radius * self.scale, grey
                )
        return self

    def stroke(self, start, *steps):
        """From a point of the picture, through offsets in millimetres."""
        self.pen.line([tuple(start + np.array(step) * self.scale) for step in steps], 40, 2)
        return self

    def cross(self, column, place, symbol, arm):
        at = self.centre(column, place, symbol)
        return self.stroke(at, (-arm, -arm), (arm, arm)).stroke(at, (-arm, arm), (arm, -arm))

    def write(self, column, text="7"):
        """A scrawl in the box of each character but a space."""
        boxes = self._shape(column).boxes(self.grid.pitch)
        for (x, y, _, _), character in zip(boxes, text, strict=False):
            if character != " ":
                self.stroke(self._at(column, x + 1, y + 1.2), (0, 0), (2, 0), (1, 3.5))
        return self

    def save(self, path, **options):
        path.parent.mkdir(exist_ok=True)
        self.image.save(path, **options)
        return path
