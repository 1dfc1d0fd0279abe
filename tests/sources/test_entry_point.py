import re
import sys
import tomllib
from pathlib import Path

import pytest

from monitor.errors import MonitorError
from tests.support.figures import SAFE, csv_text, row
from tests.support.pulling import Puller
from tests.support.replay import Replay

PAGE = (
    (Path(__file__).parents[2] / "docs/how-to/sources.md").read_text().partition("## A source from another package")[2]
)
CODE, PROJECT = re.findall(r"```\w+\n(.*?)```", PAGE, re.DOTALL)


@pytest.fixture
def package(site, monkeypatch):
    """The manual's example, laid out as pip would install it."""
    ((group, points),) = tomllib.loads(PROJECT)["project"]["entry-points"].items()
    lines = [f"[{group}]", *(f"{name} = {target}" for name, target in points.items())]
    site.write("packages/vendor-1.0.dist-info/entry_points.txt", "\n".join(lines))
    site.write("packages/vendor-1.0.dist-info/METADATA", "Name: vendor\nVersion: 1.0\n")
    module = site.write("packages/vendor_source.py", CODE)
    monkeypatch.syspath_prepend(module.parent)
    yield module
    sys.modules.pop("vendor_source", None)


def test_the_manual_s_source_is_found_and_pulls_only_what_is_new(site, package):
    assert len(CODE.splitlines()) <= 30
    about, export = "/companies/0000000007", "/companies/0000000007/statements.csv"
    with Replay({about: {"version": 3, "name": "Example SA"}, export: csv_text([row("x", 2023, SAFE)])}) as server:
        pull = Puller(site, "vendor", server.source("vendor", token="abc"))
        pull.watch("pl:7")
        pull.succeeds()
        pull.succeeds()
    assert (server.paths, server.requests[0].headers["authorization"]) == ([about, export, about], "Bearer abc")
    assert [(found["company_id"], found["sales"]) for found in pull.statements] == [("pl:0000000007", 1500)]
    assert pull.companies("name") == ["Example SA"]


def test_a_package_that_is_broken_or_misspelt_is_named(site, package):
    package.write_text("import absent_library")
    with pytest.raises(MonitorError, match="'vendor' cannot be loaded from vendor_source:Vendor: No module named"):
        Puller(site, "vendor", {"type": "vendor"})
    with pytest.raises(MonitorError, match="Did you mean 'vendor'"):
        Puller(site, "vendor", {"type": "vendr"})
