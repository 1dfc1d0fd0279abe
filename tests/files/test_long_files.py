"""Long files take shortcuts, which must change nothing."""

import pytest

from monitor.files.containers.delimited_fast import read_regular_text
from monitor.files.reading import UnreadableFile
from monitor.files.statements import read_statements

ROWS = 60_000


def long_file(last, amount="12,5"):
    rows = (f"{number};Strojírny Žďár, a. s.;2024;{amount}" for number in range(ROWS))
    return "\r\n".join(["company_id;name;fiscal_year;sales", *rows, last, ""])


def test_titles_and_broken_rows_keep_their_lines_on_the_fast_way():
    cells, widths = read_regular_text("f.csv", b'Title\n\na,b\n1,2\n3\n4,"5,5",6\n7,8\n', ",", 7)
    assert cells.T.to_dict("list") == {
        1: ["Title", "", ""],
        3: ["a", "b", ""],
        4: ["1", "2", ""],
        5: ["3", "", ""],
        6: ["4", "5,5", "6"],
        7: ["7", "8", ""],
    }
    assert widths.to_dict() == {1: 1, 3: 2, 4: 2, 5: 1, 6: 3, 7: 2}


def test_a_long_czech_file_with_a_title_is_read_to_its_last_row():
    content = "Odběratelé v tis. Kč\r\n\r\n" + long_file("short;2024\r\nlast;Čermák;2024;-1\xa0234,5")
    reading = read_statements("f.csv", content.encode("cp1250"))
    assert reading.rows["sales"].tolist() == [12_500] * ROWS + [-1_234_500]
    assert reading.rows.iloc[-1][["name", "line"]].tolist() == ["Čermák", ROWS + 5]
    assert [problem.line for problem in reading.problems] == [ROWS + 4]


def test_the_last_cell_of_a_long_file_can_settle_its_decimal_mark():
    reading = read_statements("f.csv", long_file("last;x;2024;0,5", amount="1,250").encode())
    assert reading.rows["sales"].iloc[[0, -1]].tolist() == [1.25, 0.5]


def test_one_stray_byte_beside_utf8_letters_does_not_make_them_a_code_pages():
    with pytest.raises(UnreadableFile, match="line 2: the text is not UTF-8"):
        read_statements("f.csv", "company_id;sales\nŽďár ?;1\n".encode().replace(b"?", b"\xe8"))


def test_a_wrong_byte_far_down_is_named_by_its_line():
    with pytest.raises(UnreadableFile, match=f"line {ROWS + 2}: the text is not UTF-8"):
        read_statements("f.csv", long_file("last;?;2024;1").encode().replace(b"?", b"\xe8"))
