#include "geometry/drawing/dxf/curves.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "core/warnings.hpp"
#include "geometry/drawing/dxf/entities.hpp"
#include "geometry/drawing/wide_polylines.hpp"

namespace guldin {
namespace {

constexpr double kDegree = kPi / 180;

struct Vertex {
  Vec3 at;
  double bulge = 0;  // these three are of the edge that leaves it
  double start_width = 0;
  double end_width = 0;

  [[nodiscard]] bool is_wide() const { return start_width > 0 || end_width > 0; }
};

// Counter-clockwise. Ends that are a whole turn apart, to within `slack`, make a whole turn.
double sweep_between(double from, double to, double turn, double slack) {
  const double sweep = to - from;
  if (std::abs(sweep) > turn / 2 && std::abs(std::remainder(sweep, turn)) <= slack) return 2 * kPi;
  return (sweep - turn * std::floor(sweep / turn)) / turn * 2 * kPi;
}

double sweep_in_degrees(const DxfRecord& arc) {
  return sweep_between(arc.needed_number(50), arc.needed_number(51), 360, 1e-9);
}

void draw_vertices(const std::vector<Vertex>& vertices, bool closed, DrawingPen& pen) {
  for (std::size_t i = 0; i + (closed ? 0 : 1) < vertices.size(); ++i) {
    pen.edge(vertices[i].at, vertices[(i + 1) % vertices.size()].at, vertices[i].bulge);
  }
}

// `like` gives the default widths, for a record that states none.
Vertex vertex_of(const DxfRecord& record, const Vertex& like = {}) {
  const Vec3 at = record.needed_point(10);
  return {{at.x, at.y, 0},
          record.number(42),
          std::abs(record.number(40, like.start_width)),
          std::abs(record.number(41, like.end_width))};
}

std::vector<Vertex> vertices_in(const DxfRecord& record) {
  std::vector<Vertex> vertices;
  for (const DxfRecord& vertex : record.split_at(10)) vertices.push_back(vertex_of(vertex));
  return vertices;
}

WidePolyline draw_with_widths(const DxfRecord& polyline, const std::vector<Vertex>& vertices, DrawingPen& pen) {
  const bool closed = polyline.flag(70, 1);
  const auto for_edges = [&](bool wide, const auto& action) {
    for (std::size_t i = 0; i + (closed ? 0 : 1) < vertices.size(); ++i) {
      if (vertices[i].is_wide() == wide) action(vertices[i], vertices[(i + 1) % vertices.size()].at);
    }
  };
  std::vector<WideEdge> edges;
  for_edges(true, [&](const Vertex& from, const Vec3& to) {
    if (norm(to - from.at) <= 1e-12 * norm(to)) return;
    pen.edge(from.at, to, from.bulge);
    const double sweep = std::abs(from.bulge) < 1e-14 ? 0 : 4 * std::atan(from.bulge);
    edges.push_back({{from.at.x, from.at.y}, {to.x, to.y}, sweep, from.start_width, from.end_width});
  });
  WidePolyline band{pen.take(), {}};
  const std::optional<std::vector<Loop>> pieces = band_pieces(edges, closed);
  if (!pieces) {
    polyline.refuse("file-unsupported",
                    "a tapered arc of this polyline is wider than its diameter; draw the outline of its band");
  }
  for (const Loop& piece : *pieces) band.pieces.push_back(pen.area(piece));
  for_edges(false, [&](const Vertex& from, const Vec3& to) { pen.edge(from.at, to, from.bulge); });
  return band;
}

WidePolyline draw_light_polyline(const DxfRecord& polyline, DrawingPen& pen) {
  pen.enter_plane(extrusion_of(polyline), polyline.number(38));
  std::vector<Vertex> vertices = vertices_in(polyline);
  if (std::ranges::none_of(vertices, &Vertex::is_wide)) {
    const double width = std::abs(polyline.number(43));
    for (Vertex& vertex : vertices) vertex.start_width = vertex.end_width = width;
  }
  return draw_with_widths(polyline, vertices, pen);
}

WidePolyline draw_polyline(const DxfEntity& polyline, DrawingPen& pen) {
  const bool spatial = polyline.flag(70, 8);
  if (!spatial) pen.enter_plane(extrusion_of(polyline), polyline.number(30, polyline.number(38)));
  const Vertex like{{}, 0, polyline.number(40), polyline.number(41)};
  std::vector<Vertex> vertices;
  for (const DxfRecord& vertex : polyline.vertices) {
    if (vertex.flag(70, 16)) continue;  // of a spline's frame
    vertices.push_back(spatial ? Vertex{vertex.needed_point(10)} : vertex_of(vertex, like));
  }
  return draw_with_widths(polyline, vertices, pen);
}

void draw_ellipse(const DxfRecord& ellipse, DrawingPen& pen) {
  const Vec3 major = ellipse.needed_point(11);
  const Vec3 minor = ellipse.needed_number(40) * cross(axes_about(extrusion_of(ellipse)).normal(), major);
  // 2π is often written with few digits, or as 0.
  const double sweep = sweep_between(ellipse.number(41), ellipse.number(42, 2 * kPi), 2 * kPi, 1e-4);
  pen.ellipse(ellipse.needed_point(10), major, minor, ellipse.number(41), sweep == 0 ? 2 * kPi : sweep);
}

// Completes a knot vector that is missing, has only one period, or lacks its two unused end knots.
void complete_knots(SplineCurve& spline, bool closed) {
  std::vector<double>& knots = spline.knots.flat;
  const auto degree = static_cast<std::size_t>(spline.knots.degree);
  const std::size_t count = spline.poles.size();
  if (knots.empty() && closed) {
    knots.resize(count + 1);
    std::iota(knots.begin(), knots.end(), 0.0);
  }
  if (closed && knots.size() == count + 1 && count >= degree) {
    const double period = knots.back() - knots.front();
    for (std::size_t i = 0; i < degree; ++i) spline.poles.push_back(spline.poles[i]);
    for (std::size_t i = 0; i < 2 * degree; ++i) knots.push_back(knots[i + 1] + period);
  } else if (knots.empty() && count > degree) {
    for (std::size_t i = 0; i <= count + degree; ++i)
      knots.push_back(static_cast<double>(std::clamp(i, degree, count)));
  } else if (!knots.empty() && knots.size() + 1 == count + degree) {
    knots.insert(knots.begin(), knots.front());
    knots.push_back(knots.back());
  }
}

// A SPLINE and a hatch's spline edge differ in the codes of their degree and weights.
void draw_spline(const DxfRecord& record, int degree, const std::vector<double>& weights, bool closed, DrawingPen& pen,
                 Warnings& warnings) {
  const std::vector<Vec3> points = record.points(10);
  if (points.empty()) {
    const std::vector<Vec3> fit_points = record.points(11);
    if (fit_points.empty()) return;
    const auto direction = [&](int code) {
      return norm(record.point(code)) > 0 ? std::optional(record.point(code)) : std::nullopt;
    };
    pen.spline(spline_through(fit_points, closed, direction(12), direction(13)));
    warnings.add(warning::kSplineInterpolated,
                 "a spline is stored by its fit points alone, and is interpolated as AutoCAD does; "
                 "save it with control points if another program drew it");
    return;
  }
  if (degree < 1 || degree > kMostSplineDegree) {
    record.refuse("file-damaged", fmt::format("a spline has the degree {}; export the drawing again", degree));
  }
  if (!weights.empty() && (weights.size() != points.size() || std::ranges::min(weights) <= 0)) {
    record.refuse("file-damaged", "a spline lacks a positive weight for each control point; export the drawing again");
  }
  SplineCurve spline{{degree, record.numbers(40)}, {}};
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double weight = weights.empty() ? 1 : weights[i];
    spline.poles.push_back({weight * points[i], weight});
  }
  complete_knots(spline, closed);
  if (spline.knots.pole_count() != std::ssize(spline.poles) || std::ssize(spline.poles) <= degree ||
      !std::ranges::is_sorted(spline.knots.flat)) {
    record.refuse("file-damaged", fmt::format("the knots of a spline do not suit its {} control points and its degree "
                                              "{}; export the drawing again",
                                              points.size(), degree));
  }
  pen.spline(bezier_spans(spline));
}

// A hatch gives an ellipse's ends as true angles, not as parameters, and measures a clockwise edge's clockwise.
void draw_round_edge(const DxfRecord& edge, const Vec3& major, double ratio, DrawingPen& pen) {
  const Vec3 minor = (edge.integer(73, 1) != 0 ? ratio : -ratio) * Vec3{-major.y, major.x, 0};
  // The parameter is in the same quadrant as the angle.
  const auto parameter = [&](double angle) {
    return angle + std::remainder(std::atan2(std::sin(angle), ratio * std::cos(angle)) - angle, 2 * kPi);
  };
  const double from = edge.number(50) * kDegree;
  const double sweep = sweep_in_degrees(edge);
  pen.ellipse(edge.needed_point(10), major, minor, parameter(from),
              ratio == 1 || sweep == 2 * kPi ? sweep : parameter(from + sweep) - parameter(from));
}

// A weight follows its control point, and is 1 where it is left out. Some programs list them all at the end.
std::vector<double> edge_weights(const DxfRecord& edge) {
  std::vector<double> listed = edge.numbers(42);
  std::vector<double> weights;
  std::size_t paired = 0;
  for (const DxfRecord& point : edge.split_at(10)) {
    weights.push_back(point.number(42, 1));
    if (point.find(42) != nullptr) ++paired;
  }
  return paired == listed.size() ? weights : listed;
}

void draw_hatch_edge(const DxfRecord& edge, DrawingPen& pen, Warnings& warnings) {
  switch (edge.integer(72)) {
    case 1:
      pen.edge(edge.needed_point(10), edge.needed_point(11));
      break;
    case 2:
      draw_round_edge(edge, {edge.needed_number(40), 0, 0}, 1, pen);
      break;
    case 3:
      draw_round_edge(edge, edge.needed_point(11), edge.needed_number(40), pen);
      break;
    case 4:
      draw_spline(edge, edge.integer(94, 3), edge_weights(edge), edge.flag(74, 1), pen, warnings);
      break;
    default:
      edge.refuse("file-damaged", "a hatch has an edge of an unknown kind; export the drawing again");
  }
}

}  // namespace

