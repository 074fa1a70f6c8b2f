"""`soilquiz desk`."""

from pathlib import Path

import click

from soilquiz.cli.options import PATH


@click.command("desk", short_help="Do the whole job in your browser.")
@click.argument("folder", type=PATH, default=".")
@click.option(
    "--port", default=0, type=click.IntRange(0, 65535), metavar="P", help="[default: a free one]"
)
@click.option("--no-browser", is_flag=True, help="Only print the address to open.")
def command(folder: Path, port: int, no_browser: bool) -> None:
    """Compose, print and mark exams in your browser. All their files are kept in FOLDER, which
    is the present folder unless you name one. Only this computer can reach the pages.

    \b
    Examples:
      soilquiz desk
      soilquiz desk soil-mechanics
    """
    import threading
    import webbrowser

    from soilquiz.desk.server import run_desk

    def announce(address: str, launcher: Path | None) -> None:
        click.echo(f"Your desk is at {address}")
        if launcher:
            click.echo(f"Next time, double-click {launcher}")
        click.echo("Keep this window open while you work. Press Ctrl+C to stop.")
        if not no_browser:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    run_desk(folder, port, announce)
