"""The sources that statements and notices are pulled from. To add one, write its module and list it in SOURCES."""

SOURCES = {
    "folder": "monitor.sources.folder:Folder",
    "http": "monitor.sources.http_file:HttpFile",
    "edgar": "monitor.sources.edgar:Edgar",
    "esef": "monitor.sources.esef:Esef",
    "ruz": "monitor.sources.ruz:Ruz",
    "ares": "monitor.sources.ares:Ares",
    "isir": "monitor.sources.isir:Isir",
    "sbirka_listin": "monitor.sources.sbirka_listin:SbirkaListin",
}

# The group of entry points under which other packages add sources.
ENTRY_POINTS = "monitor.sources"
