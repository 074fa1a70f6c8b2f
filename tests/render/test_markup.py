import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from soilquiz.core.errors import SoilquizError
from soilquiz.exam.model import Step
from soilquiz.render.markup import maths_html, step_html, to_html, to_plain

STYLES = ["mathml", "tex", "unicode"]


def parsed(html):
    return etree.fromstring(f"<div>{html}</div>")


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        (r"\gamma_d = \frac{\gamma}{1 + w}", "γ_d = γ/(1 + w)"),
        (r"\frac{a - b}{c\,d}", "(a − b)/(c d)"),
        (r"\frac{a}{b} \times c", "(a/b) × c"),
        (r"\frac{\frac{a}{b}}{c}", "(a/b)/c"),
        (r"\frac{a}{\frac{b}{c}}", "a/(b/c)"),
        (r"\frac{a}{b}^2", "(a/b)²"),
        (r"\frac{w\,G_s}{e} - 1", "w G_s/e − 1"),
        (r"\sqrt{a + b}", "√(a + b)"),
        (r"-1.5 \times 10^{-12}", "−1.5 × 10⁻¹²"),
        (r"15.51\,\mathrm{kN/m^{3}}", "15.51 kN/m³"),
        (r"\left(1 - n\right) \approx 60\,\%", "(1 − n) ≈ 60 %"),
        (r"w = 12 % + 1", "w = 12% + 1"),
        (r"\gamma' + e_{\max} + W_1", "γ′ + e_max + W₁"),
        (r"\frac12 + x^23", "1/2 + x²3"),
        (r"\log x", "log x"),
    ],
)
def test_plain_maths_keeps_its_meaning(tex, expected):
    assert to_plain(f"${tex}$").replace("\u00a0", " ") == expected


def test_each_style_of_maths():
    assert (
        maths_html("G_s", "mathml") == "<math><mrow><msub><mi>G</mi><mi>s</mi></msub></mrow></math>"
    )
    assert maths_html(r"\mathrm{g}").count('<mi mathvariant="normal">g</mi>') == 1
    assert maths_html("G_s < 3", "tex") == r"\(G_s &lt; 3\)"
    assert maths_html(r"\rho_d^2", "unicode") == "ρ<sub>d</sub><sup>2</sup>"
    assert maths_html(r"\{a", "tex") == r"\(\lbrace a\)"


@pytest.mark.parametrize(
    ("markdown", "expected"),
    [
        ("a *b* **c** `d`", "<p>a <em>b</em> <strong>c</strong> <code>d</code></p>"),
        ("one\ntwo\n\nthree", "<p>one two</p><p>three</p>"),
        ("12. a\n13. b", '<ol start="12"><li>a</li><li>b</li></ol>'),
        ("2.65. It is dense", "<p>2.65. It is dense</p>"),
        ("from $5 to $10", "<p>from $5 to $10</p>"),
        (r"\$x\$ is 20&#176;", "<p>$x$ is 20°</p>"),
        ("*$e$* = 0.72", "<p><em>e</em> = 0.72</p>"),
        ("90817263540000012 and 13", "<p>90817263540000012 and 13</p>"),
        ("a\x0cb", "<p>ab</p>"),
    ],
)
def test_markdown(markdown, expected):
    assert to_html(markdown, "unicode") == expected


def test_plain_text_has_a_line_for_each_row_and_item():
    text = "Data:\n\n| a | b |\n|---|---|\n| 10 | $x^2$ |\n\n- one\n- two"
    assert to_plain(text) == "Data:\na | b\n10 | x²\n• one\n• two"


