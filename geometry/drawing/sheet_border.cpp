#include "geometry/drawing/sheet_border.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/text.hpp"
#include "geometry/drawing/fills.hpp"

namespace guldin {
namespace {

constexpr double kTolerance = 1e-4;  // of the diagonal, as for gaps

struct Paper {
  const char* name;
  double short_side;  // in mm
  double long_side;
};

// ISO 216, ASME Y14.1, and the larger sheets of American architects.
constexpr std::array<Paper, 14> kPapers{{{"A0", 841, 1189},
                                         {"A1", 594, 841},
                                         {"A2", 420, 594},
                                         {"A3", 297, 420},
                                         {"A4", 210, 297},
                                         {"A5", 148, 210},
                                         {"ANSI A", 215.9, 279.4},
                                         {"ANSI B", 279.4, 431.8},
                                         {"ANSI C", 431.8, 558.8},
                                         {"ANSI D", 558.8, 863.6},
                                         {"ANSI E", 863.6, 1117.6},
                                         {"ARCH C", 457.2, 609.6},
                                         {"ARCH D", 609.6, 914.4},
                                         {"ARCH E", 914.4, 1219.2}}};

bool is_named_like(const DrawingLayer& layer, std::initializer_list<const char*> stems) {
  const std::string name = folded(layer.name);
  return std::ranges::any_of(stems, [&](const char* stem) { return name.find(stem) != std::string::npos; });
}

bool is_title(const DrawingLayer& layer) {
  return is_named_like(layer, {"title", "schriftfeld", "cartouche", "штамп"});
}

bool is_border(const DrawingLayer& layer) {
  return is_named_like(layer, {"border", "frame", "sheet", "rahmen", "cadre", "рамка"}) &&
         !is_named_like(layer, {"metal", "wireframe"});
}

// The straight lines among some curves, in axes along the longest of them.
class Ruling {
 public:
  explicit Ruling(const std::vector<Segment>& curves) {
    Vec2 longest;
    for (const Segment& curve : curves) {
      const Vec2 chord = curve.end() - curve.start();
      if (curve.kind() == Segment::Kind::line && norm(chord) > norm(longest)) longest = chord;
    }
    turn_ = Affine2::turn(-std::atan2(longest.y, longest.x));
    tolerance_ = kTolerance * norm(longest);
    for (const Segment& curve : curves) {
      if (curve.kind() != Segment::Kind::line) continue;
      const Vec2 a = turn_(curve.start());
      const Vec2 b = turn_(curve.end());
      if (std::abs(a.y - b.y) <= tolerance_) along_x_.emplace(a.y, std::minmax(a.x, b.x));
      if (std::abs(a.x - b.x) <= tolerance_) along_y_.emplace(a.x, std::minmax(a.y, b.y));
    }
  }

  [[nodiscard]] Box2 box_round(std::span<const Segment> curves) const {
    Box2 box;
    for (const Segment& curve : curves) box.add(curve.mapped(turn_).box());
    return box;
  }

  [[nodiscard]] bool draws(const Box2& box) const {
    return covers(along_x_, box.low.y, box.low.x, box.high.x) && covers(along_x_, box.high.y, box.low.x, box.high.x) &&
           covers(along_y_, box.low.x, box.low.y, box.high.y) && covers(along_y_, box.high.x, box.low.y, box.high.y);
  }

  // Whether lines run the whole length of each side of the box, clear of it.
  [[nodiscard]] bool surrounds(const Box2& box) const {
    return flank(along_x_, box.low.y, box.high.y, box.low.x, box.high.x) &&
           flank(along_y_, box.low.x, box.high.x, box.low.y, box.high.y);
  }

 private:
  using Lines = std::multimap<double, std::pair<double, double>>;  // from and to, by their level

  [[nodiscard]] bool covers(const Lines& lines, double level, double from, double to) const {
    std::vector<std::pair<double, double>> intervals;
    const auto last = lines.upper_bound(level + tolerance_);
    for (auto line = lines.lower_bound(level - tolerance_); line != last; ++line) intervals.push_back(line->second);
    std::ranges::sort(intervals);
    for (const auto& [low, high] : intervals) {
      if (low <= from + tolerance_) from = std::max(from, high);
    }
    return !intervals.empty() && from >= to - tolerance_;
  }

  [[nodiscard]] bool flank(const Lines& lines, double low, double high, double from, double to) const {
    bool below = false;
    bool above = false;
    for (auto line = lines.begin(); line != lines.end(); line = lines.upper_bound(line->first + tolerance_)) {
      below = below || (line->first < low - tolerance_ && covers(lines, line->first, from, to));
      above = above || (line->first > high + tolerance_ && covers(lines, line->first, from, to));
    }
    return below && above;
  }

