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

  void add(const MeasuredInstance& instance, std::optional<double> density);
};

struct PartSum : PartEntry {
  MassSum sum{};
};

// A model or a composite, in total and part by part.
struct MassSums {
  MassSum total;
  std::vector<PartSum> parts;
  std::vector<MassGeometry> bodies;
};

// With the request's reference frame and axis.
MassProperties properties_of(const MassSum& bodies, const MassRequest& request);

}  // namespace guldin
