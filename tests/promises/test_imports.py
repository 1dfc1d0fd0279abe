"""The imports that the manual of 1.0.0 showed for sources and channels keep working."""

import pkgutil

import pytest

from monitor.sources import SOURCES

DOCUMENTED = """
monitor.sources.source:Haul monitor.sources.source:Pull monitor.sources.source:Source monitor.sources.source:Company
monitor.sources.register:Register monitor.alerting.notices:Notice monitor.files.statements:read_statements
monitor.channels.channel:Channel monitor.channels.channel:Message monitor.channels.channel:Outlet
monitor.channels.channel:Send monitor.channels.failure:DeliveryError monitor.channels.smtp:Smtp
"""


@pytest.mark.parametrize("name", DOCUMENTED.split())
def test_a_documented_name_can_be_imported(name):
    assert pkgutil.resolve_name(name)


def test_a_source_written_for_1_0_0_still_raises_its_alert(site, monkeypatch):
    from monitor.alerting.notices import Notice
    from monitor.sources.source import Haul, Source

    class Lawyers(Source):
        prefix = "cz"
        brings_figures = False

        def pull(self, pull):
            for page in pull.companies("cz"):
                for company, memo in page:
                    if memo is None:
                        yield Haul(company.id, memo="told", notices=[Notice(company.id, "1", "insolvency", "Ruled.")])

    monkeypatch.setattr("monitor.sources.Lawyers", Lawyers, raising=False)
    monkeypatch.setitem(SOURCES, "lawyers", "monitor.sources:Lawyers")
    site.add_source("lawyers", type="lawyers")
    site.monitor("watch", "add", "cz:00012345")
    assert [[alert["rule"] for alert in site.assess()] for _ in range(2)] == [["insolvency"], []]
