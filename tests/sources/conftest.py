import shutil
from contextlib import closing

import pytest

from monitor.store.db.database import Store


@pytest.fixture(scope="session")
def empty_database(tmp_path_factory):
    folder = tmp_path_factory.mktemp("empty")
    with closing(Store("sqlite:///monitor.db", folder)):
        pass
    return folder / "monitor.db"


@pytest.fixture(autouse=True)
def _migrated(tmp_path, empty_database):
    """Migrating takes longer than most pulls, so each site starts from a copy."""
    shutil.copy(empty_database, tmp_path)
