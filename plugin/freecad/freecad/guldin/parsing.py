"""Reads what people type, paste or keep in a file as a quantity: whole, or not at all.

No such text may reach `FreeCAD.Units.Quantity`. That stops without a word at a character that it does not know, so
that "-5 kN" with a no-break space is -5; and it ends FreeCAD on a sum of unlike units, or on too high a power. Here it
only ever sees arithmetic without units, or the symbol of one unit.
"""

from __future__ import annotations

import math
import numbers
import re
from typing import NamedTuple

import FreeCAD
from FreeCAD import Units

from .errors import Refusal

MAX_CHARACTERS = 200
MAX_EXPONENT = 7  # FreeCAD has four bits for each
MM_PER_FOOT, MM_PER_INCH = 304.8, 25.4

# What word processors and web pages put in place of the plain characters. The Greek mu becomes the micro sign.
PLAIN = str.maketrans({**dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212\uff0d", "-"),
                       **dict.fromkeys("\u00b7\u00d7\u2219\u22c5", "*"),
                       **dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", ""),
                       **dict.fromkeys("\u2044\u2215", "/"), **dict.fromkeys("\u2019\u2032", "'"),
                       **dict.fromkeys("\u201d\u2033", '"'), "\u03bc": "\u00b5", "\u00ba": "\u00b0"})
SUPERSCRIPTS = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
LOWERED = str.maketrans(SUPERSCRIPTS, "-0123456789")

DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)"
ARITHMETIC = re.compile(rf"(?:{DECIMAL}(?:[eE][-+]?[0-9]+)?|pi\b|sqrt\b|[-+*/^() ])*")
SYMBOL = r"[A-Za-zµ]+|[°'\"]"
POWER = rf"(?:{SYMBOL})(?:\^-?[0-9]+|[0-9])?"
FACTOR = rf"{POWER}|\({POWER}(?:\*{POWER})*\)"
UNIT = re.compile(rf"(?:{FACTOR})(?:[*/](?:{FACTOR}))*")
# As drawings write them, where a hyphen joins: 2-3/8 in, 35'-6", 12 ft 3 1/2 in.
MIXED_NUMBER = re.compile(r"(-?)([0-9]+)[- ]([0-9]+/[0-9]+) ?")
FEET_AND_INCHES = re.compile(rf"(-?)({DECIMAL}) ?(?:ft|')[- ]?([0-9.][0-9./ -]*)(?:in|\")")
# In 7,850 or 7.850 the mark may be a decimal one, or may set off thousands.
THOUSANDS = r"(?<![0-9.,])[1-9][0-9]{{0,2}}{mark}[0-9]{{3}}(?![0-9eE])"
# FreeCAD's expressions skip any other character, as if it were a space.
FOREIGN_IN_EXPRESSION = re.compile(r"[^\w +\-*/^%=!<>?:;,.()\[\]#$@'\"°]")


class _Amount(NamedTuple):
    value: float  # in mm, kg, s and degrees
    exponents: tuple[int, ...] = (0,) * 8


def quantity(value: object, decimal_mark: str = ".") -> Units.Quantity | None:
    """A finite quantity of FreeCAD's from a number, a quantity or a text; None if it is none of these.

    A text is a number, or arithmetic, and then perhaps a unit. A comma is read only if it is the `decimal_mark`.
    """
    if isinstance(value, FreeCAD.Units.Quantity):
        amount: _Amount | None = _Amount(value.Value, value.Unit.Signature)
    elif isinstance(value, numbers.Real):
        amount = _Amount(float(value))
    elif isinstance(value, str) and len(value) <= MAX_CHARACTERS:
        if decimal_mark != "." and re.search(THOUSANDS.format(mark=r"\."), value):
            return None
        amount = _amount_of(_plain(value).replace(decimal_mark, ".").strip())
    else:
        return None
    if amount is None or not math.isfinite(amount.value) or max(abs(n) for n in amount.exponents) > MAX_EXPONENT:
        return None
    return FreeCAD.Units.Quantity(amount.value, FreeCAD.Units.Unit(*amount.exponents))