  Affine2 turn_;
  double tolerance_ = 0;
  Lines along_x_;
  Lines along_y_;
};

bool lie_apart(const Box2& a, const Box2& b) {
  return a.high.x < b.low.x || b.high.x < a.low.x || a.high.y < b.low.y || b.high.y < a.low.y;
}

std::vector<Segment> long_lines_of(const std::vector<Segment>& curves) {
  const auto is_long_line = [least = 0.2 * norm(box_of(curves).size())](const Segment& curve) {
    return curve.kind() == Segment::Kind::line && norm(curve.end() - curve.start()) > least;
  };
  std::vector<Segment> long_lines;
  std::ranges::copy_if(curves, std::back_inserter(long_lines), is_long_line);
  return long_lines;
}

// Whether the border goes round all of the part, or is a rectangle round some and clear of the rest. One that reaches
// as far as the title block may leave out that corner.
bool is_round(const std::vector<Segment>& border, const std::vector<Segment>& part, const std::vector<Segment>& title) {
  const Ruling ruling(border);
  if (ruling.surrounds(ruling.box_round(part))) return true;
  const Box2 outer = ruling.box_round(long_lines_of(border));  // centring marks may stand out
  std::vector<Segment> inside;
  for (const Segment& curve : part) {
    const Box2 box = ruling.box_round({&curve, 1});
    if (lie_apart(box, outer)) continue;
    const Vec2 below = box.low - outer.low;
    const Vec2 above = outer.high - box.high;
    if (std::min({below.x, below.y, above.x, above.y}) <= 0) return false;
    inside.push_back(curve);
  }
  if (!title.empty() && inside.size() == part.size()) {
    const Vec2 middle = ruling.box_round(title).middle();
    if (!lie_apart(outer, {middle, middle})) return true;
  }
  return !inside.empty() && ruling.draws(outer) && ruling.surrounds(ruling.box_round(inside));
}

}  // namespace

bool is_named_like_sheet(const DrawingLayer& layer) { return is_border(layer) || is_title(layer); }

std::set<std::size_t> sheet_layers(const std::vector<DrawingLayer>& layers) {
  std::vector<std::size_t> named;
  for (std::size_t i = 0; i < layers.size(); ++i) {
    if (is_named_like_sheet(layers[i]) && !layers[i].empty()) named.push_back(i);
  }
  if (named.empty()) return {};
  const auto curves_where = [&](const auto& wanted) {
    std::vector<Segment> curves;
    for (const DrawingLayer& layer : layers) {
      if (wanted(layer)) std::ranges::copy(curves_in({&layer, 1}), std::back_inserter(curves));
    }
    return curves;
  };
  const std::vector<Segment> part = curves_where([](const DrawingLayer& l) { return !is_named_like_sheet(l); });
  const std::vector<Segment> title = curves_where(is_title);
  std::set<std::size_t> sheet;
  bool bordered = false;
  for (const std::size_t i : named) {
    // The part itself may be on a layer such as Frame.
    const std::vector<Segment> inside =
        part.empty() ? curves_where([&](const DrawingLayer& l) { return &l != &layers[i] && !is_title(l); }) : part;
    if (inside.empty()) continue;
    const bool surrounds = is_round(curves_in({&layers[i], 1}), inside, title);
    bordered = bordered || surrounds;
    if (surrounds || is_title(layers[i])) sheet.insert(i);
  }
  for (const std::size_t i : named) {
    if (bordered && !part.empty() && lie_apart(box_of(curves_in({&layers[i], 1})), box_of(part))) sheet.insert(i);
  }
  return sheet;
}

std::string enclosing_paper(const Drawing& drawing) {
  const std::vector<Segment> curves = curves_in(drawing.layers);
  const std::vector<Segment> long_lines = long_lines_of(curves);
  if (long_lines.empty()) return {};
  const Ruling ruling(long_lines);
  const Box2 box = ruling.box_round(curves);
  const auto [short_side, long_side] = std::minmax({box.size().x, box.size().y});
  // A file that states no unit may be in inches.
  for (const double scale : {1.0, drawing.unit_assumed ? 25.4 : 1.0}) {
    for (const Paper& paper : kPapers) {
      if (std::abs(scale * short_side - paper.short_side) > 0.6 ||
          std::abs(scale * long_side - paper.long_side) > 0.6) {
        continue;
      }
      const auto is_inside = [&](const Segment& curve) { return ruling.surrounds(ruling.box_round({&curve, 1})); };
      if (ruling.draws(box) && std::ranges::any_of(curves, is_inside)) return paper.name;
    }
  }
  return {};
}

}  // namespace guldin
