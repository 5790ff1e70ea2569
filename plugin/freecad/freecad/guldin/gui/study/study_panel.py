"""The task panel of a study itself."""

from __future__ import annotations

from FreeCAD import Vector
from PySide import QtGui

from ...study import elastic
from ...study.tree import StudyObject
from ..actions import icon
from .panel import Panel
from .suggestions import modelled_bodies

DOWN = {sign + name: axis * factor for sign, factor in (("−", -1), ("+", 1))
        for name, axis in (("Z", Vector(0, 0, 1)), ("Y", Vector(0, 1, 0)), ("X", Vector(1, 0, 0)))}


class StudyPanel(Panel):
    def __init__(self, study: StudyObject) -> None:
        super().__init__(study, "Study", icon("study"))
        self.rows.setVerticalSpacing(4)
        title = QtGui.QLineEdit(study.Label)
        title.textEdited.connect(lambda text: self._set("Label", text.strip() or study.Name))
        self.add_row("Title", title)

        gravity = QtGui.QCheckBox("Bodies, members and masses have weight")
        gravity.setChecked(study.Gravity)
        gravity.toggled.connect(lambda on: self._set("Gravity", on))
        self.add_row("Gravity", gravity)

        directions = dict(DOWN)
        if study.GravityDirection not in directions.values():
            directions["{:.4g}, {:.4g}, {:.4g}".format(*study.GravityDirection)] = Vector(study.GravityDirection)
        down = QtGui.QComboBox()
        down.addItems(list(directions))
        down.setCurrentIndex(list(directions.values()).index(study.GravityDirection))
        down.activated.connect(lambda _: self._set("GravityDirection", directions[down.currentText()]))
        self.add_row("Down is", down)

        theory = QtGui.QComboBox()
        theory.setObjectName("Elastic")
        theory.addItems(elastic.CHOICES)
        theory.setCurrentIndex(elastic.CHOICES.index(study.Elastic))
        theory.activated.connect(lambda _: self._set("Elastic", theory.currentText()))
        self.add_row("Elastic bodies", theory)

        for body in modelled_bodies(study):
            self.add_row(f"Material of {body.ItemName}", self.material_editor(body))

    def _set(self, name: str, value: object) -> None:
        setattr(self.study, name, value)
        self.edited()
