"""When a quiz opens and closes, and how long it lasts, from what the lecturer typed."""

import re
from datetime import UTC, datetime, tzinfo
from decimal import Decimal
from typing import NamedTuple
from zoneinfo import ZoneInfo, available_timezones

from soilquiz.core.errors import SoilquizError, did_you_mean

_TIME = re.compile(
    r"(?i)(\d{4})-(\d\d?)-(\d\d?)[T ]+(\d\d?):(\d\d)(?::00)? ?(Z|[+-]\d\d(?::?\d\d)?)?"
)
_YEARS = range(2000, 2200)
_LENGTH = re.compile(
    r"""(?:(?P<hours>\d{1,3}(?:[.,]\d{1,2})?)\ ?(?:h|hrs?|hours?|horas?)\.?,?\ ?(?:(?:and|y)\ )?)?
    (?:(?P<minutes>\d{1,5})\ ?(?:m|mins?|minutes?|minutos?)?\.?)?""",
    re.VERBOSE | re.IGNORECASE,
)


class Timing(NamedTuple):
    opens: datetime | None
    closes: datetime | None
    zone: str
    """Where the times are reckoned, in words."""
    minutes: int
    """0 is no limit."""
    unread_duration: str
    """The exam's own duration, if it should have given the limit and could not be read."""

    @property
    def is_over(self) -> bool:
        return self.closes is not None and self.closes < datetime.now(UTC)

    @property
    def is_cut_short(self) -> bool:
        """Whether the quiz closes before even the first to start have had their time."""
        if self.opens is None or self.closes is None:
            return False
        return self.closes.timestamp() - self.opens.timestamp() < self.minutes * 60


def read_timing(opens: str, closes: str, time_zone: str, time_limit: str, duration: str) -> Timing:
    """Each may be empty. `duration` is the exam's own, which serves if there is no `time_limit`."""
    zone = _zone(time_zone.strip()) if time_zone else None
    start = _moment("opening", opens, zone) if opens else None
    end = _moment("closing", closes, zone) if closes else None
    if start and end and end.timestamp() <= start.timestamp():
        raise SoilquizError(
            f"the quiz would close at {closes}, which is not after it opens at {opens}.",
            "Correct one of the two times.",
        )
    minutes = _minutes(time_limit or duration)
    if time_limit and minutes is None:
        raise SoilquizError(
            f"the time limit '{time_limit}' is not a length of time.",
            "Write it as 90, '90 minutes' or '1 h 30 min', or as 0 for no limit.",
        )
    # A bare 2 at the top of a sheet may well mean hours.
    if not time_limit and duration.strip().isdigit():
        minutes = None
    where = str(zone) if zone else "" if _has_offset(opens, closes) else "this computer's time zone"
    return Timing(start, end, where, minutes or 0, duration if minutes is None else "")


def _has_offset(*times: str) -> bool:
    return all((found := _TIME.fullmatch(text.strip())) and found[6] for text in times if text)


def _minutes(text: str) -> int | None:
    found = _LENGTH.fullmatch(" ".join(text.split()))
    if found is None:
        return None
    hours = Decimal((found["hours"] or "0").replace(",", "."))
    return round(hours * 60) + int(found["minutes"] or 0)


def _zone(name: str) -> ZoneInfo:
    """By its full name or its city, in any case."""
    # EST and its like ignore summer time, which those who type them seldom mean.
    zones = sorted(zone for zone in available_timezones() if "/" in zone or zone == "UTC")
    zones = [zone for zone in zones if not zone.startswith("Etc/")]
    wanted = name.lower().replace(" ", "_")
    fitting = [zone for zone in zones if f"/{zone.lower()}".endswith(f"/{wanted}")]
    exact = [zone for zone in fitting if zone.lower() == wanted]
    if len(exact or fitting) != 1:
        usual = "Name a region and a city, such as Europe/London or Asia/Kolkata, or write UTC."
        cure = did_you_mean(name, fitting or zones, usual) if "/" in name or fitting else usual
        raise SoilquizError(f"'{name}' is not the name of one time zone.", cure)
    return ZoneInfo((exact or fitting)[0])


def _moment(which: str, text: str, zone: tzinfo | None) -> datetime:
    try:
        found = _TIME.fullmatch(text.strip())
        year, month, day, hour, minute = map(int, found.groups()[:5] if found else ())
        clock = datetime(year, month, day, hour, minute)
        if year not in _YEARS:
            raise ValueError(year)
        if found and found[6]:
            given = datetime.fromisoformat(clock.isoformat() + found[6].upper())
            return given.astimezone(zone) if zone else given
    except ValueError as error:
        raise SoilquizError(
            f"the {which} time '{text}' is not a date with a time.",
            'Write the year first and use the 24-hour clock, in quotes: "2027-03-04 14:30".',
        ) from error
    early, late = (clock.replace(tzinfo=zone, fold=fold) for fold in (0, 1))
    if early.timestamp() != late.timestamp():
        raise SoilquizError(
            f"the clocks change at the {which} time '{text}', so it comes twice or not at all.",
            "Choose another time, or end it with its offset from UTC, such as +01:00.",
        )
    return early.astimezone(zone)
