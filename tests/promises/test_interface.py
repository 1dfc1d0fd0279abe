"""A program written against a release keeps working in every later one."""

import pytest
import yaml

from tests.promises.comparing import breaks
from tests.promises.declared import declared, of_function
from tests.promises.installation import Installation, releases
from tests.promises.outputs import LISTINGS, fields, outputs
from tests.promises.record import version
from tests.support.commands import every_command


def recorded(release):
    return yaml.load((release / "interface.yaml").read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


@pytest.mark.parametrize("release", releases(), ids=lambda path: path.name)
def test_all_that_a_release_offered_is_still_there(release, tmp_path):
    with Installation.of(release, tmp_path) as site:
        present = declared() | outputs(site)
    assert list(breaks(recorded(release), present)) == []


def test_this_version_is_recorded():
    assert version() in [release.name for release in releases()], f"run: python -m tests.promises.record {version()}"


def test_every_listing_has_its_fields_recorded():
    listings = [name for name, each in every_command().items() if any("--format" in p.opts for p in each.params)]
    assert [name for name in listings if not any(f"monitor {line} ".startswith(f"{name} ") for line in LISTINGS)] == []


def test_a_real_change_of_the_commands_and_settings_is_seen(monkeypatch):
    before, commands = declared(), every_command()
    parameters = {parameter.name: parameter for parameter in commands["monitor import"].params}
    monkeypatch.setattr(parameters["replace"], "opts", ["--overwrite"])
    monkeypatch.setattr(parameters["dry_run"], "required", True)
    monkeypatch.delitem(commands["monitor watch"].commands, "list")
    monkeypatch.setattr("monitor.settings.schema.Health.model_fields", {})
    found = set(breaks(before, declared()))
    assert found >= {
        "monitor import --replace: is gone",
        "monitor import: now 'requires --dry-run'",
        "monitor watch list: is gone",
        "setting health.port: is gone",
    }


def old(a: int, b: str = "x") -> int: ...
def widened(a: int | float = 0, b: str | None = "x", *, c: int = 0) -> int: ...
def renamed(a: int, name: str = "x") -> int: ...
def swapped(b: str = "x", a: int = 0) -> int: ...
def demanding(a: int, b: str) -> int: ...
def retyped(a: int, b: str = "x") -> str: ...


@pytest.mark.parametrize("new", [widened, renamed, swapped, demanding, retyped])
def test_a_signature_may_only_widen(new):
    def described(function):
        found = {}
        for subject, facts in of_function("f", function):
            found[subject] = [*found.get(subject, ()), *facts]
        return found

    assert any(breaks(described(old), described(new))) == (new is not widened)


@pytest.mark.parametrize(
    ("record", "broken"),
    [
        ({"id": 1, "note": "now known", "more": 2, "in": [{"day": "2024-12-31", "more": 2}]}, False),
        ({"id": "1", "note": None, "in": [{"day": "2024-12-31"}]}, True),
        ({"id": 1, "in": [{"day": "2024-12-31"}]}, True),
        ({"id": 1, "note": None, "in": [{"day": "31.12.2024"}]}, True),
    ],
)
def test_an_output_may_only_gain_fields(record, broken):
    def described(value):
        found = {}
        for subject, fact in fields("out", value):
            found.setdefault(subject, []).append(fact)
        return found

    assert any(breaks(described({"id": 1, "note": None, "in": [{"day": "2024-12-31"}]}), described(record))) == broken


@pytest.mark.parametrize(
    ("facts", "broken"),
    [
        (["choice a", "choice b", "at least 0", "at most 9"], False),
        (["choice a"], False),
        (["choice b", "at least 1", "at most 5"], True),
        (["choice a", "at least 2"], True),
        (["choice a", "at most 4"], True),
    ],
)
def test_choices_and_limits_may_only_widen(facts, broken):
    assert (
        any(breaks({"flag": ["choice a", "at least 1", "at most 5"]}, {"flag": facts, "new": ["requires x"]})) == broken
    )
