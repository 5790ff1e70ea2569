#include "statics/free_motions.hpp"

namespace guldin {
namespace {

constexpr double kNeutral = 1e-9;  // a stiffness under this share of the greatest term is round-off
constexpr double kMostEntries = 2e7;

// The measures come last and are never pivots, so what remains of them is their value in each free motion.
Elimination eliminated(const ElasticSystem& system, const GeometricStiffness& geometric) {
  std::vector<SparseVector> columns(system.columns.begin(), system.columns.end());
  std::vector<int> priorities = system.priorities();
  columns.insert(columns.end(), geometric.measures.begin(), geometric.measures.end());
  priorities.resize(columns.size(), Elimination::kNever);
  return {system.rows, std::move(columns), priorities};
}

}  // namespace

FreeMotions::FreeMotions(const ElasticSystem& system, const GeometricStiffness& geometric)
    : elimination_(eliminated(system, geometric)) {
  const auto measures = std::span(elimination_.remaining()).subspan(system.columns.size());
  const double neutral = kNeutral * (geometric.scale > 0 ? geometric.scale : 1);
  Vector margins(system.rows, neutral);
  double entries = 0;
  for (const SparseVector& measure : measures) {
    entries += static_cast<double>(measure.size() * measure.size());
    for (const auto& [row, value] : measure) margins[row] += neutral * value * value;
  }
  if (entries > kMostEntries) return;
  std::vector<bool> is_free(system.rows);
  for (int row = 0; row < system.rows; ++row) is_free[row] = !elimination_.is_pivot_row(row);
  stiffer_.emplace(measures, geometric.weights, is_free, margins);
  for (double& margin : margins) margin = -margin;
  softer_.emplace(measures, geometric.weights, is_free, margins);
}

Vector FreeMotions::unstable_motion() const {
  return stiffer_ ? elimination_.compatible_motion(stiffer_->negative_direction()) : Vector();
}

// The mean of 1/(h + ε) and 1/(h − ε) is 1/h where h is great, and 0 where it is 0.
Vector FreeMotions::motion_under(const Vector& loads) const {
  Vector motion(loads.size());
  if (!stiffer_ || !softer_) return motion;
  const Vector reduced = elimination_.reduced(loads);
  add_scaled(motion, stiffer_->solve(reduced), 0.5);
  add_scaled(motion, softer_->solve(reduced), 0.5);
  return elimination_.compatible_motion(std::move(motion));
}

}  // namespace guldin
