// Loads, weights and reactions as arrows. Those of single forces are equally long, and their labels give their sizes.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analyses/statics/report/figures/sketch.hpp"
#include "analyses/statics/report/marks/model_outlines.hpp"
#include "analyses/statics/report/marks/statics_marks.hpp"
#include "report/marks/glyphs.hpp"
#include "report/marks/palette.hpp"

namespace guldin {
namespace {

// Of the size.
constexpr double kArrowLength = 0.12;
constexpr double kHeadLength = 0.028;
constexpr double kRowHeight = 0.065;
constexpr double kRowPitch = 0.045;
constexpr double kCoupleRadius = 0.055;

constexpr std::size_t kMostWeightLabels = 6;  // of members
constexpr double kArrowsOnFaces = 40;

// How a single force is to be drawn.
struct Manner {
  bool labelled = true;
  double length = kArrowLength;
  std::optional<Vec3> side{};  // on which the arrow is to lie, if it does not run across that
};

std::string label_of(const Arrow& arrow, const Stage& stage) {
  const std::string size =
      arrow.unknown ? "?" : stage.amount(norm(arrow.vector), arrow.couple ? kForce * kLength : kForce);
  return arrow.name + " " + size;
}

void draw_force(const Arrow& arrow, const Manner& manner, Stage& stage, Mark& mark) {
  const Vec3 along = unit(arrow.vector);
  const double length = manner.length * stage.size();
  const double lean = manner.side ? dot(*manner.side, along) : 0;
  // Under a support's symbol there is room.
  const Vec3 first = stage.depth_of_seat(arrow.at, along) > 0 ? along : -along;
  const double margin = stage.depth_of_seat(arrow.at, first) > 0 ? 0.3 : 0.05;
  const Vec3 side =
      std::abs(lean) > 0.1 ? (lean > 0 ? along : -along) : stage.freest(arrow.at, {first, -first}, length, margin);
  const Vec3 near = arrow.at + stage.depth_of_seat(arrow.at, side) * side;
  const Vec3 far = near + length * side;
  const bool pulls = dot(side, along) > 0;
  add_arrow(stage, pulls ? near : far, pulls ? far : near,
            {std::min(kHeadLength * stage.size(), 0.35 * length), arrow.unknown}, mark);
  stage.occupy({near, far});
  if (!manner.labelled) return;
  // Text runs to the right, where it must stop short of the point.
  const std::string text = label_of(arrow, stage);
  const double room = -dot(side, stage.right()) * length;
  const double overhang = room > 0.5 * length ? std::max(0.0, stage.width_of(text) + stage.symbol() - room) : 0;
  stage.label(mark, text, {far - overhang * stage.right(), 0.5 * (near + far) - overhang * stage.right()});
}

// It turns as the couple does, with its back to the freest side.
void draw_couple(const Arrow& arrow, const Manner& manner, Stage& stage, Mark& mark) {
  constexpr double kSweep = 1.4 * kPi;
  const Vec3 axis = unit(arrow.vector);
  const Vec3 side = stage.across(axis);
  const Vec3 third = cross(axis, side);
  const Vec3 upper = dot(third, stage.up()) < 0 ? -third : third;
  const double radius = (kCoupleRadius + 0.016 * static_cast<double>(stage.add_couple(arrow.at))) * stage.size();
  const Vec3 back = stage.freest(arrow.at, {upper, -side, side, -upper}, radius);
  const Vec3 start = std::cos(kSweep / 2) * back - std::sin(kSweep / 2) * cross(axis, back);
  const Mark::Polyline arc = arc_about(arrow.at, axis, radius * start, kSweep, stage.is_crowded() ? 12 : 40);
  add_curved_arrow(stage, arc, {0.85 * kHeadLength * stage.size(), arrow.unknown}, mark);
  if (!manner.labelled) return;
  std::vector<Vec3> places;
  // The middle of its back is where a force is likely to be.
  for (const double share : {0.7, 0.3, 0.9, 0.1, 0.5}) {
    places.push_back(arc[static_cast<std::size_t>(share * static_cast<double>(arc.size()))]);
  }
  stage.label(mark, label_of(arrow, stage), places);
}

// With the role, the path and the colour of `blank`, and any lines that it has.
void mark_arrow(const Arrow& arrow, const Manner& manner, Mark blank, Stage& stage) {
  blank.at = arrow.at;
  (arrow.couple ? draw_couple : draw_force)(arrow, manner, stage, blank);
  stage.add(std::move(blank));
}

class LoadMarker {
 public:
  LoadMarker(const Situation& situation, Stage& stage)
      : situation_(situation), loads_(situation.shown.assembled.loads), stage_(stage) {
    for (std::size_t i = 0; i < loads_.size(); ++i) {
      if (loads_[i].kind == NamedLoad::Kind::member_weight) {
        ++member_weights_;
        continue;
      }
      forces_.push_back(forces_of(i));
      for (const LoadProfile& profile : forces_.back().profiles) {
        for (const Vec3& intensity : profile.intensities)
          greatest_intensity_ = std::max(greatest_intensity_, norm(intensity));
      }
    }
    labelled_ = forces_.size() <= kMostLabels;
  }

