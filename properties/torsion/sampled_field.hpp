// A solution's stresses at single points, and their means round sharp corners, where they are singular.
#pragma once

#include <map>
#include <mutex>

#include "properties/torsion/solution.hpp"

namespace guldin {

class SampledField : public ShearField {
 public:
  struct Sample {
    std::size_t element = 0;
    Vec2 place;
    PointStresses stresses;
    bool averaged = false;
    std::vector<std::size_t> averaged_elements = {};  // of a mean: the elements to refine for it
  };

  SampledField(const Domain& domain, Solution solution);
  ~SampledField() override;

  [[nodiscard]] std::optional<UnitShear> at(Vec2 point) const override;
  [[nodiscard]] UnitShear peak(const Measure& measure) const override;
  [[nodiscard]] std::vector<UnitShear> samples() const override;
  [[nodiscard]] std::vector<std::array<UnitShear, 3>> triangles(int divisions) const override;

  [[nodiscard]] const Solution& solution() const { return solution_; }
  // The means round sharp corners, and a lattice clear of all corners. The stress of a torque peaks on the boundary.
  void for_each_sample(bool boundary_only, const std::function<void(const Sample&)>& visit) const;
  [[nodiscard]] Sample peak_sample(bool boundary_only, const Measure& measure) const;
  [[nodiscard]] std::optional<Sample> sample_near(Vec2 point) const;
  [[nodiscard]] UnitShear unit_shear(const Sample& sample) const;

 private:
  struct CornerDisc {
    Vec2 at;
    double radius;
    std::size_t vertex;
    bool sharp;
  };

  static std::vector<CornerDisc> discs_of(const Domain& domain);
  void find_discs_of_elements();
  void average_round_corners(const Domain& domain);
  [[nodiscard]] const CornerDisc* disc_over(const Sample& sample) const;
  [[nodiscard]] Sample sample_at(std::size_t element, Vec2 place) const;
  // With a sharp corner's mean in place of what lies under its disc.
  [[nodiscard]] Sample shown_at(std::size_t element, Vec2 place) const;
  void sample_lattice(bool boundary_only, const std::function<void(const Sample&)>& visit) const;
  [[nodiscard]] Sample climb(Sample start, bool boundary_only, const Measure& measure) const;

  Vec2 origin_;
  Solution solution_;
  std::vector<CornerDisc> discs_;
  std::vector<std::vector<std::size_t>> discs_of_element_;
  // By vertex and zone: a mean, or for an outer corner, where shear stresses vanish, the corner itself.
  std::multimap<std::pair<std::size_t, std::size_t>, Sample> corners_;
  // By element: the boundary edges that no mean covers. The far side of a thin neck keeps its own stress.
  std::vector<std::array<bool, 3>> bare_edges_;
  std::vector<Sample> rims_;  // where the means end, and the stress may be at its highest
  // The whole lattice is the same for every load, and most of the work of finding a peak.
  mutable std::once_flag lattice_made_;
  mutable std::vector<Sample> lattice_;
};

}  // namespace guldin
