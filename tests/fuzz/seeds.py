"""seeds.py TARGET FOLDER: writes the first inputs of a fuzz target to FOLDER/seeds, and its dictionary to FOLDER/words.

Without arguments it lists the targets.
"""

import gzip
import io
import json
import re
import struct
import sys
import tomllib
import zipfile
from pathlib import Path

from ezdxf.lldxf.tagwriter import BinaryTagWriter
from ezdxf.lldxf.types import cast_tag_value

ROOT = Path(__file__).resolve().parents[2]

SQUARE = "10 0 20 0 10 6 20 0 10 6 20 6 10 0 20 6"
ENTITIES = [
    f"0 LWPOLYLINE 8 A 90 4 70 1 38 0 {SQUARE} 42 0.4 0 CIRCLE 8 \\U+00C4 10 3 20 3 40 1 210 0 220 0 230 -1",
    "0 ARC 10 0 20 0 40 3 50 0 51 180 0 LINE 10 -3 20 0 30 0 11 3 21 0 31 0 0 TEXT 1 a",
    "0 ELLIPSE 10 0 20 0 11 4 21 0 40 0.5 41 0 42 6.283185307179586",
    "0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 4 20 0 0 VERTEX 70 16 10 9 20 9 0 SEQEND",
    "0 POLYLINE 70 8 0 VERTEX 10 0 20 0 30 1 0 VERTEX 10 4 20 0 0 VERTEX 10 4 20 3 0 VERTEX 10 0 20 3 30 5 0 SEQEND",
    f"0 SPLINE 70 3 71 2 40 0 40 1 40 2 40 3 40 4 {SQUARE}",
    "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.7 41 1 10 2 20 0 10 2 20 2 10 0 20 2"
    " 0 LWPOLYLINE 10 0 20 2 10 0 20 0 10 2 20 0",
    "0 SPLINE 71 3 12 1 22 1 11 0 21 0 11 3 21 4 11 6 21 0 0 LINE 10 0 20 0 11 6 21 0",
    "0 INSERT 2 B 10 1 20 2 41 2 42 -1 50 30 70 2 71 2 44 20 45 20",
    f"0 HATCH 70 1 91 2 92 2 72 0 73 1 93 4 {SQUARE} 97 0 92 0 93 1 72 2 10 3 20 3 40 1 50 0 51 360 73 1 97 0 75 0",
    "0 HATCH 91 1 92 1 93 3 72 1 10 -4 20 0 11 0 21 -2 72 4 94 1 73 0 74 0 95 4 96 2 40 0 40 0 40 1 40 1 10 0 20 -2"
    " 10 4 20 0 97 0 72 3 10 0 20 0 11 4 21 0 40 0.5 50 0 51 180 73 1 97 0 75 0",
    "0 SOLID 10 0 20 0 11 2 21 0 12 0 22 2 13 2 23 2",
]
PREAMBLE = ("0 SECTION 2 HEADER 9 $ACADVER 1 AC1015 9 $DWGCODEPAGE 3 ANSI_1252 9 $INSUNITS 70 4 0 ENDSEC"
            " 0 SECTION 2 TABLES 0 TABLE 2 LAYER 0 LAYER 2 A 70 0 62 7 0 ENDTAB 0 ENDSEC"
            " 0 SECTION 2 BLOCKS 0 BLOCK 2 B 10 0 20 0 0 CIRCLE 10 1 20 1 40 2 0 ENDBLK 0 ENDSEC")


def dxf():
    for entities in ENTITIES:
        words = f"{PREAMBLE if 'INSERT' in entities or ' 8 A' in entities else ''} 0 SECTION 2 ENTITIES".split()
        words += f"{entities} 0 ENDSEC 0 EOF".split()
        yield "\n".join(words) + "\n"
        stream = io.BytesIO()
        writer = BinaryTagWriter(stream, dxfversion="AC1009" if "POLYLINE 70" in entities else "AC1015")
        writer.write_signature()
        for code, value in zip(map(int, words[::2]), words[1::2]):
            writer.write_tag2(code, cast_tag_value(code, value))
        yield stream.getvalue()