  // The weights of members come last among the loads.
  void mark_all() {
    for (std::size_t i = 0; i < forces_.size(); ++i) mark_load(i);
    for (std::size_t i = forces_.size(); member_weights_ <= kMostLabels && i < loads_.size(); ++i) {
      const NamedLoad& load = loads_[i];
      const Arrow arrow{"W " + load.name, Arrow::Role::weight, load.at,
                        factor_of(load, situation_.factors) * load.force};
      if (arrow.vector == Vec3{}) continue;
      mark_arrow(arrow, {member_weights_ <= kMostWeightLabels, 0.4 * kArrowLength, unit(arrow.vector)}, blank_for(load),
                 stage_);
    }
  }

 private:
  // A row of arrows, on which the next along the same line stands.
  struct ArrowRow {
    std::array<Vec3, 2> ends;
    Vec3 side;
    double top = 0;
  };

  static Mark blank_for(const NamedLoad& load) {
    const bool weighs = load.kind != NamedLoad::Kind::load;
    return shape_mark("load", (weighs ? "weight." : "load.") + load.name, weighs ? tint::kWeight : tint::kLoad,
                      load.at);
  }

  [[nodiscard]] const BodyLoad* spread_of(std::size_t index) const {
    const auto& spreads = situation_.geometry().distributions;
    return index < spreads.size() && spreads[index] ? &*spreads[index] : nullptr;
  }

  [[nodiscard]] ForceSet forces_of(std::size_t index) const {
    const NamedLoad& load = loads_[index];
    ForceSet forces = forces_of_load(situation_.solution, load);
    const BodyLoad* spread = spread_of(index);
    if (spread == nullptr || !spread->along_line || load.unknown || forces.arrows.empty()) return forces;
    const Vec3 intensity = factor_of(load, situation_.factors) * spread->along_line->intensity_from;
    return {{}, {{{spread->at, spread->along_line->to}, {intensity, intensity}, forces.wholes.front().force}}, {}};
  }

  void mark_load(std::size_t index) {
    const NamedLoad& load = loads_[index];
    const auto& seats = situation_.geometry().loads;
    const PickedGeometry* picked = index < seats.size() ? seats[index].picked.get() : nullptr;
    const BodyLoad* spread = spread_of(index);
    Mark mark = blank_for(load);
    if (factor_of(load, situation_.factors) == 0) return;
    if (!forces_[index].profiles.empty())
      return mark_rows(load, forces_[index].profiles, picked != nullptr, std::move(mark));
    if (picked != nullptr) mark.lines = outline_of(*picked, stage_.size());
    if (spread != nullptr && spread->on_faces &&
        (spread->on_faces->pressure != 0 || spread->on_faces->fluid_weight != 0)) {
      return mark_pressure(index, *spread->on_faces, std::move(mark));
    }
    for (Arrow arrow : forces_[index].arrows) {
      Manner manner{labelled_};
      arrow.name = load.name;
      if (picked != nullptr && picked->inward) manner.side = -*picked->inward;
      if (load.kind == NamedLoad::Kind::body_weight) {
        arrow.name = "W " + load.name;
        manner = {labelled_, 0.8 * kArrowLength, unit(arrow.vector)};
      }
      mark_arrow(arrow, manner, std::exchange(mark, blank_for(load)), stage_);
    }
  }

