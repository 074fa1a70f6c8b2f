"""Messages give the command line's cures. These are the desk's for the same troubles."""

import re

_INSTEAD = {
    r"give it to `soilquiz grade`": "drop it in under Answers",
    r"run `soilquiz grade` again": "write the results again",
    r"run `soilquiz export`": "export it",
    r" Add the new variants' rows to it\.": "",
    r"(?<=\. )`soilquiz grade`": "The desk",
    r"`(soilquiz )?grade`": "the desk",
    r"`soilquiz amend`": "Amend, under Print",
    r"`soilquiz check`": "Check fairness",
    r"a name from `soilquiz banks`": "the name of a shipped bank",
    r" in the overrides file": " under Review",
    r"with --attempt last, first or best": "which attempt counts under Answers",
    r"with --(id|name)-column": "above",
    r'give --(id|name)-column ".*"': "pick it above",
    r"give --encoding, or save": "save",
    r", or say which is right:(\s+--encoding .*)+": ", and drop it in again.",
    r"--to moodle-quiz": "'Moodle: a ready quiz'",
    r"--to moodle": "'Moodle: the questions alone'",
    r"--to canvas": "'Canvas'",
    r"--to qti21": "'Another system'",
    r"--closes": "a closing time",
    r"--time-limit MINUTES": "a time limit",
    r"--compare tolerance": "'Write ranges as tolerances'",
    r"Read the pile in several batches, each with the same --out": "Split the pile into batches",
    r"use --format html": "build it as web pages only",
}


def in_desk_words(text: str) -> str:
    for pattern, words in _INSTEAD.items():
        text = re.sub(pattern, words, text)
    return text
