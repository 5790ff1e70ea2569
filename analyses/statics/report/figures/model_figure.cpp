#include <fmt/core.h>

#include <algorithm>

#include "analyses/statics/report/figures/body_scenes.hpp"
#include "analyses/statics/report/figures/figures.hpp"
#include "analyses/statics/report/figures/sketch.hpp"
#include "analyses/statics/report/marks/model_outlines.hpp"

namespace guldin {
namespace {

// Without an equilibrium, there is no reaction and each "?" load stays unknown.
ForceSet given_forces(const StaticsResult& statics) {
  return forces_on_whole({.loads = statics.all_loads.loads,
                          .weights = statics.all_loads.weights,
                          .solution = std::make_shared<SolvedStructure>(loaded(*statics.assembled, nullptr))});
}

void outline(const PickedGeometry& picked, Colour colour, Sketch& sketch) {
  FigurePath path{{}, Pen{colour, 1.1}};
  for (const Mark::Polyline& line : outline_of(picked, norm(sketch.box().size()) / sketch.scale())) {
    std::vector<Vec2> places;
    for (const Vec3& point : line) places.push_back(sketch.place(point));
    if (Loop chain = open_chain(places); !chain.empty()) path.chains.push_back(std::move(chain));
  }
  if (!path.chains.empty()) sketch.canvas().draw(std::move(path));
}

// Returns whether there are any.
bool outline_picked_faces(const StructureGeometry& geometry, Sketch& sketch) {
  bool has_any = false;
  const auto add = [&](const std::shared_ptr<const PickedGeometry>& picked, Colour colour) {
    if (picked) outline(*picked, colour, sketch);
    has_any = has_any || picked;
  };
  for (const auto& picked : geometry.restraints) add(picked, ink::kBlue);
  for (const LoadGeometry& load : geometry.loads) add(load.picked, ink::kVermilion);
  return has_any;
}

void label_restraints(const StaticsResult& statics, Sketch& sketch) {
  const std::vector<Restraint>& restraints = statics.assembled->structure.restraints;
  for (std::size_t i = 0; restraints.size() <= kMostLabels && i < restraints.size(); ++i) {
    const std::string& type = statics.restraint_types[i];
    const Vec2 at = sketch.place(restraints[i].at);
    sketch.canvas().label(restraints[i].name + (type.empty() ? "" : ": " + type), at,
                          {at.x < sketch.box().middle().x ? -1.0 : 1.0, 0.3}, ink::kBlue);
  }
}

// Such as a pressure inside a tank, or a temperature: they get no arrow.
void label_balanced_loads(const AssembledStructure& assembled, Sketch& sketch) {
  const std::vector<LoadGeometry>& places = assembled.geometry.loads;
  for (std::size_t i = 0; places.size() <= kMostLabels && i < places.size(); ++i) {
    const NamedLoad& load = assembled.loads[i];
    if (load.force != Vec3{} || load.moment != Vec3{}) continue;
    const Vec2 at = places[i].picked ? sketch.place(places[i].picked->centroid) : sketch.box().middle();
    sketch.canvas().label(load.name, at, {1, -1}, ink::kVermilion);
  }
}

}  // namespace

void add_model_figure(const Results& results, const NumberStyle& style, Document& document) {
  const StaticsResult* statics = statics_of(results);
  if (statics == nullptr || !statics->all_loads.solution) return;
  const AssembledStructure& assembled = *statics->assembled;
  const std::vector<MassScene> scenes = body_scenes(assembled.geometry);
  const ForceSet forces = given_forces(*statics);
  Sketch sketch(assembled.structure, Selection::all_of(assembled.structure, scenes), style, forces,
                scenes.empty() ? 170 : 240);
  sketch.draw_structure();
  const bool has_outlines = outline_picked_faces(assembled.geometry, sketch);
  sketch.draw_forces(forces);
  label_restraints(*statics, sketch);
  label_balanced_loads(assembled, sketch);
  document.blocks.emplace_back(sketch.finish(fmt::format(
      "The model, with its supports and each load before any factor.{}",
      has_outlines ? " Held faces are outlined in blue and loaded ones in orange, also where they are hidden. A load "
                     "on a face is drawn as its resultant."
                   : "")));
}

}  // namespace guldin
