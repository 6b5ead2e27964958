"""Users' YAML, read so that every value is text and every key knows its line."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from functools import reduce
from operator import getitem
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from crisismon.errors import CrisismonError
from crisismon.settings.defaults import BadSetting, unknown_key
from crisismon.text import Text

M = TypeVar("M", bound=BaseModel)
VARIABLE = re.compile(r"\$\{(\w+)\}")


def decoded(raw: bytes) -> str:
    return raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")


class YamlFile:
    """Scalars stay text, so the firm id 0123 is not read as an octal number. No error quotes a value."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.data: Any = {}
        self._lines: dict[tuple[Any, ...], int] = {}
        try:
            node = yaml.compose(self._text(), Loader=yaml.SafeLoader)
        except yaml.YAMLError as error:
            mark = getattr(error, "problem_mark", None)
            problem = Text("this is not valid YAML. Check the indents, and put odd values in quotes.")
            raise self._error(mark.line + 1 if mark else 1, problem) from None
        self.data = (self._plain(node, ()) if node else None) or {}

    def _text(self) -> str:
        try:
            raw = self.path.read_bytes()
            return decoded(raw)
        except UnicodeDecodeError as error:
            raise self._error(raw.count(b"\n", 0, error.start) + 1, Text("save the file as UTF-8.")) from None
        except OSError as error:
            raise CrisismonError(
                Text("{file} cannot be read: {reason}.", file=str(self.path), reason=error.strerror)
            ) from None

    def _plain(self, node: yaml.Node, path: tuple[Any, ...]) -> Any:
        if len(path) > 20:
            raise self.located(BadSetting(path[:1], Text("the value contains itself.")))
        if isinstance(node, yaml.SequenceNode):
            self._lines |= {(*path, i): part.start_mark.line + 1 for i, part in enumerate(node.value)}
            return [self._plain(part, (*path, i)) for i, part in enumerate(node.value)]
        if isinstance(node, yaml.MappingNode):
            result = {}
            for key, value in node.value:
                name = str(key.value)
                self._lines[(*path, name)] = key.start_mark.line + 1
                if name in result:
                    raise self.located(BadSetting((*path, name), Text("this key is given twice. Keep one.")))
                result[name] = self._plain(value, (*path, name))
            return {name: value for name, value in result.items() if value is not None}
        if node.tag.endswith(":null"):
            return None
        return VARIABLE.sub(lambda match: self._variable(match[1], path), node.value)

    def _variable(self, name: str, path: tuple[Any, ...]) -> str:
        if not os.environ.get(name):
            problem = Text(
                "the environment variable {name} is not set. Set it, or remove the line.", name=name
            )
            raise self.located(BadSetting(path, problem))
        return os.environ[name]

    def parse(self, model: type[M]) -> M:
        try:
            return model.model_validate(self.data)
        except ValidationError as error:
            raise self.located(bad_setting(error, model)) from None

    def located(self, bad: BadSetting) -> CrisismonError:
        known = [bad.path[:size] for size in range(len(bad.path), 0, -1) if bad.path[:size] in self._lines]
        if known and isinstance(self._value_at(known[0]), str):
            # The short form of a value has no keys inside it to name.
            bad = BadSetting(known[0], bad.problem)
        return self._error(self._lines[known[0]] if known else 1, bad.text if bad.path else bad.problem)

    def _value_at(self, path: tuple[Any, ...]) -> Any:
        with suppress(LookupError):
            return reduce(getitem, path, self.data)
        return None

    def _error(self, line: int, problem: Text) -> CrisismonError:
        return CrisismonError(
            Text("{file}, line {line}: {problem}", file=str(self.path), line=line, problem=problem)
        )


def bad_setting(error: ValidationError, model: type[BaseModel]) -> BadSetting:
    # A misspelt key also shows as a missing one, and is the more useful to hear of.
    first = min(error.errors(include_input=False), key=lambda each: each["type"] != "extra_forbidden")
    return BadSetting(first["loc"], _problem(first, model))


def _problem(error: ErrorDetails, model: type[BaseModel]) -> Text:
    kind, context = error["type"], error.get("ctx", {})
    if isinstance(context.get("error"), CrisismonError):
        return context["error"].text
    if kind == "extra_forbidden":
        return unknown_key(str(error["loc"][-1]), _keys_at(model.model_json_schema(), error["loc"][:-1]))
    if kind == "literal_error":
        return Text("write one of: {choices}.", choices=re.findall(r"'([^']*)'", context["expected"]))
    if kind in ("dict_type", "model_type"):
        return Text("write indented 'key: value' lines here.")
    if kind == "list_type":
        return Text("write a list here, each entry on a line that starts with a dash.")
    if kind == "missing":
        return Text("this key is needed. Add it.")
    return Text("the value is not valid ({reason}).", reason=error["msg"])


def _keys_at(schema: dict[str, Any], path: tuple[Any, ...]) -> list[str]:
    def resolved(node: dict[str, Any]) -> dict[str, Any]:
        node = next((option for option in node.get("anyOf", []) if "$ref" in option), node)
        return schema["$defs"][node["$ref"].rsplit("/", 1)[1]] if "$ref" in node else node

    node = schema
    for key in path:
        inner = node.get("properties", {}).get(key) or node.get("additionalProperties") or node.get("items")
        node = resolved(inner) if isinstance(inner, dict) else node
    return list(node.get("properties", {}))