WidePolyline draw_entity(const DxfEntity& entity, DrawingPen& pen, Warnings& warnings) {
  const std::string_view type = entity.type();
  if (type == "LINE") {
    pen.edge(entity.needed_point(10), entity.needed_point(11));
  } else if (type == "ARC" || type == "CIRCLE") {
    const double radius = std::abs(entity.needed_number(40));
    pen.enter_plane(extrusion_of(entity));
    pen.ellipse(entity.needed_point(10), {radius, 0, 0}, {0, radius, 0}, entity.number(50) * kDegree,
                type == "ARC" ? sweep_in_degrees(entity) : 2 * kPi);
  } else if (type == "ELLIPSE") {
    draw_ellipse(entity, pen);
  } else if (type == "LWPOLYLINE") {
    return draw_light_polyline(entity, pen);
  } else if (type == "POLYLINE") {
    return draw_polyline(entity, pen);
  } else if (type == "SPLINE") {
    check_count(entity, 73, entity.numbers(10).size(), "control points");
    if (entity.find(10) == nullptr) check_count(entity, 74, entity.numbers(11).size(), "fit points");
    draw_spline(entity, entity.integer(71, 3), entity.numbers(41), entity.flag(70, 1 | 2), pen, warnings);
  } else {
    // The corners are stored in a zigzag.
    const Vec3 third = entity.needed_point(12);
    pen.enter_plane(extrusion_of(entity));
    draw_vertices({{entity.needed_point(10)}, {entity.needed_point(11)}, {entity.point(13, third)}, {third}}, true,
                  pen);
  }
  return {};
}

