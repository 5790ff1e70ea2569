#include <fmt/core.h>

#include <algorithm>

#include "analyses/section/report/fills.hpp"
#include "analyses/section/report/pages.hpp"
#include "analyses/section/result.hpp"
#include "report/figures/symbols.hpp"

namespace guldin {
namespace {

constexpr Box2 kFrame{{0, 0}, {220, 230}};
constexpr std::size_t kMostNumbers = 40;
constexpr Pen kPlasticPen{ink::kGreen, 0.9, Pen::Dash::dotted};
constexpr Pen kPiecePen{ink::kGrey, 0.4, Pen::Dash::dashed};
constexpr std::size_t kMostKeyedParts = 8;

bool covers(const Region& region, Vec2 point) {
  int winding = 0;
  for (const Loop& loop : region.loops) winding += winding_number(loop, point);
  return winding > 0;
}

bool contains(const Box2& box, Vec2 point, double margin) {
  return point.x >= box.low.x - margin && point.x <= box.high.x + margin && point.y >= box.low.y - margin &&
         point.y <= box.high.y + margin;
}

class SectionFigure {
 public:
  SectionFigure(const Layout& layout, const SectionResult& result)
      : result_(result),
        is_narrow_(layout.options.panel),
        style_(figure_style(layout)),
        extent_(result.properties.extent),
        size_(norm(extent_.size())),
        shear_centre_(result.torsion_values().value_or(TorsionValues{}).warping.shear_centre) {
    Box2 world = extent_;
    if (shows_shear_centre()) world.add(shear_centre_);
    for (const SectionPiece& piece : result.pieces) {
      if (shows_outline(piece)) world.add(box_of(piece.region));
    }
    map_ = fitted(world, is_narrow_ ? Box2{{0, 0}, {220, 190}} : kFrame);
    section_box_ = mapped_box(extent_, map_);
    figure_box_ = mapped_box(world, map_);
  }

  Figure draw() {
    const Vec2 below{figure_box_.middle().x - 125, figure_box_.high.y + 40};
    Key key(canvas_, is_narrow_ ? below : Vec2{figure_box_.high.x + 52, figure_box_.low.y});
    draw_shape(key);
    draw_dimensions();
    draw_axes(key);
    draw_points(key);
    draw_numbers();
    const Vec2 corner = is_narrow_ ? below + Vec2{225, 44} : key.add("") + Vec2{-8, 24};
    canvas_.arrow(corner, corner + Vec2{22, 0}, {ink::kBlack, 0.5});
    canvas_.arrow(corner, corner + Vec2{0, -22}, {ink::kBlack, 0.5});
    canvas_.label("x", corner + Vec2{22, 0}, {1, 0});
    canvas_.label("y", corner + Vec2{0, -22}, {1, 0});
    return canvas_.finish(
        fmt::format("The section to scale, in its reference axes. Lengths are in {}.", style_.units().length.symbol));
  }

 private:
  [[nodiscard]] bool shows_shear_centre() const { return contains(extent_, shear_centre_, 2 * size_); }

  [[nodiscard]] bool shows_outline(const SectionPiece& piece) const {
    if (result_.pieces.size() < 2 || result_.pieces.size() > kMostNumbers) return false;
    const Box2 box = box_of(piece.region);
    return contains(extent_, box.low, 0.3 * size_) && contains(extent_, box.high, 0.3 * size_);
  }

  void draw_shape(Key& key) {
    const std::vector<Loop> whole = mapped(result_.section.whole, map_).loops;
    const std::vector<SectionFill> fills = fills_of(result_);
    if (fills.empty()) canvas_.draw({whole, std::nullopt, ink::kMaterial}, true);
    for (const SectionFill& fill : fills) {
      canvas_.draw({mapped(*fill.region, map_).loops, Pen{ink::kBlack, 0.5}, fill.colour}, true);
      if (!result_.materials.empty() || fills.size() <= kMostKeyedParts) key.add_fill(fill.colour, fill.name);
    }
    for (const SectionPiece& piece : result_.pieces) {
      if (shows_outline(piece)) canvas_.draw({mapped(piece.region, map_).loops, kPiecePen});
    }
    canvas_.draw({whole, kOutlinePen});
  }

  void draw_dimensions() {
    constexpr double kOffset = 26;
    const NumberStyle style(style_.units(), 5);
    canvas_.dimension({section_box_.low.x, section_box_.high.y}, section_box_.high,
                      {0, figure_box_.high.y - section_box_.high.y + kOffset},
                      style.cell({extent_.size().x, kLength}).text);
    canvas_.dimension(section_box_.low, {section_box_.low.x, section_box_.high.y},
                      {figure_box_.low.x - section_box_.low.x - kOffset, 0},
                      style.cell({extent_.size().y, kLength}).text);
  }

  // From a point in the section to a little beyond its box.
  [[nodiscard]] Vec2 beyond(Vec2 from, Vec2 along, double margin) const {
    const double x = (along.x > 0 ? section_box_.high.x - from.x : from.x - section_box_.low.x) + margin;
    const double y = (along.y > 0 ? section_box_.high.y - from.y : from.y - section_box_.low.y) + margin;
    return from + std::min(x / std::abs(along.x), y / std::abs(along.y)) * along;
  }

