#include "core/planar/outline.hpp"

#include <fmt/core.h>

#include <optional>

#include "core/planar/faces.hpp"
#include "core/planar/repair.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"

namespace guldin {
namespace {

using Edge = Arrangement::Edge;

// Shares of the drawing's diagonal.
constexpr double kWidestGap = 1e-4;
constexpr double kRounding = 1e-7;  // of coordinates as drawings store them
constexpr double kRoundOff = 1e-11;
constexpr double kSliver = 1e-5;  // a face this thin lies between two copies of a curve

constexpr double kThinnestFoil = 1e-3;  // in mm
constexpr std::size_t kMostNamed = 5;

Arrangement arranged(const std::vector<Segment>& curves, const std::vector<Segment>& bridges, double tolerance) {
  std::vector<InputCurve> inputs;
  inputs.reserve(curves.size() + bridges.size());
  // Curves that follow each other round a closed loop, as those of a polyline do, get an owner of their own from 1 on.
  for (std::size_t first = 0, i = 0; i < curves.size(); ++i) {
    inputs.push_back({&curves[i]});
    if (i > first && curves[i].start() != curves[i - 1].end()) first = i;
    if (curves[i].end() != curves[first].start()) continue;
    for (; first <= i; ++first) inputs[first].owner = i + 1;
  }
  for (const Segment& bridge : bridges) inputs.push_back({&bridge});
  return arrange(inputs, tolerance);
}

double tolerance_for(const Box2& box, double share) { return share * norm(box.size()) + 1e-14 * norm(box.middle()); }

class Wording {
 public:
  explicit Wording(const Unit& unit) : unit_(unit) {}

  [[nodiscard]] std::string place(Vec2 point) const { return point_text(point / unit_.size, unit_.symbol); }
  [[nodiscard]] std::string length(double size) const {
    return fmt::format("{:.3g} {}", size / unit_.size, unit_.symbol);
  }
  // The greatest first.
  [[nodiscard]] std::string list(std::vector<Repair> mends) const {
    std::stable_sort(mends.begin(), mends.end(), [](const Repair& a, const Repair& b) { return a.size > b.size; });
    std::vector<std::string> items(mends.size());
    for (std::size_t i = 0; i < std::min(mends.size(), kMostNamed + 1); ++i) {
      items[i] = fmt::format("{} at {}", length(mends[i].size), place(mends[i].at));
    }
    return listed(items, kMostNamed);
  }

