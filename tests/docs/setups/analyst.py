from tests.support.outcomes import invented_panel


def set_up(page):
    page.site.write("history.csv", invented_panel())
