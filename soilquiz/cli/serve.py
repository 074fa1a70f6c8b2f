"""`soilquiz serve`."""

import click


@click.command("serve", short_help="Practise or preview a bank in the browser.")
@click.argument("bank")
@click.option(
    "--host",
    default="127.0.0.1",
    show_default=True,
    help="The address to listen on. 0.0.0.0 lets others on your network in.",
)
@click.option(
    "--port",
    default=8000,
    show_default=True,
    type=click.IntRange(0, 65535),
    help="0 takes any free one.",
)
def command(bank: str, host: str, port: int) -> None:
    """Serve practice problems from BANK, a file or a shipped bank's name, with marks, hints and a
    calculator. On your own computer, each saved edit of the bank shows on the next load.

    \b
    Examples:
      soilquiz serve quiz
      soilquiz serve my-bank.yaml --port 8080
      soilquiz serve my-bank.yaml --host 0.0.0.0
    """
    if not host.strip():
        raise click.UsageError("--host is empty. Give an address, or leave it out.")
    from soilquiz.serve.server import serve

    def announce(address: str, is_public: bool) -> None:
        click.echo(f"Serving {bank} at {address}")
        if is_public:
            click.echo("Anyone who can reach it can use it. Restart it to show edits of the bank.")
        click.echo("Press Ctrl+C to stop.")

    serve(bank, host, port, announce)