@given(
    st.lists(st.from_regex(r"[0-9]{1,6}(\.[0-9]{1,4})?", fullmatch=True), min_size=3, max_size=3)
)
def test_numbers_return_to_their_own_places(numbers):
    a, b, c = numbers
    html = to_html(rf"At {a} %, $\sqrt[{b}]{{{c}}}$", inline=True)
    root = f"<mroot><mn>{c}</mn><mn>{b}</mn></mroot>"
    assert html == f"At {a} %, <math><mrow>{root}</mrow></math>"


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(
    "text",
    [
        "<b>bold</b> <script>alert(1)</script>",
        "![soil](picture.png) [link](other.html) <mailto:a@b.c>",
        r"$\text{<b>x</b>}$",
    ],
)
def test_markup_stays_text(text, style):
    tree = parsed(to_html(text, style))
    assert {element.tag for element in tree.iter()} <= {"div", "p", "math", "mrow", "mtext"}
    assert "<" in "".join(tree.itertext())


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(
    "tex",
    [
        r"\href{other.html}{x}",
        r"\style{color:red}{x}",
        r"\def\a{\a}\a",
        r"\gama_d + 12.5",
        r"\frac{1}",
        r"\frac{1}{2",
        r"x^",
        r"\left( x",
        r"a \) b",
        r"\text{\foo}",
        "{" * 400 + "x" + "}" * 400,
    ],
)
def test_faulty_tex_is_refused_and_quoted(tex, style):
    with pytest.raises(SoilquizError, match="cannot be typeset") as refusal:
        to_html(f"Take ${tex}$ here", style)
    assert tex[:100] in str(refusal.value)


def test_a_step_wraps_at_its_equals_signs():
    step = Step(
        "Void *ratio*", "e", r"\frac{n}{1 - n}", r"\frac{0.4}{0.6}", r"\approx 0.67", ["a=b"]
    )
    lines = parsed(step_html(step)).xpath("//div[@class='step-line']")
    assert [["".join(piece.itertext()) for piece in line.iter("math")] for line in lines] == [
        ["a", "=b"],
        ["e", "=n1−n", "=0.40.6", "≈0.67"],
    ]
    assert "e = n/(1 − n) = 0.4/0.6 ≈ 0.67" in step_html(step, "unicode")
    assert "".join(parsed(step_html(Step("Words alone"))).itertext()) == "Words alone"


def test_plain_words_load_no_parser():
    script = (
        "import sys; from soilquiz.render.markup import to_html; to_html('A mass of 12 g.');"
        "sys.exit(bool({'markdown_it', 'latex2mathml', 'typst', 'jinja2'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


PIECES = r"""$ $$ \ { } ^ _ & # % < > " ' * ` | - 1 12.5 x γ ( ) [ ] , ; @ / . ~ = \frac \sqrt \left
\right \text{ \mathrm{ \bar \vec \overset \underbrace \sum \mathbf{ &#x0; &#12;""".split()  # noqa: SIM905


@settings(max_examples=400)
@given(st.lists(st.sampled_from([*PIECES, " ", "\n"]), max_size=10), st.booleans())
def test_any_text_gives_well_formed_html_and_typst_or_our_error(pieces, as_maths):
    from soilquiz.core.files import shipped
    from soilquiz.render.pdf.compiler import typeset
    from soilquiz.render.text import typst

    text = f"${''.join(pieces)}$" if as_maths else "".join(pieces)
    try:
        pages = [to_html(text, style) for style in STYLES]
    except SoilquizError:
        return
    assert all(parsed(page).tag == "div" for page in pages)
    source = "#let data-table(..cells) = []\n" + typst.blocks(text)
    assert typeset(source, shipped("templates"), tagged=False).pdf.startswith(b"%PDF")


@pytest.mark.parametrize(
    ("markdown", "plain"),
    [
        ("S*e = w*Gs, and *so* on", "S*e = w*Gs, and so on"),
        ("(1+w)*(1+e)*2 or e**2 + w**2, **not** this", "(1+w)*(1+e)*2 or e**2 + w**2, not this"),
        (r"$a\ln b + \log_{10} N + \exp\left(x\right)$", "a ln b + log₁₀ N + exp(x)"),
        (r"$\frac{2{,}7}{1{,}55} \times 10^{-5}$", "(2,7/1,55) × 10⁻⁵"),
    ],
)
def test_products_functions_and_decimal_commas(markdown, plain):
    assert to_plain(markdown).replace("\u00a0", " ") == plain
