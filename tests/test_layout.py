"""The layout that docs/architecture.md describes."""

import graphlib
from collections import Counter
from pathlib import Path

import grimp

import monitor


def test_no_modules_import_each_other_in_a_circle():
    """Imports inside functions and for type checking count too."""
    graph = grimp.build_graph("monitor", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(graphlib.TopologicalSorter(imports).static_order())) > 300


def test_no_folder_but_that_of_the_commands_has_more_than_twenty_modules():
    modules = [path for path in Path(monitor.__file__).parent.rglob("*.py") if path.name != "__init__.py"]
    sizes = Counter(path.parent for path in modules)
    assert [folder for folder, size in sizes.items() if size > 20 and folder.name != "commands"] == []
