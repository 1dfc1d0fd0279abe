"""Turns a file's bytes into sheets of raw cells, which is the first stage of reading it.

`detect` picks the reader, after `archives` has unpacked the file. `workbooks` reads XLSX, XLS and ODS by running
`workbook_process`. Text is decoded by `encodings`, and then read by `json_records` or by `delimited`, which tries
`delimited_fast` first. `xml` parses XML for the readers of documents.
"""
