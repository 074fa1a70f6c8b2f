"""Long work, done in the background with a progress bar that can be cancelled."""

import logging
from collections.abc import Callable
from threading import Event, Thread

from soilquiz.api.exam_folder import Progress
from soilquiz.core.errors import Finding, SoilquizError

UNEXPECTED = Finding(
    "the desk met a fault of its own.",
    "Your saved work is safe. The desk's window shows the details, for a bug report.",
)


class _Cancelled(Exception):
    """Raised from the progress callback. Output is staged, so the files stay as they were."""


class Job:
    def __init__(self, title: str, work: Callable[[Progress], object], then: str) -> None:
        self.title = title
        self.then = then
        """The page to show when it has succeeded."""
        self.stage, self.done, self.total = "Starting", 0, 0
        self.state = "running"
        self.result: object = None
        self.findings: list[Finding] = []
        self._cancel = Event()
        self._thread = Thread(target=self._run, args=(work,), daemon=True)
        self._thread.start()

    def cancel(self) -> None:
        self._cancel.set()

    def wait(self, seconds: float) -> None:
        self._thread.join(seconds)

    def _progress(self, stage: str, done: int, total: int) -> None:
        if self._cancel.is_set():
            raise _Cancelled
        self.stage, self.done, self.total = stage, done, total

    def _run(self, work: Callable[[Progress], object]) -> None:
        try:
            self.result = work(self._progress)
            self.state = "done"
        except _Cancelled:
            self.state = "cancelled"
        except SoilquizError as error:
            self.findings, self.state = error.findings, "failed"
        except Exception:
            logging.getLogger(__name__).exception(self.title)
            self.findings, self.state = [UNEXPECTED], "failed"