def encodings(*texts):
    for text in texts:
        yield from (text, text.encode("utf-16"), text.replace("\n", "\r\n").encode("cp1252"))


def points():
    return encodings("x [cm],y [cm]\n0,0\n4.5,0\n4.5,3\n0,3\n", "# arc\nNr;X;Y;Z\n1;0;0;0\n2;1,5;0;1\n3;2;1.000,5;2\n",
                     "0 0\n9 0\n9 9\n0 9\n0 0\n\n2 2\n4 2\n4 4\n2 2\n", 'sep=\t\n"x"\t"y"\n0\t0\n1 in\t0\n1e1\t7\n')


def table():
    return encodings('part,density (g/cm³),mass,material\n"Bolt, M8",7.85,,\nmotor,,1.5 kg,\narm,,,steel\n',
                     "sep=;\nTitle\nPart;Mass [g]\n# none\na;1.234,5\nb;2,5\n")


def stl():
    def tetrahedron(low, high):
        a, b, c, d = (low, low, low), (high, low, low), (low, high, low), (low, low, high)
        return [(a, c, b), (a, b, d), (b, c, d), (a, d, c)]

    for mesh in (tetrahedron(0, 9), tetrahedron(0, 9) + tetrahedron(1, 2), tetrahedron(0, 9) + tetrahedron(0, -4)):
        loops = ("".join("vertex {} {} {}\n".format(*corner) for corner in face) for face in mesh)
        facets = "".join(f"facet\nouter loop\n{loop}endloop\nendfacet\n" for loop in loops)
        yield from encodings(f"solid a\n{facets}endsolid\n")
        yield struct.pack("<80xI", len(mesh)) + b"".join(struct.pack("<12x9f2x", *sum(face, ())) for face in mesh)


def step():
    """The examples without the inside of their solids, of which the scanner understands nothing."""
    for file in sorted(ROOT.glob("examples/*.step")):
        entities = dict(re.findall(r"(#\d+) ?= ?([^;]*);", file.read_text(encoding="utf-8")))
        pending = [name for name, body in entities.items() if re.match("PRODUCT|SHAPE_|CONTEXT_D|NEXT_|PROPERTY", body)]
        kept = {}
        while pending:
            if (name := pending.pop()) not in kept:
                kept[name] = "CLOSED_SHELL('\\X2\\00C4\\X0\\',())" if "_SHELL" in entities[name] else entities[name]
                pending += re.findall(r"#\d+", kept[name])
        text = "ISO-10303-21;\nHEADER;\n/* a */FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n"
        text += "".join(f"{name}={' '.join(body.split())};\n" for name, body in kept.items())
        text += "ENDSEC;\nEND-ISO-10303-21;\n"
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as packed:
            packed.writestr("a.stp", text)
        yield from (text, gzip.compress(text.encode()), archive.getvalue())


def expression():
    return ["7850 kg/m^3", "P*cos(30 deg)", "2*section.arm.ixx", "6 kN / 2 m", "max(1 in, 2.5e1 mm) - sqrt(4 mm²)",
            "atan2(1, -2)^0.5", "5' 3 1/2\"", "1,2,3:0,0,1", "z=10", "−3 N·m × π"]


