"""Runs README.md, CONTRIBUTING.md, SECURITY.md and each page of docs/, top to bottom, in an empty folder.

    pytest tests/docs -k files      # docs/how-to/files.md: its blocks, links and inline commands

What becomes of a fenced block that has no mark:

    sh        Each line runs and must exit 0. `monitor` runs in this process, with `VAR=value` before it, `&&` between
              commands and `> file` after it. `export`, `cd`, `cp`, `mv`, `mkdir`, `rm`, `cat`, `echo` and `ls` work.
    console   The same for lines that start with `$ `. What stands under such a line is compared with its output.
    python    Runs. The blocks of a page share their names, and can import the files that the page wrote.
    toml      Is checked as settings, together with the page's earlier examples. It is not put in force.
    yaml      Is checked as a rule, whose tests are run, or as a model. A first line like `# models/in05.yaml` names it.
    other     Fails, until it has a mark.

A mark is an HTML comment on a line of its own before the block. A block can have several.

    <!-- file: models/house.yaml -->        Writes the block as that file. Settings, rules and models are also checked.
    <!-- settings -->                       Merges the block into monitor.toml, so it is in force from here on.
    <!-- output -->                         Compares the block with what the last `sh` or `python` block printed.
    <!-- output: report/index.html -->      Compares it with that file.
    <!-- exit: 1 -->                        The block's last command must end with this code.
    <!-- not run: the reason -->            Leaves the block out. Its `monitor` commands must still parse.
    <!-- not run (pip, monitor serve): the reason -->       Leaves out only the commands that start so.
    <!-- call: name -->                     Calls name(page) in the page's set-up, here. It needs no block.

Shown output must occur in the real output (standard error, then standard output). Runs of white space count as one
space, and `…` stands for anything.

A page's set-up is the module tests/docs/setups/<page>.py, with underscores for hyphens and in lower case. Its
`set_up(page)` is called first. See `Page` for what it can do:

    def set_up(page):
        page.import_demo({"demo-1": "cz:00177041"})
        page.site.write("visits.csv", "company_id,answered_on,high_gearing\\ncz:00177041,2025-03-01,yes\\n")
        page.receive_mail()

Any attempt to reach beyond loopback fails the test, so a page that watches a register's id gives that source a
`base_url` of a mock, through `page.environ`.
"""

import pytest

from tests.docs.markdown import PAGES, read
from tests.docs.page import Page


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.stem)
def test_the_examples_work(path, request):
    Page(request).follow(read(path))
