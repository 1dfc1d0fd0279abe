def set_up(page):
    page.receive_mail()
    page.write_demo("statements.csv")
