"""Where statements are pulled from. A new source is one module and one line here."""

SOURCES = {
    "folder": "monitor.sources.folder:Folder",
    "http": "monitor.sources.http_file:Address",
    "edgar": "monitor.sources.edgar:Edgar",
    "esef": "monitor.sources.esef:Esef",
    "ruz": "monitor.sources.ruz:Ruz",
    "ares": "monitor.sources.ares:Ares",
    "isir": "monitor.sources.isir:Isir",
    "sbirka_listin": "monitor.sources.sbirka_listin:SbirkaListin",
}

# Under this name another package's entry points add to them.
ENTRY_POINTS = "monitor.sources"
