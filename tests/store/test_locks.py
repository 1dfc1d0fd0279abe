import pytest

from monitor.store.db.database import explain_outage
from tests.support.servers import on_postgresql, on_sqlite


def test_a_lock_has_one_holder_and_is_freed_also_by_an_error(site):
    first, second = site.context().store, site.context().store
    with pytest.raises(ZeroDivisionError), first.lock("a"):
        with second.lock("a", wait=False) as same, second.lock("b", wait=False) as other:
            assert (same, other) == (False, True)
        raise ZeroDivisionError
    with second.lock("a"), first.lock("b", wait=False) as held:
        assert held


@on_sqlite
def test_a_link_to_the_database_meets_the_same_locks(site):
    first = site.context().store
    (site.folder / "link.db").symlink_to("monitor.db")
    site.configure(database="sqlite:///link.db")
    with first.lock("a"), site.context().store.lock("a", wait=False) as held:
        assert not held


@on_postgresql
def test_whoever_loses_a_lock_to_a_restart_can_write_no_more(site, postgres):
    store, wrote = site.context().store, []
    with pytest.raises(Exception, match=r"closed|terminating") as lost, store.lock("a"):
        postgres.stop()
        postgres.start()
        with store.write():
            wrote.append(True)
    assert (wrote, bool(explain_outage(lost.value))) == ([], True)
    with store.lock("a") as held, store.write():
        assert held
