#include "plugin/methods/scene.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "catalogue/profiles/catalogue.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "geometry/kernel/edges.hpp"
#include "geometry/model/inventory.hpp"
#include "geometry/model/reference_point.hpp"
#include "geometry/model/split_faces.hpp"
#include "geometry/section/axes.hpp"
#include "plugin/methods/hole_pattern.hpp"
#include "plugin/methods/params.hpp"
#include "properties/wire.hpp"
#include "study/parts/measure.hpp"
#include "study/parts/parts.hpp"

namespace guldin {

using protocol::Description;
using protocol::InputKind;

namespace {

constexpr double kTolerance = 1e-9;
constexpr double kMiss = 2e-4;      // of the model's size: how far rounding may take a 'near' off its shape
constexpr double kSameForm = 1e-6;  // of its length: a curve this close to a line or a circle is one
constexpr std::size_t kPartsBetweenReports = 8;

using Displays = std::vector<std::shared_ptr<const DisplayShape>>;  // by part; each is made when it is first wanted

std::shared_ptr<Displays> displays_of(const Model& model, Inputs& inputs) {
  return inputs.kept<Displays>(model, "displays", [&] { return Displays(model.parts.size()); });
}

std::string flat_name(const Source& source) {
  return kind_of(source) == SourceKind::profile ? profile_named(source.file).name
                                                : std::filesystem::path(source.file).stem().string();
}

// Of a drawing or a profile.
std::vector<TrimmedCurve> flat_curves(const Source& source, Inputs& inputs) {
  Warnings unused;  // they are about results, and come with those
  Wire wire = kind_of(source) == SourceKind::profile ? outline_of(profile_named(source.file).region)
                                                     : wire_of(inputs.drawing(source), unused);
  for (const Segment& segment : wire.segments) wire.curves.push_back(placed(segment, {}));
  return std::move(wire.curves);
}

std::optional<DisplayFace> flat_face(const Source& source, Inputs& inputs) {
  if (kind_of(source) == SourceKind::profile) return display_of(profile_named(source.file).region, {});
  const Drawing& drawing = inputs.drawing(source);
  try {
    Warnings unused;
    return display_of(region_of(drawing, unused), drawing.plane);
  } catch (const Refusal&) {
    return std::nullopt;  // its curves are still worth seeing, to find the gap
  }
}

InputScene flat_scene(const Source& source, Inputs& inputs, Warnings& warnings) {
  DisplayShape shape;
  for (const TrimmedCurve& curve : flat_curves(source, inputs)) shape.edges.push_back({display_points(curve)});
  if (std::optional<DisplayFace> face = flat_face(source, inputs)) {
    if (face->mesh.triangles.empty())
      warnings.add(warning::kNotShown, "the outline is shown unfilled; results still hold");
    shape.faces.push_back(std::move(*face));
  }
  DisplayNumbers numbers{std::vector<int>(shape.faces.size()), std::vector<int>(shape.edges.size()), {}};
  return {{std::make_shared<const DisplayShape>(std::move(shape))}, {{0, 0, {}, std::move(numbers)}}};
}

void warn_of_empty_faces(const InputScene& scene, Warnings& warnings) {
  std::vector<std::string> numbers;
  for (const InputScene::Placed& instance : scene.instances) {
    const std::vector<DisplayFace>& faces = scene.shapes[instance.shape]->faces;
    for (std::size_t i = 0; i < std::min(faces.size(), instance.numbers.faces.size()); ++i) {
      if (faces[i].mesh.triangles.empty()) numbers.push_back(std::to_string(instance.numbers.faces[i]));
    }
  }
  if (numbers.empty()) return;
  warnings.add(warning::kNotShown, fmt::format("{} {} cannot be drawn; results do not rest on the picture",
                                               numbers.size() == 1 ? "face" : "faces", listed(numbers)));
}

bool is_planar(const std::vector<Vec3>& points, double slack) {
  const auto farthest = [&](const auto& measure) { return std::ranges::max(points, {}, measure) - points.front(); };
  const Vec3 along = farthest([&](const Vec3& p) { return norm(p - points.front()); });
  const Vec3 normal = cross(along, farthest([&](const Vec3& p) { return norm(cross(along, p - points.front())); }));
  return std::ranges::all_of(
      points, [&](const Vec3& p) { return std::abs(dot(p - points.front(), normal)) <= slack * norm(normal); });
}

// The centre and the axis of the circle on which the points lie, if they do.
std::optional<Axis> circle_through(const std::vector<Vec3>& points, double slack) {
  const Vec3 start = points.front();
  const Vec3 a = points[points.size() / 3] - start;
  const Vec3 b = points[2 * points.size() / 3] - start;
  const Vec3 normal = cross(a, b);
  const Vec3 radius = cross(dot(a, a) * b - dot(b, b) * a, normal) / (2 * dot(normal, normal));
  const auto is_on_it = [&](const Vec3& p) {
    return std::abs(norm(p - start - radius) - norm(radius)) + std::abs(dot(p - start, unit(normal))) <= slack;
  };
  if (!std::ranges::all_of(points, is_on_it)) return std::nullopt;
  return Axis{start + radius, forward(unit(normal))};
}

// By its points rather than by how it is stored: a spline may be a line or a circle.
Description description_of(const TrimmedCurve& trimmed_curve) {
  constexpr int kSamples = 96;
  std::vector<Vec3> points;
  for (int i = 0; i <= kSamples; ++i) {
    const double t = std::lerp(trimmed_curve.first, trimmed_curve.last, 1.0 * i / kSamples);
    points.push_back(trimmed_curve.origin + evaluate(trimmed_curve.curve, t).at);
  }
  const Vec3 start = points.front();
  const Vec3 end = points.back();
  const Moments length = integrate_wire(Wire{{}, {trimmed_curve}}, kTolerance);
  const double slack = kSameForm * length.amount;
  Description description{curve_kind(trimmed_curve.curve), true, "", length.centroid, points[kSamples / 2]};
  if (norm(end - start) > slack) description.ends = {start, end};
  if (std::ranges::all_of(points, [&](const Vec3& p) { return distance_to_chord(p, start, end) <= slack; })) {
    description.kind = "line";
    description.axis = {description.centre, forward(unit(end - start))};
  } else if (const std::optional<Axis> circle = circle_through(points, slack)) {
    description.kind = "circle";
    description.axis = {circle->through, circle->direction};
    description.centre = circle->through;
  } else {
    description.planar = is_planar(points, slack);
  }
  return description;
}

Description describe_edge(const Model& model, const PickedShape& picked) {
  const Wire wire = wire_of(model, std::array{picked.number});
  if (wire.curves.empty()) throw Refusal("no-edge", picked.name + " has no length");
  return description_of(wire.curves.front());
}

Description describe_face(const Model& model, const PickedShape& picked, const DisplayFace& displayed) {
  const FaceInfo info = face_info(picked.shape);
  Warnings unused;
  Description description{
      picked.planar ? "plane" : info.kind,
      picked.planar,
      "",
      measure_surface(model, whole_surface(model.instances[picked.instance].shape, picked.shape), kTolerance, unused)
          .centroid,
      {}};
  if (picked.planar) {
    description.normal = displayed.normals.empty()
                             ? info.normal
                             : unit(model.instances[picked.instance].placement.linear * displayed.normals.front());
  }
  if (!picked.axis) return description;
  if (!info.axis && !info.radius) description.kind = "cylinder";  // stored as a spline
  const auto& [through, direction] = *picked.axis;
  description.axis = {through + dot(description.centre - through, direction) * direction, direction};
  return description;
}

}  // namespace

protocol::Outline outline_of(const Source& source, Inputs& inputs) {
  if (const SourceKind kind = kind_of(source); kind != SourceKind::model) {
    const bool drawn = kind == SourceKind::drawing;
    const std::string name = flat_name(source);
    return {drawn ? InputKind::drawing : InputKind::profile,
            drawn ? box_of(inputs.drawing(source)) : box_of(outline_of(profile_named(source.file).region)),
            {{name, 1}},
            {{name}}};
  }
  const Model& model = inputs.model(source);
  protocol::Outline outline{model.whole ? InputKind::model : InputKind::mesh, inputs.box(model)};
  const std::vector<std::string> names = own_names(model);
  for (const TreeNode& node : model.tree)
    outline.tree.push_back({names[outline.tree.size()], node.product, node.parent});
  for (const Part& part : model.parts) {
    outline.parts.push_back({part.name, 0, protocol::null_if_empty(part.material),
                             part.density ? std::optional(host_density(*part.density)) : std::nullopt,
                             !part.solids().empty()});
  }
  for (const Instance& instance : model.instances) ++outline.parts[instance.part].count;
  return outline;
}

InputScene scene_of(const Source& source, Inputs& inputs, Warnings& warnings, const Progress& progress) {
  if (kind_of(source) != SourceKind::model) return flat_scene(source, inputs, warnings);
  const Model& model = inputs.model(source);
  const std::shared_ptr<Displays> displays = displays_of(model, inputs);
  std::vector<const Instance*> first_use(model.parts.size());
  InputScene scene;
  std::vector<DisplayNumbers> numbers = display_numbers(model);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const Instance& instance = model.instances[i];
    if (first_use[instance.part] == nullptr) first_use[instance.part] = &instance;
    scene.instances.push_back({instance.part, instance.node, instance.placement, std::move(numbers[i])});
  }
  for (std::size_t done = 0; done < first_use.size(); done += kPartsBetweenReports) {
    report(progress, "meshing", static_cast<double>(done) / static_cast<double>(first_use.size()));
    parallel_for(std::min(kPartsBetweenReports, first_use.size() - done), 1, [&](std::size_t i) {
      auto& shape = (*displays)[done + i];
      if (!shape) shape = std::make_shared<const DisplayShape>(display_of(model, *first_use[done + i]));
    });
  }
  scene.shapes = *displays;
  warn_of_empty_faces(scene, warnings);
  return scene;
}

