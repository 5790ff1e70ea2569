// From the numbers that html_viewer.cpp packs to what is drawn. Lengths are steps of its grid.

const GRID_STEPS = 2 ** 18;
const SCALE_STEPS = 4000;
const BANDS = 10;
const CREASE = Math.cos(40 * Math.PI / 180);

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const unit = (a) => {
  const length = Math.sqrt(dot(a, a)) || 1;
  return [a[0] / length, a[1] / length, a[2] / length];
};

function unpacked(text, stride) {
  const bytes = atob(text);
  const numbers = [];
  let zigzag = 0;
  let weight = 1;
  for (let i = 0; i < bytes.length; ++i) {
    const byte = bytes.charCodeAt(i);
    zigzag += (byte % 128) * weight;
    weight *= 128;
    if (byte >= 128) continue;
    const before = numbers.length < stride ? 0 : numbers[numbers.length - stride];
    numbers.push(before + (zigzag % 2 ? -(zigzag + 1) / 2 : zigzag / 2));
    zigzag = 0;
    weight = 1;
  }
  return numbers;
}

function triples(numbers) {
  return Array.from({length: numbers.length / 3}, (_, i) => numbers.slice(3 * i, 3 * i + 3));
}

const unpackedPoints = (text) => triples(unpacked(text, 3));

// For each corner: its place, its normal, and its value from 0 to 1. A normal is smoothed except at a crease.
function surfaceOf(points, triangles, normals, valueAt) {
  const sums = points.map(() => [0, 0, 0]);
  triangles.forEach((corners, t) => {
    for (const corner of corners) for (let i = 0; i < 3; ++i) sums[corner][i] += normals[t][i];
  });
  const smooth = sums.map(unit);
  const surface = new Float32Array(21 * triangles.length);
  triangles.forEach((corners, t) => corners.forEach((corner, i) => {
    const at = 21 * t + 7 * i;
    surface.set(points[corner], at);
    surface.set(dot(smooth[corner], normals[t]) > 0.9 ? smooth[corner] : normals[t], at + 3);
    surface[at + 6] = valueAt(corner, t);
  }));
  return surface;
}

// The ends of the rims and creases, in pairs.
function edgesOf(points, triangles, normals) {
  const open = new Map();
  const ends = [];
  triangles.forEach((corners, t) => corners.forEach((from, i) => {
    const to = corners[(i + 1) % 3];
    const key = Math.min(from, to) * points.length + Math.max(from, to);
    const other = normals[open.get(key)];
    if (!other) return open.set(key, t);
    open.delete(key);
    const haveArea = dot(other, other) * dot(normals[t], normals[t]) > 0;
    if (haveArea && Math.abs(dot(other, normals[t])) < CREASE) ends.push(points[from], points[to]);
  }));
  for (const key of open.keys()) ends.push(points[Math.floor(key / points.length)], points[key % points.length]);
  return new Float32Array(ends.flat());
}

function markOf(label) {
  const {kind, colour, at, lines, triangles} = label.dataset;
  return {label, kind, colour, at: unpacked(at, 3), ends: unpackedPoints(lines), corners: unpackedPoints(triangles)};
}

function shapeOf(model, view) {
  const displacements = unpackedPoints(view.dataset.displacements);
  const points = unpackedPoints(model.dataset.points);
  displacements.forEach((displacement, i) => displacement.forEach((along, axis) => points[i][axis] += along));
  const triangles = triples(unpacked(model.dataset.corners, 1));
  const normals = triangles.map(([a, b, c]) => unit(cross(minus(points[b], points[a]), minus(points[c], points[a]))));

  const scale = view.querySelector('.scale');
  const values = scale && unpacked(scale.dataset.values, 1);
  const partEnds = unpacked(model.dataset.partEnds, 1);
  let part = 0;
  const valueAt = (corner, triangle) => {
    if (values) return values[corner] / SCALE_STEPS;
    while (3 * triangle >= partEnds[part]) ++part;
    return (part % BANDS + 0.5) / BANDS;
  };
  return {
    points,
    triangles,
    surface: surfaceOf(points, triangles, normals, valueAt),
    edges: edgesOf(points, triangles, normals),
    bands: scale && Array.from(scale.querySelectorAll('i'), (band) => band.dataset.colour).reverse(),
    marks: Array.from(view.querySelector('.marks').children, markOf),
  };
}

// Whether a triangle lies between this point and the eye. The point may be a little under the flat triangles that
// stand for a curved face.
function isCovered(shape, point, toEye) {
  return shape.triangles.some(([a, b, c]) => {  // Möller and Trumbore
    const first = minus(shape.points[b], shape.points[a]);
    const second = minus(shape.points[c], shape.points[a]);
    const offset = minus(point, shape.points[a]);
    const p = cross(toEye, second);
    const determinant = dot(first, p);
    const u = dot(offset, p) / determinant;
    if (!(u >= 0 && u <= 1)) return false;
    const q = cross(offset, first);
    const v = dot(toEye, q) / determinant;
    return v >= 0 && u + v <= 1 && dot(second, q) / determinant > 0.003 * GRID_STEPS;
  });
}
