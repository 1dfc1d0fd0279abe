"""The part of the interface that the code declares. Each function yields subjects with the facts promised of them."""

import dataclasses
import inspect
import types
import typing
from pathlib import Path
from typing import Annotated

import numpy as np
from jinja2.nodes import Block
from pydantic import SecretStr, TypeAdapter
from pydantic_core import to_jsonable_python

import monitor
from monitor.alerting.notices import KINDS
from monitor.alerting.portfolio import Portfolio
from monitor.alerting.rules import Rule
from monitor.alerting.simulation import Simulation
from monitor.alerting.situation import Situation
from monitor.channels import CHANNELS
from monitor.cli.help import choices, is_flag
from monitor.files.options import FIELDS
from monitor.reports.language import ENGLISH
from monitor.reports.templating import templates
from monitor.scoring.model import Model
from monitor.scoring.score_sheet import FACTS
from monitor.settings.policy import load_policy, rule_ids
from monitor.settings.schema import Settings
from monitor.sources import ENTRY_POINTS, SOURCES
from monitor.statements.items import ITEMS
from tests.support.commands import every_command
from tests.support.settings import every_setting

_LOWEST = ("minimum", "exclusiveMinimum", "minLength", "minItems")
_HIGHEST = ("maximum", "exclusiveMaximum", "maxLength", "maxItems")


def declared():
    found = {}
    for part in (_commands, _settings, _file_keys, _names, _templates, _python):
        for subject, facts in part():
            found[subject] = list(dict.fromkeys([*found.get(subject, ()), *facts]))
    return found


def _commands():
    for name, command in every_command().items():
        arguments = [parameter for parameter in command.params if not is_flag(parameter)]
        named = {f"argument {place}": parameter for place, parameter in enumerate(arguments, 1)}
        named |= {flag: each for each in filter(is_flag, command.params) for flag in each.opts + each.secondary_opts}
        yield name, [f"requires {part}" for part, parameter in named.items() if parameter.required]
        for part, parameter in named.items():
            yield f"{name} {part}", _of_parameter(parameter)


def _of_parameter(parameter):
    if is_flag(parameter) and parameter.is_flag:
        yield "a switch"
        return
    yield "takes one"
    if parameter.multiple or parameter.nargs != 1:
        yield "takes several"
    yield from (f"choice {choice}" for choice in choices(parameter))
    if parameter.min is not None:
        yield f"at least {parameter.min}"
    if parameter.max is not None:
        yield f"at most {parameter.max}"
    if parameter.default is not None and not callable(parameter.default):
        yield f"default {getattr(parameter.default, 'value', parameter.default)}"
    if parameter.envvar:
        yield parameter.envvar


def _settings():
    for setting in every_setting():
        owner = f"{setting.type} setting" if setting.type else "setting"
        yield from _of_key(owner, setting, setting.variable)


def _file_keys():
    for owner, schema in (("model file", Model), ("rule file", Rule)):
        for key in every_setting(schema):
            yield from _of_key(owner, key)


def _of_key(owner, key, *facts):
    field, (table, _, name) = key.field, key.name.rpartition(".")
    yield f"{owner} {table}".strip(), [f"requires {name}"] if field.is_required() else []
    annotation = Annotated[field.annotation, *field.metadata] if field.metadata else field.annotation
    facts = [*facts, *_of_schema(TypeAdapter(annotation).json_schema())]
    default = field.default.get_secret_value() if isinstance(field.default, SecretStr) else field.default
    if not field.is_required() and not field.default_factory and default not in (None, "", [], {}):
        facts.append(f"default {to_jsonable_python(default)}")
    yield f"{owner} {key.name}", facts


def _of_schema(schema):
    for option in schema.get("anyOf", [schema]):
        if allowed := [option["const"]] if "const" in option else option.get("enum"):
            yield from (f"choice {value}" for value in allowed)
        elif option.get("type", "null") != "null":
            yield f"takes {option['type']}"
        yield from (f"at least {option[limit]}" for limit in _LOWEST if limit in option)
        yield from (f"at most {option[limit]}" for limit in _HIGHEST if limit in option)


