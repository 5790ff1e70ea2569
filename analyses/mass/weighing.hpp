// What the mass of a model and a composite mass share: densities, and the description of their results.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "analyses/mass/request.hpp"
#include "analyses/mass/result.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/weighing.hpp"

namespace guldin {

// Bodies that are added up.
struct Heap {
  std::vector<Moments> volumes;
  std::vector<Moments> masses;
  std::vector<Moments> unweighed;  // the volumes that have no density
  double area = 0;
  double area_uncertainty = 0;
  Box3 box;
  std::size_t solids = 0;

  void add(const MeasuredInstance& instance, std::optional<double> density);
};

// An entry of `parts`: the instances of one product that are of one substance, or a part or hole of a composite.
struct Group {
  std::string name;
  Substance substance;
  Heap heap{};
  std::size_t count = 0;
  std::string shape{};  // in a composite: "box", "part", …
  bool hole = false;
};

// The results of a request that has `composite` parts.
Value weigh_composite(const MassRequest& request, Evaluation& evaluation);

// All that stands under `mass`. It also adds the marks, and warns of missing densities and large errors.
Value describe_mass(const Heap& total, const std::vector<Group>& groups, const MassRequest& request,
                    Evaluation& evaluation);

}  // namespace guldin
