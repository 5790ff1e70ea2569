"""Draws a surface in the bands of a colour scale."""

from __future__ import annotations

from typing import Sequence

import numpy
from pivy import coin
from PySide import QtGui

from ...study.surface import Surface
from ..nodes import node, separator

TEXELS = 2048
DEPTH_STEPS = 1500  # by which it lies behind its edges and a selected face, though its points are rounded
EDGE_COLOUR = (0.1, 0.1, 0.1)
# Most of a colour is unlit, so that it can be found in the legend; the rest shows the shape.
UNLIT, LIT = (0.62,) * 3, (0.4,) * 3


class SurfaceNode:
    """A value is a place in a texture of bands. Colours at the points would blend to some that the scale lacks."""

    def __init__(self, surface: Surface) -> None:
        self.surface = surface
        self._factor: float | None = None
        self._scale: int | None = None
        self._points, self._values = coin.SoCoordinate3(), coin.SoTextureCoordinate2()
        self._bands = node(coin.SoTexture2, wrapS=coin.SoTexture2.CLAMP, wrapT=coin.SoTexture2.CLAMP)
        triangles, edges = (numpy.pad(rows, ((0, 0), (0, 1)), constant_values=-1).ravel().tolist()
                            for rows in (surface.triangles, surface.edges))
        faces = separator(
            node(coin.SoShapeHints, vertexOrdering=coin.SoShapeHints.COUNTERCLOCKWISE),
            node(coin.SoMaterial, emissiveColor=UNLIT, diffuseColor=LIT, ambientColor=(0, 0, 0)),
            node(coin.SoPolygonOffset, factor=2, units=DEPTH_STEPS),
            node(coin.SoComplexity, textureQuality=0.1),  # neither smoothed nor scaled down
            self._bands, self._values, node(coin.SoNormal, vector=surface.normals()),
            node(coin.SoIndexedFaceSet, coordIndex=triangles))
        self.root = separator(
            node(coin.SoTranslation, translation=tuple(surface.origin)), self._points, faces,
            node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR), node(coin.SoBaseColor, rgb=EDGE_COLOUR),
            node(coin.SoDrawStyle, lineWidth=1), node(coin.SoIndexedLineSet, coordIndex=edges))

    def deform(self, factor: float) -> None:
        if factor != self._factor:
            self._factor = factor
            self._points.point.setValues(0, len(self.surface.points), self.surface.deformed(factor))

    def paint(self, scale: int, colours: Sequence[str]) -> None:
        """A value over the top of the scale takes the top's colour."""
        if scale != self._scale:
            self._scale = scale
            shares = self.surface.values[:, scale]
            self._values.point.setValues(0, len(shares), numpy.column_stack([shares, numpy.zeros_like(shares)]))
        bands = numpy.array([QtGui.QColor(colour).getRgb()[:3] for colour in colours], "u1")
        texels = bands[numpy.arange(TEXELS) * len(colours) // TEXELS]
        self._bands.image.setValue(coin.SbVec2s(TEXELS, 1), 3, texels.tobytes())
