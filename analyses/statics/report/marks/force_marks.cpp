// The marks of loads, weights and reactions.
#include <algorithm>
#include <utility>

#include <cmath>
#include "analyses/statics/report/marks/drawn_structure.hpp"
#include "analyses/statics/report/marks/force_arrows.hpp"
#include "analyses/statics/report/marks/model_outlines.hpp"
#include "report/marks/glyphs.hpp"
#include "report/marks/palette.hpp"

namespace guldin {
namespace {

// Of a row of arrows along a distributed load, over the size of the layout.
constexpr double kRowHeight = 0.065;
constexpr double kRowPitch = 0.045;

constexpr std::size_t kMostWeightLabels = 6;  // of members
constexpr double kArrowsOnFaces = 40;

class LoadMarker {
 public:
  LoadMarker(const DrawnStructure& drawn, MarkLayout& layout)
      : drawn_(drawn), loads_(drawn.assembled().loads), layout_(layout) {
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
      const Arrow arrow{"W " + load.name, Arrow::Role::weight, load.at, drawn_.factor(load) * load.force};
      if (arrow.vector == Vec3{}) continue;
      mark_arrow(arrow, {member_weights_ <= kMostWeightLabels, 0.4 * kMarkArrowLength, unit(arrow.vector)},
                 empty_mark(load), layout_);
    }
  }

 private:
  // The arrows of a distributed load. A later one along the same line is stacked on it.
  struct ArrowRow {
    std::array<Vec3, 2> ends;
    Vec3 side;
    double top = 0;
  };

  static Mark empty_mark(const NamedLoad& load) {
    const bool is_weight = load.kind != NamedLoad::Kind::load;
    return shape_mark("load", (is_weight ? "weight." : "load.") + load.name, is_weight ? tint::kWeight : tint::kLoad,
                      load.at);
  }

  [[nodiscard]] const BodyLoad* distribution_of(std::size_t index) const {
    const auto& distributions = drawn_.geometry().distributions;
    return index < distributions.size() && distributions[index] ? &*distributions[index] : nullptr;
  }

  [[nodiscard]] ForceSet forces_of(std::size_t index) const {
    const NamedLoad& load = loads_[index];
    ForceSet forces = forces_of_load(drawn_.solution, load);
    const BodyLoad* distribution = distribution_of(index);
    if (distribution == nullptr || !distribution->along_line || load.unknown || forces.arrows.empty()) return forces;
    const Vec3 intensity = drawn_.factor(load) * distribution->along_line->intensity_from;
    return {
        {},
        {{{distribution->at, distribution->along_line->to}, {intensity, intensity}, forces.unresolved.front().force}},
        {}};
  }

  void mark_load(std::size_t index) {
    const NamedLoad& load = loads_[index];
    const auto& picks = drawn_.geometry().loads;
    const PickedGeometry* picked = index < picks.size() ? picks[index].picked.get() : nullptr;
    const BodyLoad* distribution = distribution_of(index);
    Mark mark = empty_mark(load);
    if (drawn_.factor(load) == 0) return;
    if (!forces_[index].profiles.empty())
      return mark_rows(load, forces_[index].profiles, picked != nullptr, std::move(mark));
    if (picked != nullptr) mark.lines = outline_of(*picked, layout_.size());
    if (distribution != nullptr && distribution->on_faces &&
        (distribution->on_faces->pressure != 0 || distribution->on_faces->fluid_weight != 0)) {
      return mark_pressure(index, *distribution->on_faces, std::move(mark));
    }
    for (Arrow arrow : forces_[index].arrows) {
      ArrowStyle style{labelled_};
      arrow.name = load.name;
      if (picked != nullptr && picked->inward) style.side = -*picked->inward;
      if (load.kind == NamedLoad::Kind::body_weight) {
        arrow.name = "W " + load.name;
        style = {labelled_, 0.8 * kMarkArrowLength, unit(arrow.vector)};
      }
      mark_arrow(arrow, style, std::exchange(mark, empty_mark(load)), layout_);
    }
  }

