"""Reads YAML definitions so that any mistake can be named by file and line."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from monitor.errors import MonitorError
from monitor.validation import Location, dotted, mistakes

Schema = TypeVar("Schema", bound=BaseModel)

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_MAX_DEPTH = 20


@dataclass(frozen=True)
class YamlFile:
    path: Path
    data: Any
    root: yaml.Node

    @classmethod
    def read(cls, path: Path) -> "YamlFile":
        try:
            content = path.read_bytes()
            _refuse_aliases_and_deep_nesting(path, content)
            loader = _Loader(content)
            root = loader.get_single_node()
            if root is None:
                raise MonitorError(f"{path}: the file is empty. Fill it or remove it.")
            _refuse_repeated_keys(path, root)
            return cls(path, loader.construct_document(root), root)
        except OSError as error:
            raise MonitorError(f"{path}: {error.strerror}.") from None
        except yaml.MarkedYAMLError as error:
            line = error.problem_mark.line + 1 if error.problem_mark else 1
            raise MonitorError(f"{path}, line {line}: not valid YAML: {error.problem}.") from None
        except (yaml.YAMLError, ValueError) as error:
            raise MonitorError(f"{path}: not valid YAML in UTF-8: {str(error).splitlines()[0]}.") from None

    def parse(self, schema: type[Schema], *location: str | int) -> Schema:
        """Returns the whole file, or the part at `location`, as an instance of `schema`."""
        data = self.data
        for part in location:
            data = data[part]
        try:
            return schema.model_validate(data)
        except ValidationError as error:
            messages = [str(self.error((*location, *where), message)) for where, message in mistakes(error)]
            raise MonitorError("\n".join(messages)) from None

    def error(self, location: Location, message: str) -> MonitorError:
        key = f"{dotted(location)}: " if dotted(location) else ""
        return MonitorError(f"{self.path}, line {self._line(location)}: {key}{message}")

    def _line(self, location: Location) -> int:
        node, line = self.root, self.root.start_mark.line
        for part in location:
            if isinstance(node, yaml.MappingNode):
                for key, value in node.value:
                    if key.value == str(part):
                        node, line = value, key.start_mark.line
                        break
            elif isinstance(node, yaml.SequenceNode) and isinstance(part, int) and part < len(node.value):
                node = node.value[part]
                line = node.start_mark.line
        return line + 1


def yaml_files(folder: Path) -> list[Path]:
    if not folder.is_dir():
        raise MonitorError(f"{folder}: no such folder. Create it, or correct the setting that names it.")
    return sorted(p for p in folder.iterdir() if p.suffix in (".yaml", ".yml") and not p.name.startswith("."))


def _refuse_aliases_and_deep_nesting(path: Path, content: bytes) -> None:
    depth = 0
    for event in yaml.parse(content, Loader=_Loader):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        if depth > _MAX_DEPTH or isinstance(event, yaml.AliasEvent):
            cause = "nested too deeply" if depth > _MAX_DEPTH else "aliases (*name) are not read; write the value out"
            raise MonitorError(f"{path}, line {event.start_mark.line + 1 if event.start_mark else 1}: {cause}.")


def _refuse_repeated_keys(path: Path, node: yaml.Node) -> None:
    # YAML would keep the last one silently.
    if isinstance(node, yaml.SequenceNode):
        for child in node.value:
            _refuse_repeated_keys(path, child)
    elif isinstance(node, yaml.MappingNode):
        seen = set()
        for key, value in node.value:
            if str(key.value) in seen:
                raise MonitorError(f"{path}, line {key.start_mark.line + 1}: '{key.value}' is given twice. Keep one.")
            seen.add(str(key.value))
            _refuse_repeated_keys(path, value)
