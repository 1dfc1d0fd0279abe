"""Early warning for credit portfolios.

Later releases keep the names in `__all__`, and the imports that the manual shows for writing a source or a channel.
docs/how-to/python.md lists them. Everything else in the submodules is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from monitor.errors import MonitorError

__all__ = ["FittedModel", "MonitorError", "MonitorWarning", "__version__", "evaluate", "fit", "read", "score"]

# pandas takes longer to import than `monitor --help` may run, so these are imported when first used.
_MODULE_OF = {
    "read": "reading",
    "score": "scoring",
    "evaluate": "evaluating",
    "fit": "fitting",
    "FittedModel": "fitted",
    "MonitorWarning": "remarks",
}

if TYPE_CHECKING:
    from monitor.python_api.evaluating import evaluate
    from monitor.python_api.fitted import FittedModel
    from monitor.python_api.fitting import fit
    from monitor.python_api.reading import read
    from monitor.python_api.remarks import MonitorWarning
    from monitor.python_api.scoring import score

    __version__: str
else:

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return import_module("importlib.metadata").version("portfolio-monitor")
        if name in _MODULE_OF:
            return getattr(import_module(f"monitor.python_api.{_MODULE_OF[name]}"), name)
        raise AttributeError(f"module 'monitor' has no attribute '{name}'")


def __dir__() -> list[str]:
    return __all__
