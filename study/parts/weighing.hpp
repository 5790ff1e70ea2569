// Measures parts of a study's model, and finds the density of each.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "study/parts/assignment.hpp"
#include "study/parts/measure.hpp"
#include "study/parts/substance.hpp"

namespace guldin {

struct Evaluation;

struct WeighingRequest {
  std::vector<std::string> parts{};       // all if there are none
  std::vector<Assignment> assignments{};  // for single parts; these come first,
  std::optional<Material> material{};     // then this, and then the file's densities
  std::optional<double> thickness{};      // of sheets
};

struct WeighedInstance {
  MeasuredInstance measured;
  Substance substance;
  const Assignment* row = nullptr;  // among the request's
  std::optional<Moments> stated{};  // its share of its row's mass, where a data sheet says how that is spread

  // Unset without a density.
  [[nodiscard]] std::optional<Moments> mass() const;
};

// The instances that the request chooses, less those that the study ignores, in the model's order; never none.
std::vector<WeighedInstance> weigh_instances(const WeighingRequest& request, Evaluation& evaluation);

// Whether a row that is not drawn counts among these parts: it does in the whole model, and where it is named.
bool is_among(const Assignment& undrawn, std::span<const std::string> parts);

// Without the names of rows that are not drawn. Refuses parts of which none is drawn.
std::vector<std::string> drawn_parts(std::span<const std::string> parts, std::span<const Assignment> assignments);

// Of a row that is not drawn. Without an inertia it is a point.
Moments undrawn_mass(const Assignment& row);

}  // namespace guldin
