from contextlib import suppress
from time import process_time

import pytest

from soilquiz.core.time_limit import time_limit


def work(seconds):
    end = process_time() + seconds
    while process_time() < end:
        pass


def test_work_that_swallows_the_first_stop_is_stopped_again():
    with pytest.raises(TimeoutError), time_limit(0):
        with suppress(BaseException):
            work(10)
        work(10)


def test_nothing_is_raised_after_the_block_has_ended():
    with pytest.raises(TimeoutError), time_limit(0):
        work(10)
    work(1.3)
