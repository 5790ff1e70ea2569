"""The user's preferences, in FreeCAD's parameter store. An empty text stands for the default."""

from __future__ import annotations

import FreeCAD

from .freecad_types import ParameterGroup

PATH = "User parameter:BaseApp/Preferences/Mod/Guldin"
ENGINE, LENGTH_UNIT, MASS_UNIT, FORCE_UNIT = "Engine", "LengthUnit", "MassUnit", "ForceUnit"  # texts
DEFAULT_MATERIAL = "DefaultMaterial"  # a text
DIGITS = "Digits"  # an integer
PRODUCTS, OPEN_FOLDS = "Products", "OpenFolds"  # texts
WITH_HIDDEN = "IncludeHidden"  # a truth

LENGTH_UNITS = ("mm", "cm", "m", "in", "ft")
MASS_UNITS = ("g", "kg", "t", "lb")
FORCE_UNITS = ("N", "kN", "lbf", "kip")
SIGNS = ("positive", "negative")
MIN_DIGITS, DEFAULT_DIGITS, MAX_DIGITS = 3, 6, 15
# Length and mass, by the number of FreeCAD's unit schema. Its mixed schemas (ft-in) get the unit of sections.
SCHEMA_UNITS = {1: ("m", "kg"), 2: ("in", "lb"), 3: ("in", "lb"), 4: ("cm", "kg"), 5: ("in", "lb"), 7: ("ft", "lb"),
                8: ("mm", "t"), 9: ("m", "kg")}


def store() -> ParameterGroup:
    return FreeCAD.ParamGet(PATH)


def engine_path() -> str:
    return _text(ENGINE)


def default_material() -> str:
    """The name of the material of parts that have none."""
    return _text(DEFAULT_MATERIAL)


def digits() -> int:
    return max(MIN_DIGITS, min(MAX_DIGITS, int(store().GetInt(DIGITS, DEFAULT_DIGITS))))


def products() -> str:
    """The param `products`."""
    return _choice(PRODUCTS, SIGNS, SIGNS[0])


def with_hidden() -> bool:
    """Whether the dock counts the hidden parts of a container."""
    return store().GetBool(WITH_HIDDEN, True)


def open_folds() -> set[str]:
    """The titles of the dock's groups that the user has opened."""
    return set(filter(None, _text(OPEN_FOLDS).split("|")))


def set_open_folds(titles: set[str]) -> None:
    store().SetString(OPEN_FOLDS, "|".join(sorted(titles)))


def unit_options() -> dict[str, str]:
    """The params `units` and `mass-units` for what is shown. By default they follow FreeCAD's unit system."""
    length, mass = SCHEMA_UNITS.get(FreeCAD.Units.getSchema(), ("mm", "kg"))
    return {"units": _choice(LENGTH_UNIT, LENGTH_UNITS, length), "mass-units": _choice(MASS_UNIT, MASS_UNITS, mass)}


def force_unit() -> str:
    """The param `force-units`, which only `run` and `section` take."""
    return _choice(FORCE_UNIT, FORCE_UNITS, "lbf" if unit_options()["units"] in ("in", "ft") else "N")


def display_options() -> dict[str, str | int]:
    """The params of `run` that give a study's results the preferred units and digits."""
    return {**unit_options(), "force-units": force_unit(), "digits": digits()}


def _text(key: str) -> str:
    return str(store().GetString(key, "")).strip()


def _choice(key: str, choices: tuple[str, ...], default: str) -> str:
    return _text(key) if _text(key) in choices else default
