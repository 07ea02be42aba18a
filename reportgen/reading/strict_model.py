"""Checking a TOML document against a pydantic model, and saying plainly what is wrong with it."""

from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, ConfigDict, Field, GetJsonSchemaHandler, ValidationError, model_validator
from pydantic_core import CoreSchema, ErrorDetails

from reportgen.messages import InputError, nearest

Number = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-1e12, le=1e12)]
Positive = Annotated[Number, Field(gt=0)]
NotNegative = Annotated[Number, Field(ge=0)]
Text = Annotated[str, Field(min_length=1, max_length=300)]


@dataclass(frozen=True, eq=False)
class InSchema:
    """What a type's JSON Schema should add: its unit, and other forms that its validators accept."""

    unit: str = ""
    also: tuple[dict[str, Any], ...] = ()

    def __get_pydantic_json_schema__(self, core: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        schema = handler(core)
        schema = {"anyOf": [schema, *self.also]} if self.also else schema
        return {**schema, "x-unit": self.unit} if self.unit else schema


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        known = [field.alias or name for name, field in cls.model_fields.items()]
        table = {key.replace("draught", "draft"): value for key, value in given.items()}
        if len(table) < len(given):
            raise ValueError("both draft and draught are given; keep one")
        for key in given:
            if key.replace("draught", "draft") not in known:
                raise ValueError(f"unknown key '{key}'; {nearest(key, known)}")
        return table


M = TypeVar("M", bound=Model)


def validated(model: type[M], document: dict[str, Any]) -> M:
    try:
        return model.model_validate(document)
    except ValidationError as error:
        raise InputError(_message(error.errors()[0])) from None


def _message(error: ErrorDetails) -> str:
    """Entries of a list are counted from 1."""
    steps = [step for step in error["loc"] if not str(step).startswith("<")]
    key = "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in steps).lstrip(".")
    if error["type"] == "value_error":
        cause = str(error["ctx"]["error"])
    elif error["type"] == "missing":
        cause = "this is required; add it"
    else:
        wanted = (
            error["msg"].replace("Input should", "must").replace("a valid tuple", "a list").replace("Tuple", "the list")
        )
        wanted = "must be a table" if error["type"] in ("model_type", "dict_type") else wanted
        given = repr(error["input"])
        cause = f"{wanted}, but is {given if len(given) < 60 else given[:57] + '…'}"
    return f"{key}: {cause}" if key else cause
