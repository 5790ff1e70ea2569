// The parts of a composite mass, each measured by itself, before holes and overlaps.
#pragma once

#include <optional>
#include <vector>

#include "analyses/mass/holes.hpp"
#include "analyses/mass/mass_sum.hpp"

namespace guldin {

// The volume and the mass of each unit of a body's extent, which is its volume, its area or its length.
struct PerExtent {
  double volume = 1;
  std::optional<double> mass;         // unset without a density
  std::optional<std::size_t> part{};  // of the model's assembly, if the body belongs to one
};

// Each list has an item for each part or hole. That of `per_extent` has one for each of the part's bodies.
struct Composite {
  std::vector<Component> components;
  std::vector<std::vector<PerExtent>> per_extent;
  std::vector<PartSum> entries;  // of a hole, still empty
  DensityCheck densities;
  // Each data sheet's mass, and then that mass spread evenly but negative: what it changes of its part's bodies.
  std::vector<Moments> data_sheets{};
  std::vector<MassVariation> variations{};
};

Composite measure_composite(const MassRequest& request, Evaluation& evaluation);

void add_extent(MassSum& into, const Moments& extent, const PerExtent& per_extent);
// Also their areas and boxes.
void add_bodies(MassSum& into, const std::vector<MeasuredBody>& bodies, const std::vector<PerExtent>& per_extent);

}  // namespace guldin