  // The height of the rows that lie under this one.
  double stack(const ArrowRow& row) {
    const Vec3 step = row.ends[1] - row.ends[0];
    const auto share = [&](const Vec3& point) { return dot(point - row.ends[0], step) / dot(step, step); };
    const auto is_on_line = [&](const Vec3& point) {
      return norm(cross(point - row.ends[0], unit(step))) < 1e-4 * stage_.size();
    };
    double floor = 0;
    for (const ArrowRow& other : rows_) {
      if (dot(other.side, row.side) < 0.9 || !is_on_line(other.ends[0]) || !is_on_line(other.ends[1])) continue;
      const double a = share(other.ends[0]);
      const double b = share(other.ends[1]);
      if (std::max(a, b) > 1e-3 && std::min(a, b) < 1 - 1e-3) floor = std::max(floor, other.top + 0.01 * stage_.size());
    }
    if (!stage_.is_crowded()) rows_.push_back({row.ends, row.side, floor + row.top});
    return floor;
  }

  // Gives the line that joins the far ends of its arrows.
  Mark::Polyline draw_row(const LoadProfile& profile, double scale, bool on_edge, Mark& mark) {
    const auto& [first, last] = profile.intensities;
    const Vec3 step = profile.ends[1] - profile.ends[0];
    const Vec3 peak = norm(first) > norm(last) ? first : last;
    const Vec3 along = unit(peak);
    const bool pulls =
        on_edge && stage_.freest(profile.ends[0] + 0.5 * step, {-along, along}, scale * norm(peak)) == along;
    const bool lengthwise = norm(cross(along, unit(step))) < 0.2;
    const Vec3 side = lengthwise ? stage_.across(step) : (pulls ? along : -along);
    const double gap = lengthwise ? 0.015 * stage_.size() : 0;
    const Vec3 start =
        profile.ends[0] + (gap + stack({profile.ends, side, lengthwise ? gap : scale * norm(peak)})) * side;
    const double pitch = kRowPitch * stage_.size();
    const double reach = lengthwise ? std::min(scale, 0.8 * pitch / norm(peak)) : scale;
    const int gaps = std::max(stage_.is_crowded() ? 1 : 2, static_cast<int>(std::lround(norm(step) / pitch)));
    for (int i = 0; i <= gaps; ++i) {
      const double share = 1.0 * i / gaps;
      const Vec3 at = start + share * step;
      const Vec3 arrow = reach * ((1 - share) * first + share * last);
      add_arrow(stage_, pulls ? at : at - arrow, pulls ? at + arrow : at, {0.55 * kHeadLength * stage_.size()}, mark);
    }
    if (lengthwise) return {start, start + step};
    const double sense = pulls ? scale : -scale;
    return mark.lines.emplace_back(Mark::Polyline{start + sense * first, start + step + sense * last});
  }

  void mark_rows(const NamedLoad& load, const std::vector<LoadProfile>& profiles, bool on_edge, Mark mark) {
    Vec3 peak;
    for (const LoadProfile& profile : profiles) {
      for (const Vec3& intensity : profile.intensities) peak = norm(intensity) > norm(peak) ? intensity : peak;
    }
    // Rows are to one scale, but a light one stays visible.
    const double scale = kRowHeight * stage_.size() * std::max(1 / greatest_intensity_, 0.4 / norm(peak));
    double least = norm(peak);
    std::vector<Mark::Polyline> tops;
    for (const LoadProfile& profile : profiles) {
      tops.push_back(draw_row(profile, scale, on_edge, mark));
      for (const Vec3& intensity : profile.intensities) least = std::min(least, dot(intensity, unit(peak)));
    }
    if (labelled_) {
      const Dimension per_length = kForce / kLength;
      const std::string range = least < (1 - 1e-9) * norm(peak) ? stage_.number(least, per_length) + " to " : "";
      const std::string text = load.name + " " +
                               (on_edge ? stage_.amount(norm(profiles.front().whole.force), kForce)
                                        : range + stage_.amount(norm(peak), per_length));
      const Mark::Polyline& top = tops[tops.size() / 2];
      std::vector<Vec3> places;
      for (const double share : {0.4, 0.15, 0.65, 0.9}) places.push_back(top[0] + share * (top[1] - top[0]));
      stage_.label(mark, text, places);
    }
    stage_.add(std::move(mark));
  }

