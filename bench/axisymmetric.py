"""An independent answer for shafts in tension: six-node axisymmetric triangles, fine enough for 0.05 %."""
import gmsh
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import spsolve

Array = NDArray[np.float64]

NODES = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (0.5, 0.0), (0.5, 0.5), (0.0, 0.5)]
# Radon's rule of degree 5.
RULE = [((1 / 3, 1 / 3), 9 / 40)] + [
    (point, (155 + sign * 15**0.5) / 1200)
    for sign in (-1, 1)
    for a in [(6 + sign * 15**0.5) / 21]
    for point in ((a, a), (1 - 2 * a, a), (a, 1 - 2 * a))]


def strain_matrices(corners: Array, r: float, s: float) -> tuple[Array, Array]:
    """By element: from its displacements to the radial, axial, hoop and shear strain; and the volume per radian."""
    t = 1 - r - s
    shape = np.array([t * (2 * t - 1), r * (2 * r - 1), s * (2 * s - 1), 4 * t * r, 4 * r * s, 4 * s * t])
    slopes = np.array([[1 - 4 * t, 4 * r - 1, 0, 4 * (t - r), 4 * s, -4 * s],
                       [1 - 4 * t, 0, 4 * s - 1, -4 * r, 4 * r, 4 * (t - s)]])
    jacobians = slopes @ corners
    gradients = np.linalg.inv(jacobians) @ slopes
    radii = np.maximum(corners[:, :, 0] @ shape, 1e-12)
    b = np.zeros((len(corners), 4, 12))
    b[:, 0, 0::2] = b[:, 3, 1::2] = gradients[:, 0]
    b[:, 1, 1::2] = b[:, 3, 0::2] = gradients[:, 1]
    b[:, 2, 0::2] = shape / radii[:, None]
    return b, np.abs(np.linalg.det(jacobians)) * radii / 2


def peak_von_mises(notch: list[int], radius: float, poisson: float) -> float:
    """Of Gmsh's current face, with x as the radius, on its curves `notch` of that radius.

    The face slides on y = 0, and is pulled by a stress of 1 at its greatest y.
    """
    fields = gmsh.model.mesh.field
    distance, size = fields.add("Distance"), fields.add("MathEval")
    fields.setNumbers(distance, "CurvesList", notch)
    fields.setNumber(distance, "NumPointsPerCurve", 300)
    fields.setString(size, "F", f"{radius / 70} + 0.12 * F{distance}")
    fields.setAsBackgroundMesh(size)
    gmsh.option.setNumber("Mesh.MeshSizeExtendFromBoundary", 0)
    gmsh.model.mesh.generate(2)
    gmsh.model.mesh.setOrder(2)
    tags, places, _ = gmsh.model.mesh.getNodes()
    points = np.zeros((int(tags.max()) + 1, 2))
    points[tags.astype(int)] = places.reshape(-1, 3)[:, :2]
    triangles = gmsh.model.mesh.getElementsByType(9)[1].reshape(-1, 6).astype(int)
    unknowns = (2 * triangles[:, :, None] + np.arange(2)).reshape(-1, 12)

    hooke = np.diag([2.0, 2, 2, 1])
    hooke[:3, :3] += 2 * poisson / (1 - 2 * poisson)
    blocks = np.zeros((len(triangles), 12, 12))
    for (r, s), weight in RULE:
        b, volumes = strain_matrices(points[triangles], r, s)
        blocks += weight * volumes[:, None, None] * (b.transpose(0, 2, 1) @ hooke @ b)
    matrix = coo_matrix((blocks.ravel(), (np.repeat(unknowns, 12), np.tile(unknowns, 12).ravel()))).tocsr()
    forces = np.zeros(matrix.shape[0])
    for line in gmsh.model.mesh.getElementsByType(8)[1].reshape(-1, 3).astype(int):
        if points[line, 1].min() > points[:, 1].max() * (1 - 1e-9):
            radii = points[line, 0]
            forces[2 * line + 1] += abs(radii[1] - radii[0]) * radii * np.array([1, 1, 4]) / 6
    free = np.intersect1d(np.flatnonzero(points.ravel() > 1e-9 * radius), unknowns)
    displacements = np.zeros_like(forces)
    displacements[free] = spsolve(matrix[free][:, free].tocsc(), forces[free])

    sums, counts = np.zeros((len(points), 4)), np.zeros(len(points))
    for node, (r, s) in enumerate(NODES):
        strains = strain_matrices(points[triangles], r, s)[0] @ displacements[unknowns][:, :, None]
        np.add.at(sums, triangles[:, node], strains[:, :, 0] @ hooke)
        np.add.at(counts, triangles[:, node], 1)
    on_notch = np.concatenate([gmsh.model.mesh.getNodes(1, curve, True)[0] for curve in notch]).astype(int)
    radial, axial, hoop, shear = (sums[on_notch] / counts[on_notch, None]).T
    return float(np.sqrt(((radial - axial)**2 + (axial - hoop)**2 + (hoop - radial)**2) / 2 + 3 * shear**2).max())
