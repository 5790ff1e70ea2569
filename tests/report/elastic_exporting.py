"""What the tests of elastic bodies' reports share: boxes as STEP, and a steel bar."""

import itertools

from exporting import ExportTest

E, POISSON, EXPANSION = 210000, 0.3, 12e-6
LENGTH, WIDTH, HEIGHT = 100, 10, 20
AREA = WIDTH * HEIGHT
BAR = ((0, 0, 0), (LENGTH, WIDTH, HEIGHT))
# Counter-clockwise from outside. A corner's number has the bits x, y, z.
BOX_FACES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]


def boxes_as_step(boxes, place=lambda point: point):
    """A part for each name, from its lowest and its highest corner. `place` moves every point."""
    entities = []

    def add(text):
        entities.append(f"#{len(entities) + 1}={text};")
        return f"#{len(entities)}"

    def triple(numbers):
        return "(" + ",".join(f"{number:.15E}" for number in numbers) + ")"

    def direction(numbers):
        return add(f"DIRECTION('',{triple(numbers)})")

    def shell(corners):
        def side(start, end):
            return [b - a for a, b in zip(corners[start], corners[end])]

        def edge(a, b):
            line = add(f"LINE('',{points[a]}," + add(f"VECTOR('',{direction(side(a, b))},1.)") + ")")
            return add(f"EDGE_CURVE('',{vertices[a]},{vertices[b]},{line},.T.)")

        def face(ring):
            u, v = side(ring[0], ring[1]), side(ring[0], ring[3])
            normal = [u[i - 2] * v[i - 1] - u[i - 1] * v[i - 2] for i in range(3)]
            frame = add(f"AXIS2_PLACEMENT_3D('',{points[ring[0]]},{direction(normal)},{direction(u)})")
            loop = ",".join(add(f"ORIENTED_EDGE('',*,*,{edges[min(a, b), max(a, b)]},{'.T.' if a < b else '.F.'})")
                            for a, b in zip(ring, ring[1:] + ring[:1]))
            bound = add("FACE_OUTER_BOUND(''," + add(f"EDGE_LOOP('',({loop}))") + ",.T.)")
            return add(f"ADVANCED_FACE('',({bound})," + add(f"PLANE('',{frame})") + ",.T.)")

        points = [add(f"CARTESIAN_POINT('',{triple(corner)})") for corner in corners]
        vertices = [add(f"VERTEX_POINT('',{point})") for point in points]
        edges = {(a, a + bit): edge(a, a + bit) for a in range(8) for bit in (1, 2, 4) if not a & bit}
        return add(f"CLOSED_SHELL('',({','.join(map(face, BOX_FACES))}))")

    units = ",".join(map(add, ("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))",
                               "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")))
    space = add(f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({units}))"
                "REPRESENTATION_CONTEXT('',''))")
    application = add("APPLICATION_CONTEXT('design')")
    for name, (low, high) in boxes.items():
        corners = [place(corner) for corner in itertools.product(*zip(low, high))]
        solid = add(f"MANIFOLD_SOLID_BREP('',{shell(corners)})")
        shape = add(f"ADVANCED_BREP_SHAPE_REPRESENTATION('',({solid}),{space})")
        product = add(f"PRODUCT('{name}','{name}','',(" + add(f"PRODUCT_CONTEXT('',{application},'')") + "))")
        formation = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        context = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")
        definition = add(f"PRODUCT_DEFINITION('design','',{formation},{context})")
        add("SHAPE_DEFINITION_REPRESENTATION(" + add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})") + f",{shape})")
    return "\n".join(["ISO-10303-21;", "HEADER;", "FILE_DESCRIPTION((''),'2;1');",
                      "FILE_NAME('','',(''),(''),'','','');", "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));", "ENDSEC;", "DATA;",
                      *entities, "ENDSEC;", "END-ISO-10303-21;", ""])


def face_near(point):
    return "face = { near = [" + ", ".join(f'"{number} mm"' for number in point) + "] }"


LEFT = face_near((0, WIDTH / 2, HEIGHT / 2))
RIGHT = face_near((LENGTH, WIDTH / 2, HEIGHT / 2))
CLAMPED = f'[support.wall]\ntype = "fixed"\n{LEFT}\n'


class ElasticExportTest(ExportTest):
    def study(self, tables, top="", material=f'e = "{E} MPa"\npoisson = {POISSON}', body='material = "m"', **model):
        self.write("bar.step", boxes_as_step(**{"boxes": {"Bar": BAR}, **model}))
        return self.write("bar.toml", f'model = "bar.step"\ngravity = false\n{top}\n'
                                      f'[material.m]\n{material}\nyield = "250 MPa"\nexpansion = {EXPANSION}\n'
                                      f'[body.bar]\npart = true\n{body}\n[elastic]\n{tables}')