  void mark_pressure(std::size_t index, const FaceLoad& on_faces, Mark mark) {
    const NamedLoad& load = loads_[index];
    const double factor = factor_of(load, situation_.factors);
    const auto pressure_at = [&](const Vec3& at) {
      const double depth = std::max(0.0, dot(at - on_faces.fluid_surface.origin, on_faces.fluid_surface.normal));
      return factor * (on_faces.pressure + on_faces.fluid_weight * depth);
    };
    const auto& [picked, body, wetted] = situation_.geometry().loads[index];
    const double spacing =
        std::max(std::sqrt(on_faces.faces->moments().area / (picked ? kArrowsOnFaces : 3 * kArrowsOnFaces)),
                 kRowPitch * stage_.size());
    const std::vector<LoadSpot> samples =
        picked ? samples_on(*picked, spacing)
               : (wetted ? samples_on(*wetted, spacing) : samples_on(situation_.geometry().bodies[body], spacing));
    double greatest = 0;
    for (const LoadSpot& sample : samples) greatest = std::max(greatest, std::abs(pressure_at(sample.at)));
    const std::string text = load.name + " " +
                             (on_faces.fluid_weight == 0 ? stage_.amount(factor * on_faces.pressure, kStress)
                                                         : stage_.amount(std::abs(factor) * norm(load.force), kForce));
    std::vector<Vec3> places;
    for (const auto& [at, outward] : samples) {
      const double pressure = pressure_at(at);
      if (pressure == 0) continue;
      const Vec3 far = at + kRowHeight * stage_.size() * std::abs(pressure) / greatest * outward;
      add_arrow(stage_, pressure > 0 ? far : at, pressure > 0 ? at : far, {0.55 * kHeadLength * stage_.size()}, mark);
      places.push_back(far);
    }
    if (places.empty()) places.push_back(load.at);
    std::ranges::stable_sort(places, {}, [&](const Vec3& place) { return norm(place - load.at) - 2 * place.z; });
    if (labelled_) stage_.label(mark, text, places);
    stage_.add(std::move(mark));
  }

  const Situation& situation_;
  const std::vector<NamedLoad>& loads_;
  Stage& stage_;
  std::vector<ForceSet> forces_;  // by load, without the weights of members
  std::size_t member_weights_ = 0;
  double greatest_intensity_ = 0;
  bool labelled_ = true;
  std::vector<ArrowRow> rows_;
};

// A study without supports asks for it, unless it is only on its way to having some.
void mark_resultant(const Situation& situation, Stage& stage) {
  const Structure& structure = situation.structure();
  if (situation.solved || !structure.restraints.empty() || !structure.members.empty()) return;
  if (std::ranges::any_of(structure.loads, &Load::unknown)) return;
  std::vector<AppliedForce> loads = known_loads(structure);
  std::erase_if(loads, [](const AppliedForce& load) { return load.force == Vec3{} && load.moment == Vec3{}; });
  for (const Arrow& arrow : resultant_arrows(loads)) {
    mark_arrow(arrow, {true, 1.3 * kArrowLength, unit(arrow.vector)},
               shape_mark("resultant", "resultant", tint::kUnknown, {}), stage);
  }
}

}  // namespace

void mark_loads(const Situation& situation, Stage& stage) {
  LoadMarker(situation, stage).mark_all();
  mark_resultant(situation, stage);
}

void mark_reactions(const Situation& situation, Stage& stage) {
  if (!situation.stands()) return;
  const std::size_t supports = situation.shown.assembled.supports;
  const auto& seats = situation.geometry().restraints;
  for (std::size_t i = 0; i < supports; ++i) {
    const Restraint& support = situation.structure().restraints[i];
    Manner manner{supports <= kMostLabels / 2};
    if (i < seats.size() && seats[i] && seats[i]->inward) manner.side = -*seats[i]->inward;
    if (support.contact) manner.side = -support.contact->normal;
    for (const Arrow& arrow : forces_of_support(situation.solution, i).arrows) {
      mark_arrow(arrow, manner, shape_mark("reaction", "support." + support.name, tint::kReaction, {}), stage);
    }
  }
}

}  // namespace guldin
