"""The `doctor` command, which checks an installation."""

from dataclasses import asdict

import typer

from monitor.cli.output.listing import Format, FormatOption, print_records
from monitor.cli.session import group, session

app = group("")


@app.command()
def doctor(ctx: typer.Context, style: FormatOption = Format.table) -> None:
    """Check the installation, and say how to fix each fault.

    It checks the settings, rules, database, broker, workers, sources and channels, and sends no message.
    The exit code is 1 if a check fails.

    \b
    Example:
      monitor doctor
    """
    from monitor.runtime.doctor import run_checks

    findings = [asdict(finding) for finding in run_checks(session(ctx).read_settings)]
    print_records(findings, style, ["check", "state", "detail"])
    if any(finding["state"] == "failing" for finding in findings):
        raise typer.Exit(1)
