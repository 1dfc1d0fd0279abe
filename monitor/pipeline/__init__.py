"""The background steps (pull, assess, route, deliver and upkeep), and the events that connect them."""
