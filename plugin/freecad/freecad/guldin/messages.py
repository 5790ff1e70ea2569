"""The types of the engine's messages. docs/reference/serve.md describes each key."""

from __future__ import annotations

from typing import Any, Dict, List, Sequence, TypedDict, cast

# JSON whose keys are known only at run time: a command's options, and the results of an analysis.
Json = Dict[str, Any]
Coordinates = List[float]
PlacementRows = List[Sequence[float]]  # three rows of four


class Dimension(TypedDict, total=False):
    """Exponents, of which a missing one is 0."""

    length: float
    mass: float
    force: float
    angle: float
    name: str  # in declarations
    size: float  # in results: that of its unit in mm, kg, N and degrees


class QuantitySpec(TypedDict):
    name: str
    dimension: Dimension
    meaning: str
    group: str


class ModelPart(TypedDict, total=False):
    """It may also have the key `yield`, which Python cannot name here."""

    name: str
    id: str
    brep: str
    placements: list[PlacementRows]
    within: list[list[str]]
    material: str
    density: float
    mass: float
    e: float
    poisson: float
    expansion: float


class WarningJson(TypedDict, total=False):
    code: str
    message: str
    # These are from `warning_details`.
    path: str | None
    cause: str
    beside: bool


class Mark(TypedDict, total=False):
    type: str
    role: str
    path: str
    label: str
    colour: str
    at: Coordinates
    direction: Coordinates
    length: float
    lines: list[list[Coordinates]]
    triangles: list[Coordinates]
    moves: list[list[Coordinates]]


class ErrorData(TypedDict, total=False):
    code: str
    message: str
    table: str | None
    name: str | None
    key: str | None
    cause: str
    marks: list[Mark]


class Cell(TypedDict):
    text: str
    number: float | None


class Row(TypedDict):
    path: str
    cells: list[Cell]
    remark: str | None


class Column(TypedDict):
    title: str
    numeric: bool
    meaning: str | None


class Block(TypedDict, total=False):
    """A heading, a note, a table or a figure of a document."""

    type: str
    text: str
    title: str
    columns: list[Column]
    rows: list[Row]
    caption: str
    svg: str
    role: str | None
    combination: str | None
    fold: str | None


def below_heading(blocks: Sequence[Block]) -> list[Block]:
    """Drops the model's name and the first heading, for a host that has a title of its own."""
    first = next((index + 1 for index, block in enumerate(blocks) if block["type"] == "heading"), 0)
    return list(blocks[first:])


class VerdictJson(TypedDict):
    text: str
    tone: str
    worst_cuts: list[str]
    unknown: bool
    coarse: bool


class FieldPlane(TypedDict):
    through: Coordinates
    normal: Coordinates


class Scale(TypedDict):
    """One of a field's `scales`, without its values."""

    name: str
    label: str
    title: str
    unit: str
    top: float
    colours: list[str]
    ticks: list[str]


class Result(TypedDict, total=False):
    """What a command or `run` answers. `topic` reads the results of its analyses."""

    title: str
    units: dict[str, str]
    warnings: list[WarningJson]
    warning_details: list[WarningJson]
    document: list[Block]
    text: str
    marks: list[Mark]
    fields: list[Json]
    dimensions: dict[str, dict[str, dict[str, Dimension]]]  # by table, name and key
    verdict: VerdictJson
    paths: list[str]
    safety_factors: list[str]
    check: Json
    timing: dict[str, float]
    # The workbench adds these two to a study's result.
    plane: dict[str, Coordinates]
    error: ErrorData


def topic(result: Result, name: str) -> Json:
    """The results of one analysis, such as "section" or "support". Empty if there are none."""
    return cast(Json, result.get(name) or {})


class Progress(TypedDict):
    step: str
    share: float | None


class Material(TypedDict):
    name: str
    description: str
    density: float


class Segment(TypedDict):
    start: Coordinates
    middle: Coordinates | None


class ProfileOutline(TypedDict):
    name: str
    loops: list[list[Segment]]


class Axis(TypedDict):
    through: Coordinates
    direction: Coordinates


class Description(TypedDict):
    planar: bool
    centre: Coordinates
    near: Coordinates
    normal: Coordinates
    axis: Axis | None
    pattern: list[list[int]] | None


class FieldSpec(TypedDict):
    key: str
    label: str
    kind: str
    help: str
    dimension: Dimension
    placeholder: str
    choices: list[str]
    words: list[str]
    least: int
    most: int | None
    shown_by: str | None
    shown_for: list[str]
    advanced: bool


class FormSpec(TypedDict):
    table: str
    title: str
    help: str
    fields: list[FieldSpec]


class ItemJson(TypedDict):
    """One table of a study, with its values as they would be typed."""

    table: str
    name: str
    values: dict[str, str]


class KeyEdit(TypedDict):
    key: list[str]
    toml: str
