import struct

import numpy as np
import pandas as pd
from sqlalchemy import select

from monitor.statements.frame import statement_frame
from monitor.statements.items import ITEMS
from monitor.store import companies, imports, schema, statements
from tests.support.servers import both_databases


def store(context, connection, keys, rows):
    import_id = imports.add(connection, "import", "a file", context.now(), replaces=False, by=None)
    statements.add(
        connection, import_id, np.array(keys), statement_frame(rows).assign(period_end=pd.Timestamp(2020, 12, 31))
    )


@both_databases
def test_figures_come_back_to_the_last_bit_whichever_items_each_import_gave(site):
    context, random = site.context(), np.random.default_rng(5)
    awkward = [0.1 + 0.2, -0.0, 0.0, 5e-324, 1.7976931348623157e308, 2.0**53 + 2, np.nan]
    given = []
    with context.store.write() as connection:
        keys = companies.add(connection, pd.DataFrame({"company_id": [f"c{n}" for n in range(400)]}), context.today())
        for size in (1, 2, 7, len(ITEMS)):
            items = random.choice(ITEMS, size, replace=False)
            given.append(pd.DataFrame(random.choice(awkward, (len(keys), size)), columns=items))
            store(context, connection, keys, given[-1])
        found = statements.versions(connection, companies.load(connection, context.today())).sort_values("id")
    expected = pd.concat(given).reindex(columns=ITEMS)
    assert found[ITEMS].to_numpy().tobytes() == expected.to_numpy().tobytes()
    assert found["company_id"].tolist() == [f"c{n}" for n in range(400)] * 4


@both_databases
def test_figures_are_stored_as_the_architecture_page_says(site):
    site.load({"company_id": "A", "fiscal_year": 2020, "sales": 7.5, "total_assets": 100})
    with site.context().store.read() as connection:
        query = select(schema.layouts.c.item_names, schema.statements.c.figures).join(schema.statements)
        assert connection.execute(query).all() == [("total_assets,sales", struct.pack("<2d", 100, 7.5))]
