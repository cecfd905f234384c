"""The public interface of whichever ceqarg is installed, as plain data."""

import dataclasses
import enum
import inspect
from unittest import mock

import typer

import ceqarg_core as cq
from ceqarg_core.cli import app
from dashboard import launch


def library():
    return {name: _described(getattr(cq, name)) for name in cq.__all__}


def commands():
    with mock.patch.object(typer.Typer, "__call__", autospec=True) as run:
        launch.main()
    found = {f"ceqarg {n}": c for n, c in typer.main.get_command(app).commands.items()}
    found["ceqarg-dashboard"] = typer.main.get_command(run.call_args.args[0])
    return {name: _flags(command) for name, command in found.items()}


def _flags(command):
    """Each flag, and each positional argument by its number."""
    flags, position = {}, 0
    for parameter in command.params:
        names = [*parameter.opts, *parameter.secondary_opts]
        if parameter.param_type_name == "argument":
            position += 1
            names = [f"argument {position}"]
        for name in names:
            flags[name] = {
                "required": parameter.required,
                "default": None if parameter.required else parameter.default,
                "repeats": parameter.multiple,
                "is_switch": getattr(parameter, "is_flag", False),
            }
    return flags


def _described(value):
    if inspect.isfunction(value):
        return {"parameters": _parameters(value)}
    if not inspect.isclass(value):
        return {"items": list(value)}
    ours = [base for base in value.__mro__ if base.__module__.startswith("ceqarg_core")]
    names = {name for base in ours for name in vars(base) if not name.startswith("_")}
    if dataclasses.is_dataclass(value):
        names |= {field.name for field in dataclasses.fields(value) if field.name[0] != "_"}
    described = {
        "bases": [base.__name__ for base in value.__mro__[1:] if base.__name__[0] != "_"],
        "members": {name: _member(getattr(value, name, None)) for name in sorted(names)},
    }
    if not issubclass(value, enum.Enum) and inspect.isfunction(value.__init__):
        described["parameters"] = _parameters(value.__init__)
    return described


def _member(member):
    if isinstance(member, enum.Enum):
        return {"value": member.value}
    is_method = inspect.isfunction(member) or inspect.ismethod(member)
    return {"parameters": _parameters(member)} if is_method else {}


def _parameters(function):
    """For each parameter its default, and its position unless it is keyword-only."""
    found = {}
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            found[parameter.kind.description] = {}  # No caller uses the name of *args or **kwargs.
            continue
        default, entry = parameter.default, {"required": False}
        if default is parameter.empty:
            entry["required"] = True
        elif isinstance(default, str | int | float | tuple | None):
            entry["default"] = repr(default)
        if parameter.kind is not parameter.KEYWORD_ONLY:
            entry["position"] = position
        found[parameter.name] = entry
    return found
