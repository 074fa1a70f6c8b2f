"""Restores a Moodle backup in thought, and objects to all that Moodle would get wrong in silence.

Written from what Moodle 4.5 was seen to need. It shares no code with the exporter.
"""

import json
import re
from collections import Counter
from decimal import Decimal
from hashlib import sha1
from typing import NamedTuple

from lxml import etree

from tests.export.moodle_reader import Alternative, Cloze, Gap
from tests.export.oracles import unzipped

NULL = "$@NULL@$"
REVIEWS = """attempt correctness maxmarks marks specificfeedback generalfeedback rightanswer
    overallfeedback"""
_ROOTS = {
    "moodle_backup.xml": "moodle_backup",
    "questions.xml": "question_categories",
    "files.xml": "files",
    "roles.xml": "roles_definition",
    "groups.xml": "groups",
    "scales.xml": "scales_definition",
    "outcomes.xml": "outcomes_definition",
    "@/module.xml": "module",
    "@/quiz.xml": "activity",
    "@/inforef.xml": "inforef",
    "@/grades.xml": "activity_gradebook",
    "@/roles.xml": "roles",
}
# What each record must have: without it a restore fails, warns, or makes another quiz.
_FIELDS = {
    "information": """moodle_version backup_version backup_release original_course_id
        original_course_contextid original_system_contextid moodle_release backup_date
        mnet_remoteusers original_wwwroot original_site_identifier_hash original_course_fullname
        original_course_shortname original_course_startdate""",
    "module": """@id @version modulename completionexpected sectionid sectionnumber idnumber
        groupingid visible visibleold""",
    "grade_item": """@id itemtype sortorder itemnumber categoryid scaleid outcomeid itemmodule
        grademax""",
    "quiz": """@id name intro timeopen timeclose sumgrades grade introformat timelimit
        attempts_number questionsperpage preferredbehaviour overduehandling """
    + " ".join(f"review{what}" for what in REVIEWS.split()),
    "section": "@id firstslot",
    "question_instance": "@id slot page maxmark",
    "question_categories/question_category": "@id name contextid contextlevel info stamp parent",
    "question_bank_entry": "@id ownerid questioncategoryid",
    "question_versions": "@id version status",
    "question": """@id name questiontext questiontextformat generalfeedback generalfeedbackformat
        qtype parent penalty createdby modifiedby defaultmark length stamp""",
    "multianswer": "@id sequence",
    "answers/answer": "@id answertext feedback fraction",
    "numerical_option": "@id showunits",
    "numerical_record": "@id answer tolerance",
    "multichoice": """@id correctfeedback partiallycorrectfeedback incorrectfeedback layout single
        shuffleanswers""",
    "file": """@id contextid itemid filepath filename contenthash component filearea sortorder
        userid source author license""",
}


class Quiz(NamedTuple):
    settings: dict
    module: dict
    grade_item: dict
    is_shuffled: bool
    slots: list
    """The mark of each, and the questions that it draws from."""

    @property
    def clozes(self):
        return [cloze for _, clozes in self.slots for cloze in clozes]


def plain(node):
    return {child.tag: child.text or "" for child in node if len(child) == 0}


def restore(path):
    archive = unzipped(path)
    start = archive["moodle_backup.xml"][:200]
    assert re.match(
        rb'<\?xml version="1.0" encoding="UTF-8"\?>\s*<moodle_backup>\s*<information>', start
    )
    folder = etree.fromstring(archive["moodle_backup.xml"]).findtext(".//activity/directory")
    trees = {}
    for name, tag in _ROOTS.items():
        trees[name] = etree.fromstring(archive[name.replace("@", folder)])
        assert trees[name].tag == tag
    _check_records(trees.values())
    module, activity = trees["@/module.xml"], trees["@/quiz.xml"]
    _check_manifest(trees["moodle_backup.xml"][0], module.get("id"))
    context, (quiz,) = activity.attrib["contextid"], activity
    assert activity.get("id")
    figures = _figures(trees["files.xml"], archive, context)
    pools = _pools(trees["questions.xml"], trees["@/inforef.xml"], context, figures)
    assert not figures, "a file belongs to no question"

    slots = []
    for number, slot in enumerate(quiz.find("question_instances"), 1):
        draw = plain(slot.find("question_set_reference"))
        condition = json.loads(draw.pop("filtercondition"))
        assert draw == {
            "usingcontextid": context,
            "component": "mod_quiz",
            "questionarea": "slot",
            "questionscontextid": context,
        }
        assert condition.pop("includingsubcategories") is False
        assert slot.findtext("slot") == str(number)
        assert 1 <= int(slot.findtext("page")) <= number
        slots.append(
            (Decimal(slot.findtext("maxmark")), pools.pop(condition.pop("questioncategoryid")))
        )
        assert slots[-1][1]
        assert not condition
    assert not any(pools.values()), "no slot draws these"

    settings, (item,) = plain(quiz), map(plain, trees["@/grades.xml"].iter("grade_item"))
    assert Decimal(settings["sumgrades"]) == sum(mark for mark, _ in slots)
    assert settings["grade"] == item["grademax"]
    assert (settings["introformat"], settings["shuffleanswers"]) == ("1", "0")
    assert (item["itemtype"], item["itemmodule"], item["itemnumber"]) == ("mod", "quiz", "0")
    assert item["categoryid"] == item["scaleid"] == item["outcomeid"] == NULL
    (section,) = map(plain, quiz.iter("section"))
    assert section["firstslot"] == "1"
    return Quiz(settings, plain(module), item, section["shufflequestions"] == "1", slots)


