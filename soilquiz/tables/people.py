"""Finds the columns that say who a row is about, under the headings that systems give them."""

import re
from collections.abc import Container
from dataclasses import dataclass, replace

from soilquiz.exam.model import Student
from soilquiz.tables.reading import Row, Table, cell_at, heading_key


def _headings(text: str) -> list[str]:
    return [heading.strip() for heading in text.split(",")]


# Each list is in order of preference.
_IDS = _headings(
    """student id, student number, student no, student id number, student code, SIS User ID, sis_id,
    ID number, id no, roll number, roll no, roll, registration number, registration no, reg no,
    reg number, matriculation number, matric no, matric number, enrolment number, enrolment no,
    enrollment number, enrollment no, candidate number, candidate no, candidate id, index number,
    admission number, admission no, university id, sid, Matrikelnummer, ID-Nummer, matrícula,
    matricule, matricola, número de ID, numéro d'identification, numéro étudiant, studentnummer,
    学号, الرقم الجامعي, id, user id, Username, SIS Login ID, login id, login, netid, Anmeldename"""
)
_PLAINLY_IDS = _IDS.index("id")
_ASKS_FOR_ID = re.compile(
    r"(?i)\b(?:student|roll|registration|matriculation|candidate) (?:id|number|no)\b|\byour id\b"
)
_EMAILS = _headings(
    """email address, email, student email, university email, email id, mail, E-Mail-Adresse,
    adresse de courriel, courriel, adresse e-mail, dirección de correo, correo, correo electrónico,
    dirección de correo electrónico, endereço de e-mail, indirizzo email, e-mailadres"""
)
_FULL_NAMES = _headings(
    "full name, student name, name of student, candidate name, name, nom, nombre, nome, 姓名, الاسم"
)
_FIRST_NAMES = _headings(
    """first name, given name, given names, forename, forenames, first, Vorname, prénom, nombre,
    nome, voornaam"""
)
_LAST_NAMES = _headings(
    """last name, surname, family name, last, Nachname, nom de famille, nom, apellido(s), apellido,
    sobrenome, cognome, achternaam, name"""
)
_KNOWN = frozenset(
    map(heading_key, [*_IDS, *_EMAILS, *_FULL_NAMES, *_FIRST_NAMES, *_LAST_NAMES, "student"])
)
# What Moodle's and Canvas's gradebook imports know a student by.
_IDENTITY = ["ID number", "Username"]
CANVAS_IDENTITY = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
_EMAIL = re.compile(r"[^@\s]+@[^@\s]+\.[^@\s]+")
_NOT_A_STUDENT = re.compile(
    r"(?i)(?:points possible|manual posting|muted|overall average|average|(?:grand )?total)"
    r"(?: students)?\s*(?:[:\d(].*)?"
)
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'(\d+)""")


def is_person_heading(text: str) -> bool:
    return heading_key(text) in _KNOWN


@dataclass
class PersonColumns:
    ids: list[int]
    """The first of these that a row fills is its id."""
    names: list[int]
    """Joined in this order."""
    email: int | None
    identity: dict[str, int]

    def read(self, row: Row) -> Student:
        """The id is empty only if the row has no id, email address or name."""
        cells = row.cells
        name = " ".join(" ".join([cells[column] for column in self.names]).split())
        email = cell_at(row, self.email)
        email = email if "@" in email else ""
        id_ = next((bare_id(cells[c]) for c in self.ids if cells[c] not in ("", "-")), "")
        identity = {heading: bare_id(cells[column]) for heading, column in self.identity.items()}
        return Student(id_ or email or name, name, email, identity)


def bare_id(text: str) -> str:
    """Without the `="007"` or `'007` by which some systems protect leading zeros."""
    kept = _KEPT_AS_TEXT.fullmatch(text)
    return (kept[1] or kept[2] or "") if kept else text


def find_person_columns(table: Table, ignored: Container[int | None] = ()) -> PersonColumns:
    header = ["" if column in ignored else cell for column, cell in enumerate(table.header)]
    table = replace(table, header=header)
    # A form's title may be a sentence: "What is your student number?"
    worded = [column for column, cell in enumerate(header) if _ASKS_FOR_ID.search(cell[:200])]
    ids = list(
        dict.fromkeys([*table.columns(_IDS[:_PLAINLY_IDS]), *worded[:1], *table.columns(_IDS)])
    )
    first, last = table.column(_FIRST_NAMES), table.column(_LAST_NAMES)
    if first is not None and last is not None:
        names = [first, last]
    else:
        names = table.columns([*_FULL_NAMES, *_LAST_NAMES, *_FIRST_NAMES])[:1]
    student = table.columns(["student"])
    if ids and not names:
        names = student
    else:
        ids += student
    is_canvas = len(table.columns(["ID", "Section"])) == 2
    identity = {
        heading: column
        for heading in (CANVAS_IDENTITY if is_canvas else _IDENTITY)
        if (column := table.column([heading])) is not None
    }
    return PersonColumns(ids, names, _email_column(table), identity)


def _email_column(table: Table) -> int | None:
    """By its heading; or, where that is in another language, by what it holds."""
    named = table.column(_EMAILS)
    if named is not None:
        return named
    sample = table.rows[:20]
    for column in range(min(len(table.header), 12)):
        addresses = [
            row.cells[column] for row in sample if _EMAIL.fullmatch(row.cells[column][:254])
        ]
        # An adviser's address repeats; a student's does not.
        if 2 * len(set(addresses)) > len(sample):
            return column
    return None


def is_summary(row: Row) -> bool:
    """A row of totals, a ruled line, or one of those that Canvas puts under the header."""
    has_words = any(character.isalnum() for cell in row.cells for character in cell)
    return not has_words or _NOT_A_STUDENT.fullmatch(next(filter(None, row.cells))) is not None


def is_test_student(student: Student) -> bool:
    """The pretend student behind Canvas's Student View."""
    return student.name.casefold() in ("student, test", "test student")
