"""Turns facts tagged in US GAAP or IFRS into annual statements, whichever kind of document held them."""
