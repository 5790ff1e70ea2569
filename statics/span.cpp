#include "statics/span.hpp"

#include <algorithm>

#include "core/unknown.hpp"

namespace guldin {
namespace {

bool is_bending(BeamSpan::Unknown unknown) { return unknown >= BeamSpan::x_start; }
int axis_of(BeamSpan::Unknown unknown) { return unknown >= BeamSpan::y_start ? 1 : 0; }
int end_of(BeamSpan::Unknown unknown) { return unknown % 2; }

Polynomial line(double start, double slope) { return {{start, slope}}; }

}  // namespace

BeamSpan::BeamSpan(const Structure& structure, const Member& member, std::size_t index)
    : plane_(structure.plane), axes_(member_axes(structure, member)), stiffness_(member.stiffness) {
  const bool is_last = index + 2 == member.points.size();
  const auto at = [&](std::size_t i) { return structure.points[member.points[i]].at; };
  hinged_ = {index == 0 && member.hinged[0], is_last && member.hinged[1]};
  start_distance_ = norm(at(index) - at(0));
  length_ = norm(at(index + 1) - at(index));
  if (plane_ || !stiffness_.bending_x || !stiffness_.bending_y) stiffness_.bending_xy = 0;
  integrate_loads(member, is_last);
  // Up to here nothing acts at the start. A shear there now makes the bending moment at the end zero.
  const bool torque_to_start = hinged_[1] && !hinged_[0];
  add_constant_state(
      {{end_.moment.y / length_, -end_.moment.x / length_, 0}, {0, 0, torque_to_start ? -end_.moment.z : 0}});
  end_.moment.x = end_.moment.y = 0;
}

void BeamSpan::integrate_loads(const Member& member, bool is_last) {
  const double slack = 1e-12 * (start_distance_ + length_);
  std::vector<double> breaks{0, length_};
  for (const BeamLoad& load : member.loads) {
    for (const double s : {load.from - start_distance_, load.to - start_distance_}) {
      if (s > slack && s < length_ - slack) breaks.push_back(s);
    }
  }
  std::sort(breaks.begin(), breaks.end());
  breaks.erase(std::unique(breaks.begin(), breaks.end(), [&](double a, double b) { return b - a <= slack; }),
               breaks.end());
  for (std::size_t i = 0; i < breaks.size(); ++i) {
    const bool at_end = i + 1 == breaks.size();
    const double here = start_distance_ + breaks[i];
    const double next = at_end ? here : start_distance_ + breaks[i + 1];
    Vec3 intensity;
    Vec3 growth;
    for (const BeamLoad& load : member.loads) {
      // A concentrated load belongs to the first break that is not before it, and at a joint to the span that starts
      // there.
      const bool reached = load.from <= here + slack || (at_end && is_last);
      const bool is_new =
          i > 0 ? load.from > start_distance_ + breaks[i - 1] + slack : (here == 0 || load.from > here - slack);
      if (reached && is_new && (!at_end || is_last))
        end_ = {end_.force - axes_ * load.force, end_.moment - axes_ * load.moment};
      if (!(load.from < (here + next) / 2 && (here + next) / 2 < load.to)) continue;
      const Vec3 slope = axes_ * (load.intensity_to - load.intensity_from) / (load.to - load.from);
      intensity += axes_ * load.intensity_from + (here - load.from) * slope;
      growth += slope;
    }
    if (at_end) break;
    Piece& piece = pieces_.emplace_back(Piece{breaks[i], breaks[i + 1], {}, {}});
    for (int k = 0; k < 3; ++k) piece.force[k] = line(-intensity[k], -growth[k]).integral(end_.force[k]);
    piece.moment = {
        piece.force[1].integral(end_.moment.x), (-1 * piece.force[0]).integral(end_.moment.y), {{end_.moment.z}}};
    for (int k = 0; k < 3; ++k) {
      end_.force[k] = piece.force[k](piece.to - piece.from);
      end_.moment[k] = piece.moment[k](piece.to - piece.from);
    }
  }
}

void BeamSpan::add_constant_state(const Wrench& at_start) {
  const Vec3 slope{at_start.force.y, -at_start.force.x, 0};
  for (Piece& piece : pieces_) {
    for (int k = 0; k < 3; ++k) {
      piece.force[k].powers[0] += at_start.force[k];
      piece.moment[k] = std::move(piece.moment[k]) + line(at_start.moment[k] + piece.from * slope[k], slope[k]);
    }
  }
  start_ = at_start;
  end_ = {end_.force + at_start.force, end_.moment + at_start.moment + length_ * slope};
}

bool BeamSpan::has(Unknown unknown) const {
  if (unknown == axial) return true;
  if (unknown == torque) return !plane_ && !hinged_[0] && !hinged_[1];
  return !hinged_[end_of(unknown)] && !(plane_ && axis_of(unknown) == 1);
}

std::array<Wrench, 2> BeamSpan::actions(const Wrench& start, const Wrench& end) const {
  const Mat3 back = transposed(axes_);
  return {Wrench{back * start.force, back * start.moment},
          Wrench{back * -end.force, hinged_[1] ? Vec3{} : back * -end.moment}};
}

std::array<Wrench, 2> BeamSpan::unit_actions(Unknown unknown) const {
  std::array<Wrench, 2> ends{};
  if (is_bending(unknown)) {
    const double rise = end_of(unknown) == 1 ? 1 : -1;
    ends[end_of(unknown)].moment[axis_of(unknown)] = length_;
    ends[0].force = ends[1].force = axis_of(unknown) == 0 ? Vec3{0, rise, 0} : Vec3{-rise, 0, 0};
  } else {
    ends[0] = ends[1] = unknown == axial ? Wrench{{0, 0, 1}, {}} : Wrench{{}, {0, 0, length_}};
  }
  return actions(ends[0], ends[1]);
}

std::array<Wrench, 2> BeamSpan::load_actions() const { return actions(start_, end_); }

bool BeamSpan::is_flexible(Unknown unknown) const {
  if (!is_bending(unknown)) return (unknown == axial ? stiffness_.axial : stiffness_.torsion).has_value();
  return (axis_of(unknown) == 0 ? stiffness_.bending_x : stiffness_.bending_y).has_value();
}

// The moments are E·[Ixx, −Ixy; −Ixy, Iyy] times the curvatures.
double BeamSpan::compliance(int a, int b) const {
  const std::array rigidity{stiffness_.bending_x.value_or(kUnknown), stiffness_.bending_y.value_or(kUnknown)};
  if (stiffness_.bending_xy == 0) return a == b ? 1 / rigidity[a] : 0;
  const double determinant = rigidity[0] * rigidity[1] - stiffness_.bending_xy * stiffness_.bending_xy;
  return (a == b ? rigidity[1 - a] : stiffness_.bending_xy) / determinant;
}

double BeamSpan::flexibility(Unknown a, Unknown b) const {
  const double cube = length_ * length_ * length_;
  if (!is_bending(a) || !is_bending(b)) return a == b ? 1 / stiffness(a, a) : 0;
  return compliance(axis_of(a), axis_of(b)) * cube / (end_of(a) == end_of(b) ? 3 : 6);
}

double BeamSpan::stiffness(Unknown a, Unknown b) const {
  const double cube = length_ * length_ * length_;
  if (!is_bending(a) || !is_bending(b)) {
    if (a != b) return 0;
    return a == axial ? stiffness_.axial.value_or(kUnknown) / length_ : stiffness_.torsion.value_or(kUnknown) / cube;
  }
  const double own = (axis_of(a) == 0 ? stiffness_.bending_x : stiffness_.bending_y).value_or(kUnknown);
  const double factor = hinged_[0] || hinged_[1] ? 3 : (end_of(a) == end_of(b) ? 4 : -2);
  return (axis_of(a) == axis_of(b) ? own : -stiffness_.bending_xy) * factor / cube;
}

Polynomial BeamSpan::curvature(int axis, const std::array<Polynomial, 2>& moments) const {
  const Polynomial own = compliance(axis, axis) * moments[axis];
  return stiffness_.bending_xy == 0 ? own : own + compliance(0, 1) * moments[1 - axis];
}

// By virtual work.
double BeamSpan::load_deformation(Unknown unknown) const {
  double work = 0;
  for (const Piece& piece : pieces_) {
    Polynomial integrand;
    if (is_bending(unknown)) {
      const int axis = axis_of(unknown);
      integrand = (end_of(unknown) == 1 ? line(piece.from, 1) : line(length_ - piece.from, -1)) *
                  (is_flexible(unknown) ? curvature(axis, {piece.moment[0], piece.moment[1]}) : piece.moment[axis]);
    } else {
      integrand = unknown == axial ? 1 / stiffness_.axial.value_or(1) * piece.force[2]
                                   : length_ / stiffness_.torsion.value_or(1) * piece.moment[2];
    }
    work += integrand.integral(0)(piece.to - piece.from);
  }
  return work;
}

void BeamSpan::add_pieces(const State& state, Diagram& diagram) const {
  const auto& values = state.values;
  const std::size_t first = diagram.size();
  const auto quantity = [](DiagramPiece& piece, BeamQuantity which) -> Polynomial& {
    return piece.polynomials[static_cast<std::size_t>(which)];
  };
  Vec2 slope;
  Vec2 deflection;
  for (const Piece& piece : pieces_) {
    const std::array moments{
        piece.moment[0] + line(length_ * values[x_start] + piece.from * state.x_difference, state.x_difference),
        piece.moment[1] + line(length_ * values[y_start] + piece.from * state.y_difference, state.y_difference)};
    DiagramPiece& out =
        diagram.emplace_back(DiagramPiece{start_distance_ + piece.from, start_distance_ + piece.to, {}});
    const double width = piece.to - piece.from;
    quantity(out, BeamQuantity::axial) = piece.force[2] + Polynomial{{values[axial]}};
    quantity(out, BeamQuantity::shear) = -1 * (piece.force[1] + Polynomial{{state.x_difference}});
    quantity(out, BeamQuantity::moment) = -1 * moments[0];
    const Polynomial y_slope = (-1 * curvature(0, moments)).integral(slope.y);
    quantity(out, BeamQuantity::deflection) = y_slope.integral(deflection.y);
    slope.y = y_slope(width);
    deflection.y = out.of(BeamQuantity::deflection)(width);
    if (plane_) continue;
    quantity(out, BeamQuantity::lateral_shear) = -1 * piece.force[0] + Polynomial{{state.y_difference}};
    quantity(out, BeamQuantity::lateral_moment) = moments[1];
    quantity(out, BeamQuantity::torque) = piece.moment[2] + Polynomial{{length_ * values[torque]}};
    const Polynomial x_slope = curvature(1, moments).integral(slope.x);
    quantity(out, BeamQuantity::lateral_deflection) = x_slope.integral(deflection.x);
    slope.x = x_slope(width);
    deflection.x = out.of(BeamQuantity::lateral_deflection)(width);
  }
  // The rigid movement that takes the ends to where they are.
  const Vec2 start = state.end_deflections[0];
  const Vec2 tilt = (state.end_deflections[1] - start - deflection) / length_;
  for (std::size_t i = 0; i < pieces_.size(); ++i) {
    const Vec2 offset = start + pieces_[i].from * tilt;
    DiagramPiece& out = diagram[first + i];
    quantity(out, BeamQuantity::deflection) = out.of(BeamQuantity::deflection) + line(offset.y, tilt.y);
    if (!plane_)
      quantity(out, BeamQuantity::lateral_deflection) =
          out.of(BeamQuantity::lateral_deflection) + line(offset.x, tilt.x);
  }
}

}  // namespace guldin
