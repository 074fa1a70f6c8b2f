"""What the topic adds to a question."""

from soilquiz.bank.topic import Topic
from soilquiz.topics.lab_report.possible import Possible


class LabReport(Topic):
    classifiers = (Possible,)
