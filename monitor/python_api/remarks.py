"""What a command prints as a warning, a function issues as one."""

import warnings
from collections.abc import Iterable


class MonitorWarning(UserWarning):
    """Worth knowing about the input or the result, but no reason to stop."""


def warn(remarks: Iterable[str]) -> None:
    """Only a public function may call this, so that the warning points at the user's own line."""
    for remark in remarks:
        warnings.warn(remark, MonitorWarning, stacklevel=3)
