import pytest

from soilquiz.core.errors import SoilquizError
from soilquiz.tables.roster import read_roster


@pytest.fixture
def roster(tmp_path):
    def read(text, **columns):
        (tmp_path / "class.csv").write_text(text, encoding="utf-8")
        return [(s.id, s.name, s.email) for s in read_roster(tmp_path / "class.csv", **columns)]

    return read


@pytest.mark.parametrize(
    ("file", "id_"), [("participants", "s0a133@example.com"), ("gradebook", "000a133")]
)
def test_moodles_own_files(shared, file, id_):
    students = read_roster(shared / "lms" / "moodle-downloads" / f"{file}.csv")
    assert len(students) == 5
    assert (students[2].id, students[2].name) == (id_, "Zoë O'Neil, Jr")
    assert students[2].email == "s0a133@example.com"


def test_canvas_without_its_extra_rows(roster):
    assert roster(
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (12),Current Score\n"
        ",,,,,Manual Posting,\n"
        "    Points Possible,,,,,10.00,(read only)\n"
        '"Lee, Ann",71,007,alee,Civil,5,50\n'
        '"Ray, Bob",72,,bray,Civil,,\n'
        '"Student, Test",99,,4f3a9c,Civil,,\n'
    ) == [("007", "Lee, Ann", ""), ("72", "Ray, Bob", "")]


@pytest.mark.parametrize(
    ("text", "student"),
    [
        (
            "Class list\n\nS.No;ROLL NO.;Name of Student;E-mail\n1;007;Ann Lee;a@x.edu\nTotal: 1",
            ("007", "Ann Lee", "a@x.edu"),
        ),
        ('Matrikelnummer,Name,Vorname\n="007",Lee,Ann', ("007", "Ann Lee", "")),
        ("student\n007", ("007", "", "")),
        ("name\n张伟", ("张伟", "张伟", "")),
        ("Sukunimi,Sähköposti\nLee,a@x.edu", ("a@x.edu", "", "a@x.edu")),
    ],
)
def test_a_registrars_list(roster, text, student):
    assert roster(text) == [student]


def test_columns_can_be_named(roster):
    text = "id,Nr,Who,Post\n1,007,Ann,a@x.edu"
    named = roster(text, id_column="nr", name_column="Who", email_column="Post")
    assert named == [("007", "Ann", "a@x.edu")]
    with pytest.raises(SoilquizError, match="Did you mean 'Post'"):
        roster(text, email_column="Posts")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,name\nab1,Ann\n2,Bob\n\nAB1,Cy", "class.csv:5: rows 2 and 5 have the same id"),
        ("007,Ann,a@x.edu\n008,Bob,b@x.edu", "--id-column"),
        ("id,name\n", "no students"),
        ("name,id\nLee, Ann,7", "more cells"),
        ("id,name\n2.02611E+11,Ann", "rounded"),
        ("id,name,group\n,,A", "no id, email or name"),
    ],
)
def test_a_faulty_roster_is_refused(roster, text, message):
    with pytest.raises(SoilquizError, match=message):
        roster(text)