def _names():
    # At home where there are no rules or models of a user's.
    policy = load_policy(Settings().at(Path(__file__).parent))
    catalogue, empty = policy.catalogue, Simulation(policy, [{"company_id": "example"}])
    portfolio = Portfolio(empty.companies, empty.versions, catalogue)
    sheet = Situation(policy, portfolio, np.array(["2000-01-01"], dtype="datetime64[D]")).sheet
    others = {*sheet._columns, *sheet.aliases, *FACTS} - {*ITEMS, *catalogue.ratios}
    named = {
        "items": ITEMS,
        "fields of a file": set(FIELDS) - set(ITEMS),
        "ratios": catalogue.ratios,
        "models": catalogue.models,
        "questions": catalogue.questions,
        "other names in expressions": others,
        "functions in expressions": sheet.functions,
        "rules": rule_ids(policy),
        "kinds of notice": KINDS,
        "types of channel": CHANNELS,
        "types of source": SOURCES,
        "entry points": [ENTRY_POINTS],
    }
    for subject, names in named.items():
        yield subject, sorted(names)


def _templates():
    for package in ("monitor.channels", "monitor.reports.pages"):
        sandbox = templates(ENGLISH, None, package)
        for name in sandbox.list_templates(filter_func=lambda name: not name.startswith("default/")):
            tree = sandbox.parse(sandbox.loader.get_source(sandbox, name)[0])
            yield f"template {name}", [f"block {block.name}" for block in tree.find_all(Block)]


def _python():
    yield "python monitor", monitor.__all__
    for name in monitor.__all__:
        value = getattr(monitor, name)
        if inspect.isfunction(value):
            yield from of_function(f"python monitor.{name}", value)
        elif inspect.isclass(value):
            yield from _of_class(f"python monitor.{name}", value)


def _of_class(name, kind):
    fields = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
    yield name, [f"a kind of {base.__name__}" for base in kind.__mro__[1:-1]]
    yield name, [f"{field.name} is {_typed(field.type)}" for field in fields if not field.name.startswith("_")]
    for member, value in vars(kind).items():
        if not member.startswith("_"):
            yield name, [member]
            yield from of_function(f"{name}.{member}", value) if inspect.isfunction(value) else ()


def of_function(name, function):
    signature = inspect.signature(function, eval_str=True)
    parameters = [parameter for parameter in signature.parameters.values() if parameter.name != "self"]
    yield name, [f"requires {each.name}" for each in parameters if each.default is each.empty]
    yield name, [f"returns {_typed(signature.return_annotation)}"]
    for place, parameter in enumerate(parameters, 1):
        yield f"{name}({parameter.name})", _of_argument(parameter, place)


def _of_argument(parameter, place):
    if parameter.kind != parameter.KEYWORD_ONLY:
        yield f"place {place}"
    if parameter.kind != parameter.POSITIONAL_ONLY:
        yield "by name"
    yield from (f"takes {option}" for option in _options(parameter.annotation))
    if parameter.default is not parameter.empty:
        yield f"default {parameter.default!r}"


def _options(annotation):
    """A union's members one by one, so that adding to them breaks nothing."""
    origin, parts = typing.get_origin(annotation), typing.get_args(annotation)
    if origin in (typing.Union, types.UnionType):
        return [option for part in parts for option in _options(part)]
    if origin is typing.Literal:
        return [repr(part) for part in parts]
    if len(parts) == 1:
        return [f"{origin.__name__}[{option}]" for option in _options(parts[0])]
    if parts:
        return [f"{origin.__name__}[{', '.join(map(_typed, parts))}]"]
    return ["None" if annotation in (None, type(None)) else annotation.__name__]


def _typed(annotation):
    return " | ".join(_options(annotation))