def _check_records(roots):
    for path, names in _FIELDS.items():
        records = [node for root in roots for node in root.xpath(f"//{path}")]
        for node in records:
            present = {*plain(node), *(f"@{name}" for name in node.attrib)}
            assert present >= set(names.split()), (path, set(names.split()) - present)
            is_list = [len(child) > 0 for child in node]
            assert is_list == sorted(is_list), f"a plain field of {path} follows a list"
        ids = Counter(node.get("id") for node in records if "@id" in names)
        assert set(ids.values()) <= {1}, f"two of {path} share an id"


def _check_manifest(information, module):
    about, name = plain(information), f"quiz_{module}"
    assert (about["backup_release"], about["backup_version"]) == ("4.1", "2022112800")
    assert about["original_course_startdate"] == "0", "the quiz's dates would be shifted"
    detail = plain(information.find("details/detail"))
    assert detail == {"type": "activity", "format": "moodle2", "mode": "10"}
    (activity,) = map(plain, information.find("contents/activities"))
    assert (activity["moduleid"], activity["modulename"]) == (module, "quiz")
    assert activity["directory"] == f"activities/{name}"
    assert {tuple(plain(setting).values()) for setting in information.find("settings")} == {
        ("root", "users", "0"),
        ("root", "activities", "1"),
        ("root", "questionbank", "1"),
        ("activity", name, f"{name}_included", "1"),
        ("activity", name, f"{name}_userinfo", "0"),
    }


def _figures(root, archive, context):
    figures = set()
    for file in map(plain, root):
        digest = file["contenthash"]
        data = archive[f"files/{digest[:2]}/{digest}"]
        assert (sha1(data).hexdigest(), str(len(data))) == (digest, file["filesize"])
        assert data.startswith(
            {"image/png": b"\x89PNG", "image/svg+xml": b"<svg"}[file["mimetype"]]
        )
        assert (file["contextid"], file["component"], file["filepath"]) == (
            context,
            "question",
            "/",
        )
        figures.add((file["itemid"], file["filearea"], file["filename"]))
    return figures


def _pools(root, inforef, context, figures):
    """The questions that can be drawn, by the id of their category."""
    ids = [category.get("id") for category in root]
    assert inforef.xpath("question_categoryref/question_category/id/text()") == ids
    top, *others = map(plain, root)
    assert (top["name"], top["parent"]) == ("top", "0")
    assert {category["parent"] for category in others} == {ids[0]}
    assert {(c["contextid"], c["contextlevel"]) for c in (top, *others)} == {(context, "70")}
    assert len({category["stamp"] for category in (top, *others)}) == len(ids)
    pools = {}
    for category in root:
        assert set(category.xpath(".//questioncategoryid/text()")) <= {category.get("id")}
        assert set(category.xpath(".//status/text()")) <= {"ready"}
        path = "*/question_bank_entry/question_version/question_versions/questions/question"
        questions = {node.get("id"): node for node in category.findall(path)}
        parents = [id_ for id_, node in questions.items() if node.findtext("parent") == "0"]
        name = category.findtext("name")
        pools[int(category.get("id"))] = [_cloze(name, id_, questions, figures) for id_ in parents]
        assert not questions, "a gap belongs to no question"
    return pools


def _cloze(category, id_, questions, figures):
    node = questions.pop(id_)
    about = plain(node)
    assert (about["qtype"], about["length"]) == ("multianswer", "1")
    sequence = node.findtext("plugin_qtype_multianswer_question/multianswer/sequence").split(",")
    gaps = [_gap(questions.pop(number), id_) for number in sequence]
    marks = re.findall(r"\{#(\d+)\}", about["questiontext"])
    assert marks == [str(number) for number in range(1, len(gaps) + 1)]
    assert int(about["defaultmark"]) == sum(gap.weight for gap in gaps)
    for area in ("questiontext", "generalfeedback"):
        assert about[f"{area}format"] == "1"
        for source in set(re.findall(r'<img src="([^"]*)"', about[area])):
            figures.remove((id_, area, source.removeprefix("@@PLUGINFILE@@/")))
    return Cloze([category], re.sub(r"\{#\d+\}", "_____", about["questiontext"]), gaps, node)


def _gap(node, parent):
    about = plain(node)
    assert about["parent"] == parent
    answers, *rest = node.find(f"plugin_qtype_{about['qtype']}_question")
    assert answers.tag == "answers", "tolerances before their answers all become 0"
    ids = [answer.get("id") for answer in answers]
    assert ids == sorted(ids, key=int)
    if about["qtype"] == "numerical":
        options, records = rest
        assert options.findtext("numerical_option/showunits") == "3"
        kind, ends = "NUMERICAL", {r["answer"]: f":{r['tolerance']}" for r in map(plain, records)}
        assert list(ends) == ids
    else:
        (options,) = map(plain, rest)
        assert (options["layout"], options["shuffleanswers"]) == ("1", "0")
        kind, ends = {"1": "MCV", "0": "MR"}[options["single"]], dict.fromkeys(ids, "")
    alternatives = [
        Alternative(Decimal(a["fraction"]), a["answertext"] + ends[id_], a["feedback"])
        for id_, a in zip(ids, map(plain, answers), strict=True)
    ]
    if kind == "MR":
        right = sum(alternative.credit > 0 for alternative in alternatives)
        assert {abs(a.credit) for a in alternatives} == {round(Decimal(1) / right, 7)}
        alternatives = [a._replace(credit=Decimal(a.credit > 0)) for a in alternatives]
    return Gap(int(about["defaultmark"]), kind, alternatives)
