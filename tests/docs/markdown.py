"""The parts of a Markdown page that tests look at."""

import re
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[2]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])

_COMMENT = re.compile(r"<!--\s*(.*?)\s*-->", re.DOTALL)
_MARK = re.compile(r"(file|settings|output|exit|not run|call)(?: \((.+?)\))?(?::\s*(.+))?", re.DOTALL)


@dataclass
class Block:
    line: int = 0
    language: str = ""
    text: str = ""
    marks: dict[str, str] = field(default_factory=dict)
    left_out: tuple[str, ...] = ()  # how the commands start that are not run


@dataclass
class Document:
    path: Path
    steps: list[Block | str] = field(default_factory=list)  # a text names a function of the set-up
    anchors: list[str] = field(default_factory=list)
    links: list[str] = field(default_factory=list)
    inline_code: list[str] = field(default_factory=list)

    @property
    def blocks(self):
        return [step for step in self.steps if isinstance(step, Block)]


@cache
def read(path):
    document, block = Document(path), Block()
    tokens = MarkdownIt().enable("table").parse(path.read_text(encoding="utf-8"))
    for before, token in zip([None, *tokens], tokens, strict=False):
        if token.type == "html_block":
            for comment in _COMMENT.findall(token.content):
                _note(comment, block, document)
        elif token.type in ("fence", "code_block"):
            block.line, block.language, block.text = token.map[0] + 1, token.info.strip(), token.content
            document.steps.append(block)
            block = Block()
        elif token.type == "inline":
            assert block == Block(), f"{path.name}, line {token.map[0] + 1}: text parts a mark from its block"
            _read_inline(token.children, document, is_heading=before.type == "heading_open")
    assert block == Block(), f"{path.name}: the last mark has no block"
    return document


def _note(comment, block, document):
    if not (mark := _MARK.fullmatch(comment)):
        return
    name, commands, value = mark.groups()
    assert value or name in ("settings", "output"), f"{document.path.name}: '{name}' needs more after a colon"
    if name == "call":
        document.steps.append(value)
    elif commands:
        block.left_out += tuple(command.strip() for command in commands.split(","))
    else:
        block.marks[name] = value or ""


def _read_inline(children, document, is_heading):
    document.inline_code += [child.content for child in children if child.type == "code_inline"]
    document.links += filter(None, (child.attrs.get("href") or child.attrs.get("src") for child in children))
    if is_heading:
        # As GitHub makes them.
        title = "".join(child.content for child in children)
        anchor = re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")
        repeats = [anchor, *(f"{anchor}-{number}" for number in range(1, 100))]
        document.anchors.append(next(name for name in repeats if name not in document.anchors))
