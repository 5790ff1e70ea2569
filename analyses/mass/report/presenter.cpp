#include "report/presenter.hpp"
#include "analyses/mass/report/model_views.hpp"
#include "analyses/mass/report/pages.hpp"
#include "analyses/mass/report/rigid_bodies.hpp"
#include "report/marks/centroid.hpp"
#include "report/marks/palette.hpp"

namespace guldin {
namespace {

// Drawn beside the centre of mass, or the middle of the box where that is unknown.
Mark axis_mark(const Axis& axis, const MassProperties& total, const std::string& path) {
  const Vec3 centre = total.axes ? total.centre : (total.box.low + total.box.high) / 2;
  return {.kind = Mark::Kind::axis,
          .label = "axis",
          .at = axis.through + dot(centre - axis.through, axis.direction) * axis.direction,
          .direction = axis.direction,
          .length = 0.6 * norm(total.box.size()),
          .role = "about",
          .path = path,
          .colour = tint::kNeutral};
}

void add_marks(const Results& results, const MarkOptions& /*options*/, std::vector<Mark>& marks) {
  for (const auto& [topic, mass] : results.all<MassResult>()) {
    const std::string path = topic->path();
    const MassProperties& total = mass->total;
    if (total.axes) add_centroid_marks(path, total.centre, total.axes->rows, norm(total.box.size()), marks);
    if (const Vec3& about = mass->reference.origin; about != Vec3{}) {
      marks.push_back({.label = "about", .at = about, .role = "about", .path = path, .colour = tint::kNeutral});
    }
    for (const PartMass& part : mass->parts) {
      if (part.drawn) continue;
      marks.push_back(
          {.label = part.name, .at = part.properties.centre, .role = "undrawn", .path = path, .colour = tint::kWeight});
    }
    if (mass->axis) marks.push_back(axis_mark(*mass->axis, total, path));
  }
}

template <auto kWrite>
Format inertia_format(std::string_view ending) {
  return {ending, Format::Reads::structs, [](Output& output) { return kWrite(output.measured(), output.per_part); },
          "mass"};
}

}  // namespace

Presenter mass_presenter() {
  return {.kinds = {"mass"},
          .pages = lay_out_mass,
          .marks = add_marks,
          .signs = {{"mass", "Products of inertia are +∫xy dm; the tensor holds their negatives."}},
          .formats = {inertia_format<to_urdf>("urdf"), inertia_format<to_sdf>("sdf"), inertia_format<to_mjcf>("mjcf"),
                      inertia_format<to_nastran>("bdf")},
          .view = add_mass_views};
}

}  // namespace guldin