  // Records the row, and gives the height of those that it is stacked on.
  double stack(const ArrowRow& row) {
    const Vec3 step = row.ends[1] - row.ends[0];
    const auto share = [&](const Vec3& point) { return dot(point - row.ends[0], step) / dot(step, step); };
    const auto is_on_line = [&](const Vec3& point) {
      return norm(cross(point - row.ends[0], unit(step))) < 1e-4 * layout_.size();
    };
    double floor = 0;
    for (const ArrowRow& other : rows_) {
      if (dot(other.side, row.side) < 0.9 || !is_on_line(other.ends[0]) || !is_on_line(other.ends[1])) continue;
      const double a = share(other.ends[0]);
      const double b = share(other.ends[1]);
      if (std::max(a, b) > 1e-3 && std::min(a, b) < 1 - 1e-3)
        floor = std::max(floor, other.top + 0.01 * layout_.size());
    }
    if (!layout_.is_crowded()) rows_.push_back({row.ends, row.side, floor + row.top});
    return floor;
  }

  // Gives the line that joins the far ends of its arrows.
  Mark::Polyline draw_row(const LoadProfile& profile, double scale, bool on_edge, Mark& mark) {
    const auto& [first, last] = profile.intensities;
    const Vec3 step = profile.ends[1] - profile.ends[0];
    const Vec3 peak = norm(first) > norm(last) ? first : last;
    const Vec3 along = unit(peak);
    const bool pulls = on_edge && layout_.clearest_direction(profile.ends[0] + 0.5 * step, {-along, along},
                                                             scale * norm(peak)) == along;
    const bool lengthwise = norm(cross(along, unit(step))) < 0.2;
    const Vec3 side = lengthwise ? layout_.across(step) : (pulls ? along : -along);
    const double gap = lengthwise ? 0.015 * layout_.size() : 0;
    const Vec3 start =
        profile.ends[0] + (gap + stack({profile.ends, side, lengthwise ? gap : scale * norm(peak)})) * side;
    const double pitch = kRowPitch * layout_.size();
    const double reach = lengthwise ? std::min(scale, 0.8 * pitch / norm(peak)) : scale;
    const int gaps = std::max(layout_.is_crowded() ? 1 : 2, static_cast<int>(std::lround(norm(step) / pitch)));
    for (int i = 0; i <= gaps; ++i) {
      const double share = 1.0 * i / gaps;
      const Vec3 at = start + share * step;
      const Vec3 arrow = reach * ((1 - share) * first + share * last);
      add_arrow(layout_, pulls ? at : at - arrow, pulls ? at + arrow : at, {0.55 * kMarkHeadLength * layout_.size()},
                mark);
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
    const double scale = kRowHeight * layout_.size() * std::max(1 / greatest_intensity_, 0.4 / norm(peak));
    double least = norm(peak);
    std::vector<Mark::Polyline> tops;
    for (const LoadProfile& profile : profiles) {
      tops.push_back(draw_row(profile, scale, on_edge, mark));
      for (const Vec3& intensity : profile.intensities) least = std::min(least, dot(intensity, unit(peak)));
    }
    if (labelled_) {
      const Dimension per_length = kForce / kLength;
      const std::string range = least < (1 - 1e-9) * norm(peak) ? layout_.number(least, per_length) + " to " : "";
      const std::string text = load.name + " " +
                               (on_edge ? layout_.with_unit(norm(profiles.front().resultant.force), kForce)
                                        : range + layout_.with_unit(norm(peak), per_length));
      const Mark::Polyline& top = tops[tops.size() / 2];
      std::vector<Vec3> places;
      for (const double share : {0.4, 0.15, 0.65, 0.9}) places.push_back(top[0] + share * (top[1] - top[0]));
      layout_.label(mark, text, places);
    }
    layout_.add(std::move(mark));
  }

  void mark_pressure(std::size_t index, const FaceLoad& on_faces, Mark mark) {
    const NamedLoad& load = loads_[index];
    const double factor = drawn_.factor(load);
    const auto pressure_at = [&](const Vec3& at) {
      const double depth = std::max(0.0, dot(at - on_faces.fluid_surface.origin, on_faces.fluid_surface.normal));
      return factor * (on_faces.pressure + on_faces.fluid_weight * depth);
    };
    const LoadGeometry& place = drawn_.geometry().loads[index];
    const double spacing =
        std::max(std::sqrt(on_faces.faces->moments().area / (place.picked ? kArrowsOnFaces : 3 * kArrowsOnFaces)),
                 kRowPitch * layout_.size());
    const std::vector<SurfaceSample> samples =
        place.picked ? samples_on(*place.picked, spacing)
                     : (place.wetted ? samples_on(*place.wetted, spacing)
                                     : samples_on(drawn_.geometry().bodies[place.body], spacing));
    double greatest = 0;
    for (const SurfaceSample& sample : samples) greatest = std::max(greatest, std::abs(pressure_at(sample.at)));
    const std::string text =
        load.name + " " +
        (on_faces.fluid_weight == 0 ? layout_.with_unit(factor * on_faces.pressure, kStress)
                                    : layout_.with_unit(std::abs(factor) * norm(load.force), kForce));
    std::vector<Vec3> places;
    for (const auto& [at, outward] : samples) {
      const double pressure = pressure_at(at);
      if (pressure == 0) continue;
      const Vec3 far = at + kRowHeight * layout_.size() * std::abs(pressure) / greatest * outward;
      add_arrow(layout_, pressure > 0 ? far : at, pressure > 0 ? at : far, {0.55 * kMarkHeadLength * layout_.size()},
                mark);
      places.push_back(far);
    }
    if (places.empty()) places.push_back(load.at);
    std::ranges::stable_sort(places, {}, [&](const Vec3& place) { return norm(place - load.at) - 2 * place.z; });
    if (labelled_) layout_.label(mark, text, places);
    layout_.add(std::move(mark));
  }

  const DrawnStructure& drawn_;
  const std::vector<NamedLoad>& loads_;
  MarkLayout& layout_;
  std::vector<ForceSet> forces_;  // by load, without the weights of members
  std::size_t member_weights_ = 0;
  double greatest_intensity_ = 0;
  bool labelled_ = true;
  std::vector<ArrowRow> rows_;
};

// Only for a bare system of forces. A study with members or a "?" load is still to get its supports.
void mark_resultant(const DrawnStructure& drawn, MarkLayout& layout) {
  const Structure& structure = drawn.structure();
  if (drawn.loading.solution || !structure.restraints.empty() || !structure.members.empty()) return;
  if (std::ranges::any_of(structure.loads, &Load::unknown)) return;
  std::vector<AppliedForce> loads = known_loads(structure);
  std::erase_if(loads, [](const AppliedForce& load) { return load.force == Vec3{} && load.moment == Vec3{}; });
  for (const Arrow& arrow : resultant_arrows(loads)) {
    mark_arrow(arrow, {true, 1.3 * kMarkArrowLength, unit(arrow.vector)},
               shape_mark("resultant", "resultant", tint::kUnknown, {}), layout);
  }
}

}  // namespace

void mark_loads(const DrawnStructure& drawn, MarkLayout& layout) {
  LoadMarker(drawn, layout).mark_all();
  mark_resultant(drawn, layout);
}

void mark_reactions(const DrawnStructure& drawn, MarkLayout& layout) {
  if (!drawn.stands()) return;
  const std::size_t supports = drawn.assembled().supports;
  const auto& picks = drawn.geometry().restraints;
  for (std::size_t i = 0; i < supports; ++i) {
    const Restraint& support = drawn.structure().restraints[i];
    ArrowStyle style{supports <= kMostLabels / 2};
    if (i < picks.size() && picks[i] && picks[i]->inward) style.side = -*picks[i]->inward;
    if (support.contact) style.side = -support.contact->normal;
    for (const Arrow& arrow : forces_of_support(drawn.solution, i).arrows) {
      mark_arrow(arrow, style, shape_mark("reaction", "support." + support.name, tint::kReaction, {}), layout);
    }
  }
}

}  // namespace guldin
