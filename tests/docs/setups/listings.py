def set_up(page):
    page.import_demo({"demo-1": "cz:00177041"})
