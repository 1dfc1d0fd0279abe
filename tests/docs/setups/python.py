from tests.docs.setups.analyst import set_up

__all__ = ["set_up"]