  void draw_axes(Key& key) {
    const SectionProperties& properties = result_.properties;
    if (properties.plastic) {
      const Vec2 at = map_(properties.plastic->neutral);
      for (const Vec2 along : {Vec2{1, 0}, Vec2{0, 1}}) {
        canvas_.line(beyond(at, -along, 7), beyond(at, along, 7), kPlasticPen);
      }
      key.add_line(kPlasticPen, "plastic axes, at " + style_.point(properties.plastic->neutral, size_));
    }
    const Vec2 centre = map_(properties.centroid);
    const Affine2 principal = Affine2::turn(properties.central.angle);
    for (const auto& [name, direction] : {std::pair{"axis 1", principal.x}, std::pair{"axis 2", principal.y}}) {
      Vec2 along = unit(map_.linear(direction));
      if (along.x < along.y) along = -along;  // so that its name keeps clear of the dimensions
      canvas_.line(beyond(centre, -along, 14), beyond(centre, along, 14), kAxisPen);
      canvas_.label(name, beyond(centre, along, 14), along, ink::kBlue);
    }
    key.add_line(kAxisPen,
                 fmt::format("principal axes, α = {}°", style_.cell({properties.central.angle, kAngle}, 1e-7).text));
  }

  void draw_shear_centre(Vec2 at) {
    const Pen pen{ink::kVermilion, 1.1};
    for (const Vec2 arm : {Vec2{4.5, 4.5}, Vec2{4.5, -4.5}}) canvas_.line(at - arm, at + arm, pen);
  }

  void draw_points(Key& key) {
    const Vec2 centre = map_(result_.properties.centroid);
    const bool together = shows_shear_centre() && norm(map_(shear_centre_) - centre) < 1;
    const bool at_origin = norm(map_({}) - centre) < 1;
    canvas_.label(fmt::format("C{}{}", together ? ", S" : "", at_origin ? ", O" : ""), centre + Vec2{3, -3});
    draw_centroid(canvas_, key.add("C, centroid " + style_.point(result_.properties.centroid, size_)));
    if (!std::isnan(shear_centre_.x))
      draw_shear_centre(key.add("S, shear centre " + style_.point(shear_centre_, size_)));
    if (shows_shear_centre()) {
      draw_shear_centre(map_(shear_centre_));
      if (!together) canvas_.label("S", map_(shear_centre_) + Vec2{-4, -4}, {-1, -1}, ink::kVermilion);
    }
    if (contains(figure_box_, map_({}), 1)) {
      canvas_.circle(key.add("O, origin"), 1.8, Pen{ink::kBlack, 0.6}, ink::kWhite);
      canvas_.circle(map_({}), 1.8, Pen{ink::kBlack, 0.6}, ink::kWhite);
      if (!at_origin) canvas_.label("O", map_({}), {-1, 1});
    }
    draw_centroid(canvas_, centre);
  }

  // A point well inside the piece that no later piece covers, and the direction from there to the piece's number.
  [[nodiscard]] std::optional<std::array<Vec2, 2>> label_anchor(std::size_t index) const {
    const Region& region = result_.pieces[index].region;
    const Loop& loop = region.loops.front();
    for (const double points : {12.0, 6.0, 3.0, 1.5, 0.5, 0.1}) {
      for (std::size_t i = 0; i < loop.size(); i += 1 + loop.size() / 16) {
        for (const double t : {0.3, 0.7, 0.45}) {
          const Vec2 inwards = points / map_.x.x * unit(perpendicular(loop[i].derivative(t)));
          const Vec2 anchor = loop[i].point(t) + inwards;
          const auto within = [&](Vec2 step) { return covers(region, anchor + 0.9 * step); };
          const auto hides = [&](const SectionPiece& later) { return covers(later.region, anchor); };
          if (contains(extent_, anchor, 0) && norm(map_.linear(anchor - result_.properties.centroid)) > 8 &&
              std::ranges::all_of(std::array{Vec2{}, inwards, perpendicular(inwards), -perpendicular(inwards)},
                                  within) &&
              std::ranges::none_of(std::span(result_.pieces).subspan(index + 1), hides)) {
            return std::array{map_(anchor), map_.linear(points > 6 ? inwards : -inwards)};
          }
        }
      }
    }
    return std::nullopt;
  }

  void draw_numbers() {
    if (result_.pieces.size() < 2 || result_.pieces.size() > kMostNumbers) return;
    for (std::size_t i = 0; i < result_.pieces.size(); ++i) {
      const auto anchor = label_anchor(i);
      if (!anchor) continue;
      canvas_.circle(anchor->front(), 0.9, std::nullopt, ink::kBlack);
      canvas_.label(fmt::format("({})", i + 1), anchor->front(), anchor->back());
    }
  }

  const SectionResult& result_;
  bool is_narrow_;  // the key stands below the section, and not beside it
  NumberStyle style_;
  Box2 extent_;
  double size_;
  Vec2 shear_centre_;  // NaN if it is unknown
  Affine2 map_;
  Box2 section_box_;  // in the figure's coordinates
  Box2 figure_box_;   // likewise, with the shear centre and the pieces
  Canvas canvas_;
};

}  // namespace

void add_section_figure(const Layout& layout, const SectionResult& section) {
  layout.add(SectionFigure(layout, section).draw());
}

}  // namespace guldin
