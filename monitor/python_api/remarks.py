"""Issues remarks as Python warnings, where a command would print them."""

import warnings
from collections.abc import Iterable


class MonitorWarning(UserWarning):
    """Says something worth knowing about the input or the result that is no reason to stop."""


def warn(remarks: Iterable[str]) -> None:
    """Issues the remarks. Only a public function may call this, so that the warning points at the user's line."""
    for remark in remarks:
        warnings.warn(remark, MonitorWarning, stacklevel=3)
