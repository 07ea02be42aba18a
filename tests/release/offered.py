"""What the installed reportgen offers, in the form in which interface.json records what the first release did."""

import dataclasses
import inspect

import typer

import reportgen
from reportgen import cli


def commands():
    """For each command, its arguments and options: their spellings, whether each is a flag, and its default."""
    top = typer.main.get_command(cli.app)
    return {
        name: [[sorted(one.opts), getattr(one, "is_flag", False), str(one.default)] for one in command.params]
        for name, command in {"": top, **top.commands}.items()
    }


def functions():
    """For each public function, its parameters: name, kind and default."""
    public = {name: getattr(reportgen, name) for name in reportgen.__all__}
    return {
        name: [[one.name, one.kind.name, repr(one.default)] for one in inspect.signature(function).parameters.values()]
        for name, function in public.items()
        if callable(function)
    }


def attributes(objects, depth=9):
    """The public attributes of each object, and of what its exported fields hold, by dotted path."""
    found = {}
    for path, value in objects.items():
        value = value[0] if isinstance(value, tuple) and value else value
        if dataclasses.is_dataclass(value):
            exported = [field.name for field in dataclasses.fields(value) if field.metadata.get("exported", True)]
            found[path] = exported + [name for name in dir(type(value)) if name[0] != "_" and name not in vars(value)]
            if depth:
                found |= attributes({f"{path}.{name}": getattr(value, name) for name in exported}, depth - 1)
    return found
