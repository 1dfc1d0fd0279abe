"""Checking an installation."""

from dataclasses import asdict

import typer

from monitor.cli.output.listing import Format, FormatOption, emit
from monitor.cli.session import group, session

app = group("")


@app.command()
def doctor(ctx: typer.Context, style: FormatOption = Format.table) -> None:
    """Check every part, and say how to mend each fault.

    It checks the settings, rules, database, broker, workers, sources and channels, and sends no message.
    The exit code is 1 if a check fails.

    \b
    Example:
      monitor doctor
    """
    from monitor.runtime.doctor import examine

    findings = [asdict(finding) for finding in examine(session(ctx).read_settings)]
    emit(findings, style, ["check", "state", "detail"])
    if any(finding["state"] == "failing" for finding in findings):
        raise typer.Exit(1)