 private:
  const Unit& unit_;
};

// Returns whether there are any.
bool warn_of_doubles(const Arrangement& all, double shortest, const Wording& wording, Warnings& warnings) {
  std::vector<Repair> doubles;
  const Segment* last = nullptr;
  for (const Edge& edge : all.edges) {
    if (edge.uses.size() == 1) continue;
    if (edge.source != last) doubles.push_back({edge.middle(), 0});
    doubles.back().size += rough_length(edge.curve());
    last = edge.source;
  }
  const bool any = !doubles.empty();
  std::erase_if(doubles, [&](const Repair& mend) { return mend.size < shortest; });
  if (!doubles.empty()) warnings.add(warning::kDuplicateRemoved, "removed doubled edges of " + wording.list(doubles));
  return any;
}

void require_closed(const Arrangement& all, double widest_gap, const Wording& wording) {
  const EdgeStars stars(all);
  std::vector<std::string> ends;
  std::vector<std::string> forks;
  for (std::size_t node = 0; node < all.nodes.size(); ++node) {
    const std::size_t degree = stars.at(node).size();
    if (degree % 2 == 0) continue;
    std::vector<std::string>& places = degree == 1 ? ends : forks;
    places.push_back(places.size() <= kMostNamed ? wording.place(all.nodes[node]) : "");
  }
  if (!ends.empty()) {
    throw Refusal("open-outline",
                  fmt::format("the outline is open: it has {} at {}. Gaps of up to {} are closed; join wider ones, "
                              "and delete stray lines or leave out their layer",
                              ends.size() == 1 ? "a free end" : "free ends", listed(ends, kMostNamed),
                              wording.length(widest_gap)));
  }
  if (!forks.empty()) {
    throw Refusal("branching-outline", fmt::format("the outline branches at {}, so its inside is unclear; delete the "
                                                   "lines that divide it, or leave out their layer",
                                                   listed(forks, kMostNamed)));
  }
}

[[noreturn]] void refuse_overlap(Vec2 at, const Wording& wording) {
  throw Refusal("overlapping-loops",
                fmt::format("two loops overlap at {}, so what they share may be material or a hole; "
                            "trim them to one outline, or hatch the material",
                            wording.place(at)));
}

// A curve or a loop that runs through a node is crossed there if it has an odd number of edges to either side.
void require_no_crossing(const Arrangement& all, const EdgeStars& stars, const Wording& wording) {
  const auto run_through = [&](std::size_t a, std::size_t b) {
    const Edge& leaving = all.edges[(a % 2 == 0 ? a : b) / 2];
    const Edge& arriving = all.edges[(a % 2 == 0 ? b : a) / 2];
    return a % 2 != b % 2 && leaving.source == arriving.source;
  };
  const auto loop_of = [&](std::size_t half) {
    const std::vector<Arrangement::Use>& uses = all.edges[half / 2].uses;
    return uses.size() == 1 ? uses.front().owner : 0;
  };
  for (std::size_t node = 0; node < all.nodes.size(); ++node) {
    const std::span<const std::size_t> fan = stars.at(node);
    if (fan.size() == 4 && loop_of(fan[0]) == loop_of(fan[2]) && loop_of(fan[1]) == loop_of(fan[3]) &&
        loop_of(fan[0]) != loop_of(fan[1])) {
      refuse_overlap(all.nodes[node], wording);
    }
    for (std::size_t i = 0; i < fan.size(); ++i) {
      for (std::size_t k = i + 2; k < fan.size(); k += 2) {
        if (!run_through(fan[i], fan[k])) continue;
        throw Refusal("crossing-outline", fmt::format("the outline crosses itself at {}; trim the curves there, or put "
                                                      "the points in their order round the outline",
                                                      wording.place(all.nodes[node])));
      }
    }
  }
}

struct Sliver {
  Vec2 at;
  // Whether a thin face is a real wall: it lies between loops that touch nowhere, and is either all the material or
  // thick enough to be manufactured. Two rounded copies of one curve seldom look like that.
  bool is_wall = false;
};

std::optional<Sliver> find_sliver(const Arrangement& all, const Faces& faces, const std::vector<std::size_t>& inside,
                                  double diagonal) {
  std::vector<double> perimeters(faces.count());
  std::vector<bool> touched(faces.count());
  for (std::size_t half = 0; half < 2 * all.edges.size(); ++half) {
    perimeters[faces.left_of(half)] += all.chord(all.edges[half / 2]);
    if (faces.stars().at(all.tail(half)).size() > 2) touched[faces.left_of(half)] = true;
  }
  const auto width = [&](std::size_t face) { return 2 * faces.area(face) / perimeters[face]; };
  const auto is_thin = [&](std::size_t face) {
    return face != 0 && width(face) < kSliver * diagonal && width(face) < 0.01 * perimeters[face];
  };
  bool only_thin = true;
  for (std::size_t face = 1; face < faces.count(); ++face)
    only_thin = only_thin && (inside[face] == 0 || is_thin(face));
  std::optional<Sliver> found;
  for (std::size_t half = 0; half < 2 * all.edges.size(); ++half) {
    const std::size_t face = faces.left_of(half);
    if (!is_thin(face)) continue;
    const bool is_wall = inside[face] == 1 && !touched[face] && (only_thin || width(face) >= kThinnestFoil);
    if (!found || is_wall) found = {all.edges[half / 2].middle(), is_wall};
    if (is_wall) break;
  }
  return found;
}

struct Reading {
  Region region;
  Warnings warnings;
  std::optional<Sliver> sliver;
  bool has_doubles = false;

