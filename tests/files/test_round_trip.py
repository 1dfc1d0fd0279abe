"""Random statements, written in random conventions, are read back equal or refused with the flag that settles them."""

import random
from datetime import date
from decimal import Decimal

import pytest

from monitor.files.reading import UnreadableFile
from monitor.files.tables.vocabulary import synonyms
from monitor.statements.items import ITEMS
from tests.support.saving import as_csv, as_json, as_ods, as_xls, as_xlsx, statements

NAMES = ["Žluťoučký kůň, s.r.o.", 'Pekárna "U Řeky"; a.s.', "Łódź Spółka", "Beta"]
UNITS = [(1, "v Kč"), (1000, "v tis. Kč"), (1000, "th CZK"), (1_000_000, "CZK millions")]
NEGATIVES = ["-{}", "−{}", "({})", "{}-"]
DATES = ["{0:%Y-%m-%d}", "{0.day}.{0.month}.{0.year}", "{0:%d. %m. %Y}", "{0:%d/%m/%Y}", "{0:%m/%d/%Y}", "{1}"]


def invented(chance):
    items = chance.sample(ITEMS, chance.randint(2, 5))
    month, day = chance.choice([(12, 31), (6, 30), (3, 4)])
    places, digits = chance.choice([0, 1, 2, 3]), chance.choice([3, 6, 9])
    return [
        {"company_id": f"00{company}", "name": name, "period_end": date(year, month, day)}
        | {
            item: Decimal(chance.randint(-(10**digits), 10**digits)).scaleb(-places)
            if item == items[0] or chance.random() < 0.8
            else None
            for item in items
        }
        for company, name in enumerate(chance.sample(NAMES, chance.randint(1, 3)))
        for year in (2022, 2023)
    ]


def written(records, chance):
    """The file, its unit, and the options that state its conventions."""
    unit, title = chance.choice(UNITS)
    decimal = chance.choice(".,")
    thousands = chance.choice(["", " ", "\xa0", "'", ",."[decimal == ","]])
    negative, dates, absent = chance.choice(NEGATIVES), chance.choice(DATES), chance.choice(["", "n.a.", "–"])
    sign, language = chance.choice(["", "", " Kč"]), chance.choice(["en", "cs", "sk", "pl", None])
    save = chance.choice([*[None] * 12, as_xlsx, as_xls, as_ods, as_json])
    native = save and chance.random() < 0.5

    def cell(value):
        if isinstance(value, date):
            return value if native else dates.format(value, (value - date(1899, 12, 30)).days)
        if not isinstance(value, Decimal):
            return absent if value is None else value
        text = f"{abs(value):,f}".translate({ord(","): thousands, ord("."): decimal})
        return float(value) if native else (negative.format(text) if value < 0 else text) + sign

    def header(name):
        text = chance.choice(synonyms()[name].get(language, [name]))
        return chance.choice([str, str.upper, str.lower])(text)

    labels = {name: header(name) for name in records[0]}
    items, shape = list(labels)[3:], "rows" if save is as_json else chance.choice(["rows", "across", "wide"])
    pairs = list(zip(records[::2], records[1::2], strict=True))
    whose, ends = [labels["company_id"], labels["name"]], [f"{record['period_end']:%d.%m.%Y}" for record in pairs[0]]
    if shape == "rows":
        order = chance.sample(list(labels), len(labels))
        rows = [[labels[name] + f" ({title})" * (save is as_json and name in items) for name in order]]
        rows += [[cell(record[name]) for name in order] for record in records]
    elif shape == "across":
        rows = [[*whose, "Item", *ends]]
        rows += [[a["company_id"], a["name"], labels[i], cell(a[i]), cell(b[i])] for a, b in pairs for i in items]
    else:
        rows = [[*whose, *(f"{end} {labels[item]}" for end in ends for item in items)]]
        rows += [[a["company_id"], a["name"], *(cell(r[item]) for r in (a, b) for item in items)] for a, b in pairs]
    rows = rows if save is as_json else [[title], *[[]] * chance.randint(0, 1), *rows]

    options = {"decimal": decimal, "date_order": "mdy" if dates == "{0:%m/%d/%Y}" else "dmy"}
    if save:
        return save(rows), unit, options
    # With commas between cells, a lone dot is taken as the decimal mark.
    text = as_csv(rows, chance.choice(";\t" if thousands == "." else ",;\t"), chance.choice(["\n", "\r\n", "\r"]))
    encoding = chance.choice(["utf-8", "utf-8-sig", "utf-16", "utf-8" if "−" in text else "cp1250"])
    return text.encode(encoding), unit, options


def check(seed):
    chance = random.Random(seed)
    records = invented(chance)
    content, unit, options = written(records, chance)
    expected = [
        {"currency": "CZK"}
        | {name: float(v * unit) if isinstance(v, Decimal) else str(v) for name, v in record.items() if v is not None}
        for record in records
    ]
    try:
        found = statements(content)
    except UnreadableFile as error:
        assert "--decimal" in str(error) or "--date-order" in str(error)
        found = statements(content, **options)
    assert sorted(found, key=lambda row: (row["company_id"], row["period_end"])) == expected


@pytest.mark.parametrize("seed", range(40))
def test_random_statements_in_random_conventions_are_read_back_equal(seed):
    check(seed)
