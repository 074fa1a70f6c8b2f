"""Prints exams, and reads the pages back."""

import re
import unicodedata
from zipfile import ZipFile

from lxml import etree, html
from pypdf import PdfReader

from soilquiz.render.options import PageOptions
from soilquiz.render.pages import write_pages


def render_exam(exam, folder, formats, progress=None, **options):
    return write_pages(exam, folder, PageOptions(formats, **options), progress)


def pages(path):
    """Each page's text, with maths letters as plain ones and with no spaces."""
    return [squeezed(page.extract_text()) for page in PdfReader(path, strict=True).pages]


def squeezed(text):
    return re.sub(r"[\s\u200b]", "", unicodedata.normalize("NFKC", text))


def word_part(path, name="word/document.xml"):
    with ZipFile(path) as package:
        return etree.fromstring(package.read(name))


def word_texts(path):
    """A figure's text is its description."""
    body = word_part(path)
    return [*body.itertext(), *body.xpath("//@descr")]


def text_of(path):
    if path.suffix == ".pdf":
        return "".join(pages(path))
    if path.suffix == ".docx":
        return squeezed("".join(word_texts(path)))
    return squeezed(html.fromstring(path.read_bytes()).text_content())


def files(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file()
    }