  [[nodiscard]] bool has_thin_wall() const { return sliver && sliver->is_wall; }
};

Reading read_outline(const std::vector<Segment>& curves, const Box2& box, double share, const Wording& wording) {
  const double widest_gap = kWidestGap * norm(box.size());
  const double tolerance = tolerance_for(box, share);
  Arrangement all = arranged(curves, {}, tolerance);
  std::vector<Repair> gaps = trim_overshoots(all, widest_gap);
  const Bridges bridges = bridge_gaps(all, widest_gap);
  if (!bridges.lines.empty()) {
    all = arranged(curves, bridges.lines, tolerance);
    gaps = trim_overshoots(all, widest_gap);
    for (const Segment& line : bridges.lines) gaps.push_back({line.point(0.5), rough_length(line)});
  }
  Reading reading;
  if (all.greatest_shift > 2 * tolerance_for(box, kRounding)) {
    reading.warnings.add(warning::kGapClosed,
                         fmt::format("joined ends that lay up to {} apart, the furthest at {}",
                                     wording.length(all.greatest_shift), wording.place(all.greatest_shift_at)));
  }
  if (!gaps.empty()) {
    reading.warnings.add(warning::kGapClosed,
                         (gaps.size() == 1 ? "closed a gap of " : "closed gaps of ") + wording.list(gaps));
  }
  reading.has_doubles = warn_of_doubles(all, widest_gap, wording, reading.warnings);
  drop_spikes(all);
  const std::optional<Vec2> overlap = drop_shared_borders(all);
  require_closed(all, widest_gap, wording);
  if (overlap) refuse_overlap(*overlap, wording);
  if (all.edges.empty() || all.greatest_shift > widest_gap + tolerance) {
    throw Refusal("no-outline", "the curves enclose no area");
  }

  const Faces faces(all);
  require_no_crossing(all, faces.stars(), wording);
  std::vector<std::size_t> inside(faces.count());
  for (const std::size_t half : faces.spanning_tree())
    inside[faces.left_of(half)] = 1 - inside[faces.left_of(half ^ 1)];
  for (std::size_t half = 0; half < 2 * all.edges.size(); half += 2) {
    if (inside[faces.left_of(half)] != inside[faces.left_of(half ^ 1)]) continue;
    throw Refusal("tangled-outline", fmt::format("the curves near {} lie too close to be told apart; redraw them",
                                                 wording.place(all.edges[half / 2].middle())));
  }
  reading.region.loops = faces.boundary(inside, 1);
  reading.region.gap = (all.doubtful_area + bridges.doubtful_area) / rough_length(reading.region);
  reading.sliver = find_sliver(all, faces, inside, norm(box.size()));
  return reading;
}

}  // namespace

Region region_within(const std::vector<Segment>& curves, const Unit& unit, Warnings& warnings) {
  const Wording wording(unit);
  const Box2 box = box_of(curves);
  std::optional<Refusal> first_fault;
  const auto attempt = [&](double share) -> std::optional<Reading> {
    try {
      return read_outline(curves, box, share, wording);
    } catch (const Refusal& fault) {
      if (!first_fault) first_fault = fault;
      return std::nullopt;
    }
  };
  std::optional<Reading> best = attempt(kRounding);
  // What seemed to be two copies of a curve may be the two sides of a wall.
  if (best && best->has_doubles && best->region.gap > 0) {
    if (std::optional<Reading> finer = attempt(kRoundOff); finer && finer->has_thin_wall()) best = std::move(finer);
  }
  // Copies of a curve that differ by coarse rounding cross each other or leave slivers. A wider tolerance unites them.
  for (const double share : {30 * kRounding, kWidestGap / 3}) {
    if (best && (!best->sliver || best->has_thin_wall())) break;
    std::optional<Reading> coarser = attempt(share);
    if (coarser && (!best || !coarser->sliver || coarser->has_thin_wall())) best = std::move(coarser);
  }
  if (!best) throw Refusal(*first_fault);
  warnings.add(best->warnings);
  if (best->sliver) {
    warnings.add(warning::kSliver, fmt::format("the curves near {} enclose a very thin strip, which is taken as drawn",
                                               wording.place(best->sliver->at)));
  }
  return std::move(best->region);
}

std::vector<Segment> without_doubles(const std::vector<Segment>& curves, const Unit& unit, Warnings& warnings) {
  const Box2 box = box_of(curves);
  const Arrangement all = arranged(curves, {}, tolerance_for(box, kRounding));
  if (!warn_of_doubles(all, 0, Wording(unit), warnings)) return curves;
  std::vector<Segment> single;
  for (std::size_t first = 0, end = 1; first < all.edges.size(); first = end++) {
    const Edge& edge = all.edges[first];
    while (end < all.edges.size() && all.edges[end].source == edge.source &&
           all.edges[end].t0 == all.edges[end - 1].t1) {
      ++end;
    }
    single.push_back(edge.source->piece(edge.t0, all.edges[end - 1].t1));
  }
  return single;
}

}  // namespace guldin
