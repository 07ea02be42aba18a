"""JSON Schemas for definitions and rule files, with which an editor completes and checks keys.

They are drawn from the models that read those files. A key's description is the docstring under it, and its unit
comes from its type. What ties one key to another is beyond a schema, and is left to `reportgen check`.
"""

import ast
import inspect
import json
from itertools import pairwise
from typing import Any, Literal

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from reportgen.reading.definition.keys.top_level import Definition
from reportgen.reading.files import Files
from reportgen.reading.rule_files import built_in_names, read_sources
from reportgen.reading.rules.keys import RuleFile
from reportgen.reading.strict_model import Model

Subject = Literal["definition", "rules"]
_RULE_FILE = r"(\.[Tt][Oo][Mm][Ll]$)|[/\\]"
_BOUNDS = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum", "lt": "exclusiveMaximum"}


def schema_text(subject: Subject) -> str:
    """The schema as JSON text, in ASCII."""
    return json.dumps(schema_of(subject), indent=2) + "\n"


def schema_of(subject: Subject) -> dict[str, Any]:
    """In the 2020-12 dialect."""
    model, title = (Definition, "hull definition") if subject == "definition" else (RuleFile, "rule file")
    schema = model.model_json_schema(schema_generator=_ForToml)
    if subject == "definition":
        _offer_built_in_sets(schema["properties"])
    return {"$schema": _ForToml.schema_dialect, **schema, "title": f"A reportgen {title}"}


def _offer_built_in_sets(keys: dict[str, Any]) -> None:
    """Their names for `criteria`, and their inputs for [inputs]. A user's own rule file may take any others."""
    sets = {name: source.document for name, source in read_sources(built_in_names(), Files({})).items()}
    names = [{"const": name, "description": one.title} for name, one in sorted(sets.items()) if one.kind == "intact"]
    keys["criteria"]["items"] = {"anyOf": [*names, {"type": "string", "pattern": _RULE_FILE}]}
    keys["inputs"]["properties"] = {
        name: {"description": f"{one.title}."}
        | ({"examples": list(one.choices)} if one.choices else {})
        | (
            {"description": f"{one.title}. In {one.unit}, or its US counterpart."}
            if one.unit and not one.choices
            else {}
        )
        for document in sets.values()
        for name, one in document.inputs.items()
    }


class _ForToml(GenerateJsonSchema):
    """TOML has no null, and a key with "draft" in it may be spelt with "draught"."""

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        table = super().model_schema(schema)
        keys, model = table.get("properties", {}), schema["cls"]
        texts = _docstrings(model)
        for name, field in model.model_fields.items():
            key = field.alias or name
            keys[key] = _described(keys[key], field.description or texts.get(name, ""))
        for key in [key for key in keys if "draft" in key]:
            other = key.replace("draft", "draught")
            keys[other] = keys[key]
            if key in table.get("required", ()):
                table["required"].remove(key)
                table.setdefault("allOf", []).append({"oneOf": [{"required": [key]}, {"required": [other]}]})
        return table


def _described(key: JsonSchemaValue, text: str) -> JsonSchemaValue:
    """With its description, which ends with the units of the numbers in it."""
    units: list[str] = []
    key = _tidied(key, units)
    if key.get("default") in (None, [], {}):
        key.pop("default", None)
    text += f" In {max(units, key=len)}." if units else ""
    return {**key, "description": text.strip()}


def _tidied(schema: Any, units: list[str]) -> Any:
    """Without the marks of units, which are added to the list, and with pydantic's names for bounds translated."""
    if isinstance(schema, list):
        return [_tidied(part, units) for part in schema]
    if not isinstance(schema, dict):
        return schema
    units += [schema["x-unit"]] if "x-unit" in schema else []
    return {_BOUNDS.get(word, word): _tidied(part, units) for word, part in schema.items() if word != "x-unit"}


def _docstrings(model: type) -> dict[str, str]:
    """Those under the fields of a model and its bases. Pydantic could read them, but would do so on every run."""
    texts = {}
    for base in reversed([one for one in model.__mro__ if issubclass(one, Model)]):
        definition = ast.parse(inspect.cleandoc("\n" + inspect.getsource(base))).body[0]
        for field, after in pairwise(getattr(definition, "body", ())):
            match field, after:
                case ast.AnnAssign(target=ast.Name(id=name)), ast.Expr(value=ast.Constant(value=str(text))):
                    texts[name] = " ".join(text.split())
    return texts
