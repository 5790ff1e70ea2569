// A stretch of a beam between two joints, in the member's axes.
//
// F(s) and M(s) are what the further part exerts on the nearer, so that F' = −q and M' = −z × F. They are those of the
// loads on a simply supported span, plus those of up to six unknowns: the axial force, the torque, and the two bending
// moments at each end.
#pragma once

#include "core/wrench.hpp"
#include "statics/diagram.hpp"
#include "statics/structure.hpp"

namespace guldin {

class BeamSpan {
 public:
  // Moments are in units of the span's length, so that all are forces.
  enum Unknown { axial, torque, x_start, x_end, y_start, y_end, kUnknowns };

  // What a diagram is made from. The shears are given apart, for they may be known where the moments are not.
  struct State {
    std::array<double, kUnknowns> values{};
    double x_difference = 0;  // x_end − x_start
    double y_difference = 0;
    std::array<Vec2, 2> end_deflections{};
  };

  BeamSpan(const Structure& structure, const Member& member, std::size_t index);

  [[nodiscard]] double length() const { return length_; }
  [[nodiscard]] const Mat3& axes() const { return axes_; }
  [[nodiscard]] std::size_t piece_count() const { return pieces_.size(); }  // in its diagram
  [[nodiscard]] bool has(Unknown unknown) const;
  // On the joints at its start and end, in the model's axes.
  [[nodiscard]] std::array<Wrench, 2> unit_actions(Unknown unknown) const;
  [[nodiscard]] std::array<Wrench, 2> load_actions() const;
  // The torque of the loads, where neither end can take it.
  [[nodiscard]] double loose_torque() const { return hinged_[0] && hinged_[1] ? end_.moment.z : 0; }

  [[nodiscard]] bool is_flexible(Unknown unknown) const;
  [[nodiscard]] double flexibility(Unknown a, Unknown b) const;
  [[nodiscard]] double stiffness(Unknown a, Unknown b) const;
  // The deformation that goes with the unknown, under the loads alone. Of unit stiffness if that is not given.
  [[nodiscard]] double load_deformation(Unknown unknown) const;

  void add_pieces(const State& state, Diagram& diagram) const;

 private:
  // Of s − from.
  struct Piece {
    double from;
    double to;
    std::array<Polynomial, 3> force;
    std::array<Polynomial, 3> moment;
  };

  void integrate_loads(const Member& member, bool is_last);
  void add_constant_state(const Wrench& at_start);
  [[nodiscard]] std::array<Wrench, 2> actions(const Wrench& start, const Wrench& end) const;
  // Curvature about axis a for a unit moment about axis b; NaN if it is unknown.
  [[nodiscard]] double compliance(int a, int b) const;
  [[nodiscard]] Polynomial curvature(int axis, const std::array<Polynomial, 2>& moments) const;

  bool plane_;
  Mat3 axes_;
  Stiffness stiffness_;
  std::array<bool, 2> hinged_;
  double start_distance_;
  double length_;
  std::vector<Piece> pieces_;  // under the loads alone
  Wrench start_;               // and their F and M at the very ends
  Wrench end_;
};

}  // namespace guldin
