"""The standards' tables, row by row, in whole numbers. They share nothing with the source.

Percentages are whole, Cu and Cc are in tenths, and PI is None for a non-plastic soil.
"""

from types import SimpleNamespace


def soil(fines, gravel, ll, pi, cu=10, cc=10, dried=None, p2=None, p40=None):
    s = SimpleNamespace(F=fines, G=gravel, S=100 - fines - gravel, R=100 - fines, LL=ll, PI=pi)
    s.cu, s.cc, s.dried, s.p2, s.p40 = cu, cc, dried, p2, p40
    above = pi is not None and 100 * pi >= 73 * (ll - 20)
    s.clay, s.band = above and pi > 7, above and 4 <= pi <= 7
    s.silt = not above or pi < 4
    s.organic = dried is not None and 4 * dried < 3 * ll
    return s


def only(rows):
    """The one row that fits. It fails if the table has a gap or an overlap."""
    (fitting,) = [value for fits, value in rows if fits]
    return fitting


def uscs(s):
    return fine_uscs(s) if s.F >= 50 else coarse(s, s.cu >= (40 if s.G > s.S else 60))


def fine_uscs(s):
    low, mineral = s.LL < 50, not s.organic
    symbol, name = only(
        [
            (mineral and low and s.clay, ("CL", "lean clay")),
            (mineral and low and s.band, ("CL-ML", "silty clay")),
            (mineral and low and s.silt, ("ML", "silt")),
            (mineral and not low and s.clay, ("CH", "fat clay")),
            (mineral and not low and s.silt, ("MH", "elastic silt")),
            (s.organic and low and not s.silt, ("OL", "organic clay")),
            (s.organic and low and s.silt, ("OL", "organic silt")),
            (s.organic and not low and not s.silt, ("OH", "organic clay")),
            (s.organic and not low and s.silt, ("OH", "organic silt")),
        ]
    )
    pattern = only(
        [
            (s.R < 15, "{}"),
            (15 <= s.R < 30 and s.S >= s.G, "{} with sand"),
            (15 <= s.R < 30 and s.S < s.G, "{} with gravel"),
            (s.R >= 30 and s.S >= s.G and s.G < 15, "sandy {}"),
            (s.R >= 30 and s.S >= s.G >= 15, "sandy {} with gravel"),
            (s.R >= 30 and s.S < s.G and s.S < 15, "gravelly {}"),
            (s.R >= 30 and 15 <= s.S < s.G, "gravelly {} with sand"),
        ]
    )
    return symbol, pattern.format(name)


def coarse(s, is_wide):
    well, clean, dual, dirty = is_wide and 10 <= s.cc <= 30, s.F < 5, 5 <= s.F <= 12, s.F > 12
    symbol, name = only(
        [
            (clean and well, ("XW", "well-graded X")),
            (clean and not well, ("XP", "poorly graded X")),
            (dual and well and s.silt, ("XW-XM", "well-graded X with silt")),
            (dual and well and s.clay, ("XW-XC", "well-graded X with clay")),
            (dual and well and s.band, ("XW-XC", "well-graded X with silty clay")),
            (dual and not well and s.silt, ("XP-XM", "poorly graded X with silt")),
            (dual and not well and s.clay, ("XP-XC", "poorly graded X with clay")),
            (dual and not well and s.band, ("XP-XC", "poorly graded X with silty clay")),
            (dirty and s.silt, ("XM", "silty X")),
            (dirty and s.clay, ("XC", "clayey X")),
            (dirty and s.band, ("XC-XM", "silty, clayey X")),
        ]
    )
    main, other = ("gravel", "sand") if s.G > s.S else ("sand", "gravel")
    if dirty and s.organic:
        name += " with organic fines"
    if min(s.G, s.S) >= 15:
        name += f" and {other}" if " with " in name else f" with {other}"
    return symbol.replace("X", main[0].upper()), name.replace("X", main)


def is1498(s):
    if s.F <= 50:
        return coarse(s, s.cu > (40 if s.G > s.S else 60))[0]
    band = only([(s.LL < 35, "L"), (35 <= s.LL <= 50, "I"), (s.LL > 50, "H")])
    mineral = not s.organic
    return only(
        [
            (s.organic, "O" + band),
            (mineral and s.clay, "C" + band),
            (mineral and s.silt, "M" + band),
            (mineral and s.band, "CL-ML"),
        ]
    )


def aashto(s):
    """The group, from the first row that fits, and its index."""
    f, ll, pi = s.F, s.LL, s.PI or 0
    rows = [
        (s.p2 <= 50 and s.p40 <= 30 and f <= 15 and pi <= 6, "A-1-a"),
        (s.p40 <= 50 and f <= 25 and pi <= 6, "A-1-b"),
        (s.p40 >= 51 and f <= 10 and s.PI is None, "A-3"),
        (f <= 35 and ll <= 40 and pi <= 10, "A-2-4"),
        (f <= 35 and ll >= 41 and pi <= 10, "A-2-5"),
        (f <= 35 and ll <= 40 and pi >= 11, "A-2-6"),
        (f <= 35 and ll >= 41 and pi >= 11, "A-2-7"),
        (f >= 36 and ll <= 40 and pi <= 10, "A-4"),
        (f >= 36 and ll >= 41 and pi <= 10, "A-5"),
        (f >= 36 and ll <= 40 and pi >= 11, "A-6"),
        (f >= 36 and ll >= 41 and 11 <= pi <= ll - 30, "A-7-5"),
        (f >= 36 and ll >= 41 and pi > ll - 30, "A-7-6"),
    ]
    group = next(name for fits, name in rows if fits)
    thousandths = 10 * (f - 15) * (pi - 10) if f > 35 or group in ("A-2-6", "A-2-7") else 0
    if f > 35:
        thousandths += (f - 35) * (200 + 5 * (ll - 40))
    return group, max(0, (thousandths + 500) // 1000) if ll else 0
