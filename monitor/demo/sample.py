"""Builds and sends a sample message, for trying out a channel."""

import uuid
from dataclasses import replace
from datetime import UTC, datetime

import pandas as pd

from monitor.alerting.policy import Policy
from monitor.alerting.rules import read_rules
from monitor.alerting.simulation import Simulation
from monitor.channels.channel import Message
from monitor.demo import portfolio
from monitor.errors import NotFound, nearest
from monitor.settings.policy import load_policy
from monitor.settings.schema import Settings
from monitor.statements.frame import statement_frame
from monitor.statements.items import ITEMS


def send_sample(settings: Settings, channel: str) -> None:
    if channel not in settings.channels:
        raise NotFound(f"there is no channel '{channel}'. {nearest(channel, settings.channels)}")
    with settings.channels[channel].connect(settings.outlet) as send:
        send(sample_message(load_policy(settings)))


def sample_message(policy: Policy) -> Message:
    """Returns the default rules' alerts for the demo's failing company, which alerts under any headline."""
    now = datetime.now(UTC)
    company = portfolio.watchlist()[0]
    rows = pd.DataFrame(portfolio.statements(now.year - 1, range(portfolio.YEARS)))
    rows = rows[rows["company_id"] == company["company_id"]]
    rows = rows.assign(**{name: rows[name] * rows["unit"] for name in ITEMS if name in rows})
    simulation = Simulation(replace(policy, rules=[rule for rule, _ in read_rules()]), [company])
    simulation.receive(statement_frame(rows))
    return Message(f"msg_{uuid.uuid4().hex}", now, simulation.assess(now.date()).notifications, "test")
