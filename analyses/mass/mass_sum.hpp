// Adds up bodies, and gives the mass properties of their sum.
#pragma once

#include <optional>
#include <vector>

#include "analyses/mass/request.hpp"
#include "analyses/mass/result.hpp"

namespace guldin {

struct MassSum {
  std::vector<Moments> volumes;
  std::vector<Moments> masses;
  std::vector<Moments> without_density;  // their volumes
  double area = 0;
  double area_uncertainty = 0;
  Box3 box;
  std::size_t solids = 0;

  void add(const WeighedInstance& weighed);
};

struct PartSum : PartEntry {
  MassSum sum{};
};

// A part's mass, at its centre, may be greater or less by so much.
struct MassVariation {
  Vec3 at;
  double mass = 0;
};

// A model or a composite, in total and part by part.
struct MassSums {
  MassSum total;
  std::vector<PartSum> parts;
  std::vector<MassGeometry> bodies;
  std::vector<MassVariation> variations{};
  std::vector<BudgetRow> budget{};
};

// The entry of a row that is not drawn.
PartSum undrawn_entry(const Assignment& row);

// With the request's reference frame and axis.
MassProperties properties_of(const MassSum& bodies, const MassRequest& request);

}  // namespace guldin
