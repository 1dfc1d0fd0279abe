"""The pipeline's steps by name, so that a worker can be asked for one. A name is a verb, then a source or channel."""

from collections.abc import Callable
from contextlib import suppress

from monitor.errors import MonitorError
from monitor.pipeline.assess import assess
from monitor.pipeline.context import Context, Progress, no_progress
from monitor.pipeline.deliver import deliver
from monitor.pipeline.pull import pull
from monitor.pipeline.route import route
from monitor.pipeline.tally import Tally
from monitor.pipeline.upkeep import upkeep

QUEUES = ("pull", "assess", "notify")

_STEPS: dict[str, tuple[str, Callable[..., Tally]]] = {
    "pull": ("pull", pull),
    "assess": ("assess", assess),
    "route": ("notify", lambda context, _: route(context)),
    "upkeep": ("notify", lambda context, _: upkeep(context)),
    "deliver": ("notify", deliver),
}


def queue_of(step: str) -> str:
    return _STEPS[step.partition(" ")[0]][0]


def warm_up(context: Context) -> None:
    """Loads what sending needs, which would make the first alert wait. It sends nothing."""
    for channel in context.settings.channels.values():
        # A channel's fault shows when a message is sent.
        with suppress(Exception), channel.connect(context.settings.outlet):
            pass


def perform(context: Context, step: str, progress: Progress = no_progress) -> Tally:
    verb, *name = step.split(" ", 1)
    if verb == "pull" and name[0] not in context.settings.sources:
        raise MonitorError(f"source {name[0]}: the worker's settings lack it. Give every process the same settings.")
    _, run = _STEPS[verb]
    return run(context, *name, progress)
