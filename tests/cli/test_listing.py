import csv
import io

import numpy as np

from monitor.cli.output.listing import Format, print_records


def test_csv_keeps_a_field_that_the_first_record_lacks(capsys):
    print_records([{"a": "one\rtwo"}, {"b": {"x": np.float64(0.5)}, "a": None}, {"c": ["=1", "y"]}], Format.csv, ["a"])
    assert list(csv.reader(io.StringIO(capsys.readouterr().out, newline=""))) == [
        ["a", "b", "c"],
        ["one\rtwo", "", ""],
        ["", '{"x":0.5}', ""],
        ["", "", "'=1; y"],
    ]


def test_a_table_groups_the_digits_of_amounts_but_not_of_ids_and_years(capsys):
    record = {"id": 12345, "import_id": 1000, "fiscal_year": 2024, "attempts": 1200, "exposure": 1500.5}
    print_records([record], Format.table, list(record))
    assert capsys.readouterr().out.splitlines()[1].split() == ["12345", "1000", "2024", "1,200", "1,500.50"]
