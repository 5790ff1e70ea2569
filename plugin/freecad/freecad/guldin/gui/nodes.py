"""Makes Coin's nodes."""

from __future__ import annotations

from typing import Sized

from pivy import coin


def node(kind: type[coin.SoNode], **fields: object) -> coin.SoNode:
    """A list or an array gives the values of a field that has many."""
    made = kind()
    for name, value in fields.items():
        if not isinstance(value, tuple) and isinstance(value, Sized):
            getattr(made, name).setValues(0, len(value), value)
        else:
            getattr(made, name).setValue(value)
    return made


def separator(*children: coin.SoNode) -> coin.SoSeparator:
    group = coin.SoSeparator()
    for child in children:
        group.addChild(child)
    return group