def study():
    """The examples, and the manual's pieces of TOML."""
    texts = [file.read_text(encoding="utf-8") for file in sorted(ROOT.glob("examples/**/*.toml"))]
    for page in sorted(ROOT.glob("docs/**/*.md")):
        texts += re.findall(r"```toml\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    return [re.sub(r"(?m)^#.*\n", "", text) for text in texts]


def solve():
    """Without models, as Open CASCADE would take most of the time."""
    return [text for text in study() if ".step" not in text]


def edit():
    typed = ["load.P.at|face 6; face 7", "load.P.at|edge near (0, 5, 10)", "load.P.force|0, -4 kN",
             "rope.r.path|A, (0, 2), around D radius 50 mm cw", "combination.c.factors|dead = 1.35, live = 1.5",
             "check.c.that|cut.arm.safety_factor >= 2", 'body.b.parts|arm, "Bolt, M8"', "support.A.type|roller",
             "points.Z.value|1,2"]
    yield from (f"type|{text}\n\n" for text in typed)
    for number, text in enumerate(study()):
        try:
            tables = tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            continue
        items = [f"{kind}.{name}" for kind, names in tables.items() if isinstance(names, dict) for name in names]
        for item in items[number % 3::6]:
            edits = [f"rename-item|{item}|new", f"remove-item|{item}|", f"set|{item}.at|[1, 2]\nremove|{item}|",
                     f"add|{item}.a|\nrename|{item}|b c", f"type|{typed[number % len(typed)]}"]
            yield f"{edits[(number + len(item)) % len(edits)]}\n\n{text}"


def request():
    box = {"parts": [{"id": "box", "density": 7850, "placements": [[[1, 0, 0, 5], [0, 1, 0, 0], [0, 0, 1, 0]]]}]}
    boom = (ROOT / "examples/statics/boom.toml").read_text(encoding="utf-8")
    edits = [{"table": "load", "name": "P", "values": {"at": "A", "force": "0, -4 kN"}},
             {"table": "points", "name": "A", "rename": "E"}, {"key": ["units", "length"], "toml": '"m"'}]
    calls = [("hello", {}), ("cancel", {"id": 1}), ("shutdown", {}), ("profiles", {"pattern": "IPE 1", "units": "cm"}),
             ("profile", {"name": "RHS 100x50x4"}), ("quantities", {"kind": "cut"}),
             ("section", {"file": "L 50x40x5", "no-torsion": True, "digits": 4, "include": ["text", "marks"]}),
             ("revolve", {"file": "CHS 20x2", "axis": "50,0:0,1"}), ("curve", {"file": "IPE 80", "progress": True}),
             ("mass", {"model": box, "about": [0, 0, 10], "mass-units": "g", "include": ["document"]}),
             ("section", {"model": box, "face": [2], "no-torsion": True}), ("surface", {"model": box, "face": 1}),
             ("info", {"model": box}), ("describe", {"model": box, "edge": 1}), ("scene", {"model": box}),
             ("describe", {"file": "IPE 80", "at": [1, 2, 0]}), ("outline", {"file": "IPE 80", "input-units": "mm"}),
             ("run", {"study": boom, "set": {}, "include": ["marks", "dimensions"]}),
             ("edit", {"study": boom, "edits": edits})]
    messages = [{"jsonrpc": "2.0", "id": 1, "method": method, "params": params} for method, params in calls]
    texts = [json.dumps(message, indent=0) for message in messages + [messages[:5]]]
    return texts + ["\f".join([texts[4], texts[1], texts[2]])]


# Each target's seeds, and the sources whose short string literals are its dictionary.
TARGETS = {
    "dxf": (dxf, "geometry/drawing/dxf_*.cpp"),
    "points": (points, "geometry/drawing/point_list.cpp core/table.cpp core/units.cpp"),
    "stl": (stl, "geometry/read/mesh/stl_reader.cpp"),
    "step": (step, "geometry/read/step_*.cpp"),
    "table": (table, "core/table.cpp core/units.cpp catalogue/materials.cpp"),
    "expression": (expression, "core/expression*.cpp core/units.cpp"),
    "study": (study, "study/file/*.cpp"),
    "solve": (solve, "study/file/*.cpp"),
    "edit": (edit, "plugin/forms/*.cpp"),
    "request": (request, "plugin/*.cpp study/command*.cpp"),
}


def main(target, folder):
    seeds, sources = TARGETS[target]
    (folder / "seeds").mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds()):
        (folder / "seeds" / str(number)).write_bytes(seed if isinstance(seed, bytes) else seed.encode())
    code = b"".join(file.read_bytes() for pattern in sources.split() for file in ROOT.glob(pattern))
    words = sorted(set(re.findall(rb'"([^"\\\s/]{1,48})"', code)))
    (folder / "words").write_text("".join('"\\x' + word.hex(" ").replace(" ", "\\x") + '"\n' for word in words))


if __name__ == "__main__":
    if len(sys.argv) == 1:
        print(*TARGETS)
    else:
        main(sys.argv[1], Path(sys.argv[2]))