def one(unit: str) -> Units.Quantity:
    """The quantity 1 in a unit such as "kg/m^3"."""
    if (found := quantity(f"1 {unit}")) is None:
        raise Refusal("unknown-unit", f"'{unit}' is no unit.")
    return found


def stored_quantity(text: str) -> Units.Quantity | None:
    """Reads a value of a material card, which may use either decimal mark. None if that is ambiguous."""
    if re.search(THOUSANDS.format(mark=","), text):
        return None
    return quantity(text, "," if "," in text else ".")


def expression(text: str) -> str:
    """An expression of FreeCAD's in plain characters. Refuses one that FreeCAD would read only in part, or misread."""
    pieces = re.split(r"(<<.*?>>)", text)  # every second one is a label or a text, and stays as it is
    pieces[::2] = map(_plain, pieces[::2])
    for piece in pieces[::2]:
        if foreign := FOREIGN_IN_EXPRESSION.search(piece):
            raise Refusal("bad-value", f"'{foreign[0]}' means nothing in the expression '{text}'.")
        if unclear := re.search(r"(?<!\w)" + THOUSANDS.format(mark=","), piece):
            raise Refusal("bad-value", f"FreeCAD would take the comma of {unclear[0]} for a decimal point.")
    return "".join(pieces)


def _plain(text: str) -> str:
    text = re.sub(f"[{SUPERSCRIPTS}]+", lambda power: "^" + power[0].translate(LOWERED), text)
    return re.sub(r"\s+", " ", text.translate(PLAIN))


def _amount_of(text: str) -> _Amount | None:
    if length := FEET_AND_INCHES.fullmatch(text):
        sign, feet, inches = length[1], float(length[2]), _number(length[3].strip())
        is_subtraction = "-" in length[3] and not MIXED_NUMBER.fullmatch(length[3])
        if inches is None or is_subtraction:
            return None
        millimetres = feet * MM_PER_FOOT + inches * MM_PER_INCH
        return _Amount(-millimetres if sign else millimetres, FreeCAD.Units.Length.Signature)
    arithmetic = ARITHMETIC.match(text)
    assert arithmetic  # it may be empty
    digits = arithmetic[0].rstrip("( ")
    number, unit = _number(digits), _unit(re.sub(r" ?([*/^()]) ?", r"\1", text[len(digits):].strip()))
    return None if number is None or unit is None else _Amount(number * unit.value, unit.exponents)


def _number(arithmetic: str) -> float | None:
    if mixed := MIXED_NUMBER.fullmatch(arithmetic):
        arithmetic = f"{mixed[1]}({mixed[2]}+{mixed[3]})"
    arithmetic = arithmetic[arithmetic.startswith("+"):]
    try:
        return float(FreeCAD.Units.Quantity(arithmetic).Value) if arithmetic.strip() else None
    except (ValueError, RuntimeError):
        return None


def _unit(text: str) -> _Amount | None:
    """Reads a unit such as N*m, kg/m^3 or kg/(mm*s^2)."""
    unit = _Amount(1.0)
    if text and not UNIT.fullmatch(text):
        return None
    for operator, factor in re.findall(rf"([*/]?)({FACTOR})", text):
        for symbol, typed_power in re.findall(rf"({SYMBOL})\^?(-?[0-9]+)?", factor):
            power = int(typed_power or 1) * (-1 if operator == "/" else 1)
            if abs(power) > MAX_EXPONENT:
                return None
            try:
                # Within parentheses FreeCAD takes one unit, and no row of them that it would try to add up.
                base = FreeCAD.Units.Quantity(f"1 ({symbol})")
            except (ValueError, RuntimeError):
                return None
            unit = _Amount(unit.value * base.Value ** power,
                           tuple(old + power * new for old, new in zip(unit.exponents, base.Unit.Signature)))
    return unit
