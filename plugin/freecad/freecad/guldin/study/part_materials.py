"""What a study's parts are made of, in the terms of its text: built-in materials by name, and FreeCAD's as tables."""

from __future__ import annotations

import json
import re
from typing import Collection, Mapping, Sequence

from ..cards import Card
from ..errors import Refusal
from ..undrawn import Item
from .entries import Entry
from .model import Product

PAIR = re.compile(r'([^=,;]+)=\s*(\{[^}]*\}|"[^"]*"|[^,;]*)')  # Pin = brass, Nut = { mass = 2 }
UNITS = {"density": " kg/m^3", "e": " MPa", "yield": " MPa"}


class PartMaterials:
    def __init__(self, taken: Collection[str]) -> None:
        """`taken` are the names of the study's own materials."""
        self._taken = {name.lower() for name in taken}
        self._names: dict[Card, str] = {}
        self._of_bodies: dict[str, str] = {}  # by a product's name: what its body states it to be made of

    def name_of(self, card: Card) -> str:
        """The prefix keeps a card that is called Steel from standing in for the built-in material."""
        if card not in self._names:
            name = stem = "FreeCAD_" + re.sub(r"\W+", "_", card.name, flags=re.ASCII).strip("_")
            count = 1
            while name.lower() in self._taken:
                count += 1
                name = f"{stem}_{count}"
            self._taken.add(name.lower())
            self._names[card] = name
        return self._names[card]

    def entries(self) -> list[Entry]:
        """A table for each of FreeCAD's materials that has been given a name."""
        return [Entry("material", name, {key: f"{value!r}{UNITS.get(key, '')}"
                                         for key, value in {"density": card.density, **card.figures}.items() if value})
                for card, name in self._names.items()]

    def complete(self, body: Entry, products: Sequence[Product], items: Sequence[Item]) -> None:
        """Gives a body or a mass the materials of its parts, except for those that it states itself.

        A mass that states none weighs a part as its body does.
        """
        typed = body.text("materials")
        if typed and "=" not in typed:
            raise Refusal("bad-value", "Materials by part: give pairs such as Pin = brass, rather than a file.")
        named = {name.strip().lower(): value.strip() for name, value in PAIR.findall(typed)}
        is_stated = bool({"material", "density"} & body.values.keys())
        inherited = {} if is_stated else {one.name: self._of_bodies[one.name] for one in products
                                          if one.name in self._of_bodies}
        if body.table == "body":
            self._note_stated(body, products, named)
        own = {(one.substance.material, one.substance.density, one.substance.mass) for one in products}
        material, density, mass = own.pop()
        if material and not (own or density or mass or inherited):
            # The text is then the same whether the body or its parts name the material, and is not solved again.
            body.values.setdefault("material", material)
        rows = {one.name: inherited.get(one.name) or self._row(one, body) for one in products
                if one.name.lower() not in named}
        rows.update({item.name: _table(item.keys) for item in items})
        pairs = (f"{name} = {row}" for name, row in rows.items() if row)
        body.values["materials"] = ", ".join(filter(None, [typed, *pairs]))

    def _note_stated(self, body: Entry, products: Sequence[Product], named: Mapping[str, str]) -> None:
        keys = [f"{key} = {_quoted(body.text(key))}" for key in ("material", "density") if key in body.values]
        for product in products:
            if product.name.lower() in named:
                self._of_bodies[product.name] = named[product.name.lower()]
            elif keys:
                self._of_bodies[product.name] = self._row(product, body) or _table(keys)

    def _row(self, product: Product, body: Entry) -> str:
        """The body's own material or density overrides the part's, but not its known mass."""
        own = product.substance
        stated = "material" in body.values
        material = "" if stated else own.material
        # A part with a known mass carries stress only if it has a material, which it cannot without a modulus.
        if not stated and own.card and (own.card.modulus or (own.card.yield_strength and not own.mass)):
            material = self.name_of(own.card)
        keys = [f"material = {_quoted(material)}"] if material else []
        if own.mass:
            keys += [f"mass = {own.mass!r}", *(own.sheet.keys() if own.sheet else ())]
        elif "density" in body.values and material:
            keys.append(f'density = "{body.values["density"]}"')
        elif own.density and not stated and "density" not in body.values:
            keys.append(f'density = "{own.density:.15g} kg/m^3"')
        return _table(keys) if keys else ""


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _table(keys: Sequence[str]) -> str:
    return f"{{ {', '.join(keys)} }}"
