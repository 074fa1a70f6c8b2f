"""`soilquiz classify`."""

from pathlib import Path

import click

from soilquiz.cli.options import PATH
from soilquiz.cli.solve import read_assignments


@click.command("classify", short_help="Classify a texture, a particle, a grading or a Dr.")
@click.argument("givens", nargs=-1, required=True, metavar="NAME=VALUE...")
@click.option("--diagram", type=PATH, metavar="FILE", help="Draw the triangle or the size scale.")
@click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
def command(givens: tuple[str, ...], diagram: Path | None, as_json: bool) -> None:
    """Give a USDA texture class, a particle's fraction, a soil's fractions, or its compactness.

    For a soil's fractions, give the percentage finer than each size.

    \b
    Examples:
      soilquiz classify sand=55 silt=15 clay=30
      soilquiz classify size=0.07mm
      soilquiz classify 4.75mm=85% 2mm=70% 0.075mm=22% 0.002mm=6%
      soilquiz classify Dr=56%
    """
    import json

    from soilquiz.api.classifying import classify

    results, figure = classify(read_assignments(givens))
    if diagram and figure is None:
        raise click.UsageError("--diagram goes with a texture or a particle size.")
    if diagram and figure:
        from soilquiz.api.figures import save_figure

        save_figure(figure, diagram)
    if as_json:
        click.echo(json.dumps({"classes": results}, indent=2))
        return
    for scheme, result in results.items():
        if isinstance(result, dict):
            result = ", ".join(f"{name} {percent:g} %" for name, percent in result.items())
        click.echo(f"{scheme}: {result}")
