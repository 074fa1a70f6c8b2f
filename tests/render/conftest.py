"""An exam written out by hand, with a part of each kind and a figure of each kind."""

import os
import shutil
import subprocess
from decimal import Decimal as D

import pytest

from soilquiz.exam import model as m
from soilquiz.exam.codes import code_at

CREDIT = m.Credit(D(0), D(1), D("0.5"))
PHASES = ["air", "water", "solids"]
PRECISION = "3 significant figures"
QUESTIONS = [
    m.Question(
        "core",
        [
            m.Part("w", "number", D(1), CREDIT, "water content", "w", "%", PRECISION),
            m.Part("rho_d", "number", D(2), CREDIT, "dry density", r"\rho_d", "g/cm3", PRECISION),
        ],
        D("9.81"),
        title="A core sample",
    ),
    m.Question(
        "concepts",
        [
            m.Part("class", "choice", D(1), CREDIT),
            m.Part(
                "porosity", "formula", D("1.5"), CREDIT, symbol="n", symbols=[m.Symbol("e", "e")]
            ),
        ],
        D("9.81"),
    ),
]


def _core(index):
    mass = 1013 + index
    water = f"{(mass - 904) / 9.04:.2f}"
    moisture = m.Item(
        "w",
        "Find the water content, $w$.",
        water,
        D(water) - D("0.13"),
        D(water) + D("0.13"),
        [m.Mistake("total", D("10.65"), D("10.87"))],
        steps=[
            m.Step(
                "Mass of water", "M_w", "M - M_s", f"{mass} - 904", rf"{mass - 904}\,\text{{g}}"
            ),
            m.Step(
                "Water content",
                "w",
                r"\frac{M_w}{M_s}",
                rf"\frac{{{mass - 904}}}{{904}}",
                rf"{water}\,\%",
            ),
        ],
    )
    step = m.Step(
        "Dry density", r"\rho_d", r"\frac{M_s}{V}", r"\frac{904}{585}", r"1.545\,\mathrm{g/cm^{3}}"
    )
    density = m.Item(
        "rho_d", "Find the dry density.", "1.545", D("1.529"), D("1.561"), steps=[step]
    )
    given = {"M": f"{mass} g", "Ms": "904 g", "V": "585 cm³"}
    return m.Problem(
        "core",
        f"A core has a volume of 585 cm³ and $G_s$ = 2.65.\n\n"
        f"| Reading | Mass |\n|---|--:|\n| Moist | {mass} g |\n| Oven-dried | 904 g |",
        [moisture, density],
        [m.Given("M", str(mass), "g"), m.Given("Ms", "904", "g"), m.Given("V", "585", "cm3")],
        r"Take $\rho_w$ = 1.00 g/cm³.",
        [m.PhaseDiagram(PHASES, "mass", given)],
        key_figures=[
            m.PhaseDiagram(
                PHASES, "mass", given | {"Vs": "341.1 cm³"}, [D("0.23"), D("0.19"), D("0.58")]
            )
        ],
    )


def _concepts():
    options = [m.Option("clay loam"), m.Option("sandy clay loam", right=True), m.Option("loam")]
    algebra = m.Step("Divide through", "n", r"\frac{e}{1 + e}", algebra=[r"n = \frac{V_v}{V}"])
    return m.Problem(
        "concepts",
        "A soil is 55 % sand, 15 % silt and 30 % clay.",
        [
            m.Item(
                "class", "Name its class.", "B", options=options, steps=[m.Step("Read it off.")]
            ),
            m.Item("porosity", "Express the porosity.", "e / (1 + e)", steps=[algebra]),
        ],
        figures=[m.TextureTriangle()],
        key_figures=[m.TextureTriangle((D(55), D(15), D(30))), m.SizeScale(["USDA"], D("0.06"))],
    )


@pytest.fixture(scope="session")
def make_exam():
    def make(count=2, names=(), questions=2):
        students = [m.Student(f"00{i}", name) for i, name in enumerate(names)] or [None] * count
        return m.Exam(
            m.FORMAT,
            "abc123",
            "Phase relations",
            "seed-7741",
            "digest",
            m.Header("CE 301", "12 March", "45 minutes", "Show **all** your working."),
            QUESTIONS[:questions],
            [
                m.Variant(code_at(97 * i), [_core(i), _concepts()][:questions], student)
                for i, student in enumerate(students)
            ],
            mistakes={"total": m.Explanation("Water content on total mass", "Divide by Ms.")},
            formulas=[m.Formula("Bulk unit weight", r"\gamma = \frac{(G_s + S e)\gamma_w}{1 + e}")],
        )

    return make


@pytest.fixture(scope="session")
def libreoffice(tmp_path_factory):
    """Converts Word files with different names, and returns the paths of the PDFs."""
    program = shutil.which("soffice")
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs LibreOffice on PATH")
    profile = f"-env:UserInstallation={tmp_path_factory.mktemp('profile').as_uri()}"

    def convert(*paths):
        out = tmp_path_factory.mktemp("converted")
        command = [program, profile, "--headless", "--convert-to", "pdf", "--outdir", out, *paths]
        subprocess.run(command, check=True, capture_output=True, timeout=600)
        return [out / f"{path.stem}.pdf" for path in paths]

    return convert