Hatch hatch_of(const DxfRecord& hatch, DrawingPen& pen, Warnings& warnings) {
  // The pattern and the seed points, which follow the paths, use the same codes.
  const auto first = std::ranges::find(hatch.groups, 91, &DxfGroup::code);
  if (first == hatch.groups.end()) hatch.refuse("file-damaged", "this hatch has no boundary; export the drawing again");
  const auto last = std::find_if(first, hatch.groups.end(), [](const DxfGroup& group) {
    return group.code == 75 || group.code == 76 || group.code == 78 || group.code == 98;
  });
  pen.enter_plane(extrusion_of(hatch), DxfRecord{{hatch.groups.begin(), first}}.number(30));
  if (hatch.type() == "MPOLYGON") pen.shift(DxfRecord{{last, hatch.groups.end()}}.point(11));
  const int style = hatch.integer(75);
  Hatch found{{}, style == 1 ? HatchStyle::outer : (style == 2 ? HatchStyle::ignore : HatchStyle::normal)};
  const std::vector<DxfRecord> paths = DxfRecord{{first, last}}.split_at(92);
  check_count(hatch, 91, paths.size(), "boundary paths");
  for (const DxfRecord& path : paths) {
    if (path.flag(92, 8)) continue;  // round a text
    if (path.flag(92, 2)) {
      const std::vector<Vertex> vertices = vertices_in(path);
      check_count(path, 93, vertices.size(), "vertices");
      draw_vertices(vertices, true, pen);
    } else {
      const std::vector<DxfRecord> edges = path.split_at(72);
      check_count(path, 93, edges.size(), "edges");
      for (const DxfRecord& edge : edges) draw_hatch_edge(edge, pen, warnings);
    }
    if (Loop loop = pen.take(); !loop.empty()) found.paths.push_back(std::move(loop));
  }
  return found;
}

}  // namespace guldin
