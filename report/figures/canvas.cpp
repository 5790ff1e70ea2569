#include "report/figures/canvas.hpp"

#include <algorithm>

#include "report/figures/symbols.hpp"

namespace guldin {
namespace {

constexpr double kMargin = 4;
constexpr double kGap = 1;                // between two texts
constexpr std::size_t kMostLines = 4000;  // past this, a figure is too dense for labels to mind them

bool meet(const Box2& a, const Box2& b) {
  return a.low.x < b.high.x + kGap && b.low.x < a.high.x + kGap && a.low.y < b.high.y + kGap &&
         b.low.y < a.high.y + kGap;
}

Vec2 nearest_in(const Box2& box, Vec2 point) {
  return {std::clamp(point.x, box.low.x, box.high.x), std::clamp(point.y, box.low.y, box.high.y)};
}

FigurePath arrow_head(Vec2 tip, Vec2 direction, const Pen& pen) {
  const double length = 3.5 + 2.5 * pen.width;
  const Vec2 back = tip - length * direction;
  const Vec2 wing = 0.33 * length * perpendicular(direction);
  return {{polygon({tip, back + wing, back - wing})}, std::nullopt, pen.colour};
}

}  // namespace

Affine2 fitted(const Box2& world, const Box2& frame) {
  double scale = std::fmin(frame.size().x / world.size().x, frame.size().y / world.size().y);
  if (!std::isfinite(scale)) scale = 1;
  return Affine2{{scale, 0}, {0, -scale}, frame.middle()} * Affine2::move(-world.middle());
}

void Canvas::draw(FigurePath path, bool is_background) {
  for (const Loop& chain : path.chains) {
    extent_.add(box_of(chain));
    for (const Segment& segment : chain) {
      const int chords =
          segment.kind() == Segment::Kind::line
              ? 1
              : (segment.kind() == Segment::Kind::arc ? 2 + static_cast<int>(3 * segment.arc().sweep) : 4);
      for (int i = 0; !is_background && i < chords && lines_.size() < kMostLines; ++i) {
        lines_.push_back({segment.point(1.0 * i / chords), segment.point((i + 1.0) / chords)});
      }
    }
  }
  figure_.items.emplace_back(std::move(path));
}

void Canvas::line(Vec2 from, Vec2 to, const Pen& pen, bool is_background) {
  draw({{{Segment::line(from, to)}}, pen}, is_background);
}

void Canvas::circle(Vec2 centre, double radius, std::optional<Pen> pen, std::optional<Colour> fill) {
  draw({{{Segment::circular_arc(centre, radius, 0, 2 * kPi)}}, pen, fill});
}

void Canvas::arrow(Vec2 tail, Vec2 tip, const Pen& pen) {
  if (tail == tip) return;
  const Vec2 direction = unit(tip - tail);
  line(tail, tip - std::min(3.0, norm(tip - tail)) * direction, pen);
  draw(arrow_head(tip, direction, pen));
}

void Canvas::turning_arrow(Vec2 centre, double radius, bool counter_clockwise, const Pen& pen) {
  // With y downwards, a growing angle is seen clockwise.
  const double sweep = counter_clockwise ? -1.5 * kPi : 1.5 * kPi;
  const Segment arc = Segment::circular_arc(centre, radius, -kPi / 2 - sweep / 2, sweep);
  draw({{{arc.piece(0, 0.95)}}, pen});
  draw(arrow_head(arc.end(), unit(arc.end() - arc.point(0.9)), pen));
}

void Canvas::dimension(Vec2 from, Vec2 to, Vec2 offset, const std::string& text) {
  const Pen thin{ink::kGrey, 0.4};
  const Vec2 out = unit(offset);
  for (const Vec2 end : {from, to}) line(end + 2 * out, end + offset + 2 * out, thin);
  const Vec2 middle = 0.5 * (from + to) + offset;
  arrow(middle, from + offset, thin);
  arrow(middle, to + offset, thin);
  const bool upright = std::abs(to.y - from.y) > std::abs(to.x - from.x);
  const double outwards = upright ? out.x : out.y;
  this->text({text, middle + (outwards > 0 ? 9 : 3.5) * out, FigureText::Anchor::middle, ink::kBlack, 7.5, upright});
}

void Canvas::text(FigureText text) {
  taken_.push_back(box_of(text));
  extent_.add(taken_.back());
  figure_.items.emplace_back(std::move(text));
}

void Canvas::label(std::string text, Vec2 near, Vec2 side, Colour colour) {
  wishes_.push_back(
      {{std::move(text), near, FigureText::Anchor::middle, colour}, norm(side) > 0 ? unit(side) : Vec2{0, -1}});
}

int Canvas::lines_through(const Box2& box) const {
  return static_cast<int>(std::ranges::count_if(lines_, [&](const std::array<Vec2, 2>& ends) {
    const Vec2 half = 0.5 * box.size() + Vec2{0.5, 0.5};
    const Vec2 middle = 0.5 * (ends[0] + ends[1]) - box.middle();
    const Vec2 reach = 0.5 * (ends[1] - ends[0]);
    return std::abs(middle.x) <= half.x + std::abs(reach.x) && std::abs(middle.y) <= half.y + std::abs(reach.y) &&
           std::abs(cross(reach, middle)) <= half.x * std::abs(reach.y) + half.y * std::abs(reach.x);
  }));
}

void Canvas::place(const Wish& wish) {
  const Vec2 near = wish.text.at;
  const Box2 own = box_of(wish.text);
  const Vec2 half = 0.5 * own.size();
  std::optional<Vec2> best;
  double least = kInfinity;
  for (const double distance : {2.5, 6.0, 12.0, 20.0, 32.0, 48.0}) {
    for (int step = 0; step < 16; ++step) {
      const double turn = (step % 2 == 0 ? step : -step - 1) * kPi / 16;
      double cost = distance + 4 * std::abs(turn);
      if (cost >= least) break;
      const Vec2 direction = Affine2::turn(turn).linear(wish.side);
      const double reach =
          std::min((half.x + distance) / std::abs(direction.x), (half.y + distance) / std::abs(direction.y));
      const Vec2 shift = near + reach * direction - own.middle();
      const Box2 box{own.low + shift, own.high + shift};
      if (std::ranges::any_of(taken_, [&](const Box2& other) { return meet(box, other); })) continue;
      cost += 45 * lines_through(box);
      if (cost < least) best = shift;
      least = std::min(least, cost);
    }
  }
  if (!best) return;
  FigureText placed = wish.text;
  placed.at += *best;
  const Vec2 edge = nearest_in(box_of(placed), near);
  if (norm(edge - near) > 10) line(near + 1.5 * unit(edge - near), edge, {wish.text.colour, 0.3});
  if (labels_on_white_) draw({{outline_of(box_of(placed))}, std::nullopt, ink::kWhite}, true);
  text(std::move(placed));
}

Figure Canvas::finish(std::string caption) {
  for (const Wish& wish : wishes_) place(wish);
  if (extent_.empty()) extent_.add(Vec2{});
  const Vec2 shift = Vec2{kMargin, kMargin} - extent_.low;
  for (auto& item : figure_.items) {
    if (auto* text = std::get_if<FigureText>(&item)) {
      text->at += shift;
      continue;
    }
    for (Loop& chain : std::get<FigurePath>(item).chains) {
      for (Segment& segment : chain) segment = segment.mapped(Affine2::move(shift));
    }
  }
  figure_.width = extent_.size().x + 2 * kMargin;
  figure_.height = extent_.size().y + 2 * kMargin;
  figure_.caption = std::move(caption);
  return std::move(figure_);
}

}  // namespace guldin