Description describe_shape(const Source& source, Inputs& inputs, const ShapePick& pick) {
  const Model& model = inputs.model(source);
  const double size = norm(inputs.box(model).size());
  const PickedShape picked = pick_shape(model, pick, instances_named(model, {}), size);
  const Instance& instance = model.instances[picked.instance];
  const auto named = [&](Description description, const DisplayFace& displayed) {
    description.part = model.parts[instance.part].name;
    description.instance = own_names(model)[instance.node];
    description.near = reference_point_of(model, picked, displayed, kMiss * size);
    return description;
  };
  if (pick.kind == ShapePick::Kind::vertex) return named({"vertex", false, "", picked.centroid, {}}, {});
  if (pick.kind == ShapePick::Kind::edge) return named(describe_edge(model, picked), {});
  const std::shared_ptr<Displays> displays = displays_of(model, inputs);
  auto& shape = (*displays)[instance.part];
  if (!shape) {
    const auto first_use = std::ranges::find(model.instances, instance.part, &Instance::part);
    shape = std::make_shared<const DisplayShape>(display_of(model, *first_use));
  }
  const DisplayFace& displayed = displayed_face(model, picked, *shape);
  Description description = named(describe_face(model, picked, displayed), displayed);
  if (description.kind != "cylinder") return description;
  const auto holes = holes_like(*shape, static_cast<std::size_t>(&displayed - shape->faces.data()));
  if (holes.empty()) return description;
  const std::vector<int> numbers = display_numbers(model)[picked.instance].faces;
  for (const std::vector<std::size_t>& hole : holes) {
    std::vector<int>& faces = description.pattern.emplace_back();
    for (const std::size_t face : hole) faces.push_back(numbers[face]);
  }
  return description;
}

Description describe_curve(const Source& source, Inputs& inputs, const Vec3& point) {
  if (kind_of(source) == SourceKind::model) {
    throw Refusal("wrong-kind", "'at' picks a curve of a drawing or a profile; in a model give a face, edge or vertex");
  }
  const std::vector<TrimmedCurve> curves = flat_curves(source, inputs);
  if (curves.empty()) throw Refusal("no-edge", "there is no curve to pick");
  const auto distance = [&](const TrimmedCurve& curve) {
    const std::vector<Vec3> points = display_points(curve);
    double least = kInfinity;
    for (std::size_t i = 1; i < points.size(); ++i) {
      least = std::min(least, distance_to_chord(point, points[i - 1], points[i]));
    }
    return least;
  };
  Description description = description_of(std::ranges::min(curves, {}, distance));
  description.instance = description.part = flat_name(source);
  return description;
}

}  // namespace guldin
