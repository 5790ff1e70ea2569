#include <fmt/core.h>

#include <algorithm>

#include "analyses/statics/report/figures/diagrams.hpp"
#include "analyses/statics/report/listing.hpp"

namespace guldin {
namespace {

constexpr double kOrdinate = 28;  // the height at which the greatest value is drawn on a frame
constexpr std::size_t kMostValues = 24;

struct QuantitySpec {
  BeamQuantity quantity;
  std::string_view title;
  Dimension dimension;
  int axis;  // of the section, along which it is drawn on a frame
};

constexpr std::array<QuantitySpec, kBeamQuantities> kSpecs{
    {{BeamQuantity::axial, "Axial force N", kForce, 1},
     {BeamQuantity::shear, "Shear force V", kForce, 1},
     {BeamQuantity::moment, "Bending moment M", kMomentOfForce, 1},
     {BeamQuantity::lateral_shear, "Lateral shear force", kForce, 0},
     {BeamQuantity::lateral_moment, "Lateral bending moment", kMomentOfForce, 0},
     {BeamQuantity::torque, "Torque T", kMomentOfForce, 1},
     {BeamQuantity::deflection, "Deflection δ", kLength, 1},
     {BeamQuantity::lateral_deflection, "Lateral deflection", kLength, 0}}};

// A quantity along one beam, as (s, value).
struct Trace {
  std::size_t member = 0;
  std::vector<Vec2> line{};      // NaN where it is unknown
  std::vector<Vec2> labelled{};  // the peaks, and both sides of each breakpoint
};

Trace trace_of(std::size_t member, const Diagram& diagram, BeamQuantity quantity, int steps) {
  Trace trace{member};
  for (const DiagramPiece& piece : diagram) {
    const Polynomial& polynomial = piece.of(quantity);
    const double length = piece.to - piece.from;
    std::vector<double> places = polynomial.derivative().roots(length);
    const double start = polynomial(0);
    if (places.empty() && std::abs(polynomial(length) - start) <= 1e-9 * std::abs(start)) {
      trace.labelled.push_back({piece.from + length / 2, start});
    } else {
      places.insert(places.begin(), 0);
      places.push_back(length);
      for (const double s : places) trace.labelled.push_back({piece.from + s, polynomial(s)});
    }
    for (int i = 0; i <= steps; ++i) places.push_back(length * i / steps);
    std::ranges::sort(places);
    for (const double s : places) trace.line.push_back({piece.from + s, polynomial(s)});
  }
  return trace;
}

class BeamDiagrams {
 public:
  BeamDiagrams(const Structure& structure, const Equilibrium& equilibrium, const NumberStyle& style)
      : structure_(structure), equilibrium_(equilibrium), style_(style) {
    Box3 box;
    for (std::size_t i = 0; i < structure.members.size(); ++i) {
      if (equilibrium.members[i].diagram.empty()) continue;
      beams_.push_back(i);
      box.add(start_of(i));
      box.add(end_of(i));
    }
    size_ = beams_.empty() ? 0 : norm(box.size());
  }

  // Whether the beams follow each other with the same axes, so that one sign convention holds for all. Sorts them.
  bool sort_along_line() {
    if (beams_.empty()) return false;
    const Mat3 axes = axes_of(beams_.front());
    std::ranges::sort(beams_, {}, [&](std::size_t beam) { return dot(start_of(beam), axes[2]); });
    Vec3 reached = start_of(beams_.front());
    for (const std::size_t beam : beams_) {
      const Mat3 own = axes_of(beam);
      if (norm(own[1] - axes[1]) + norm(own[2] - axes[2]) + norm(start_of(beam) - reached) / size_ > 1e-6) return false;
      reached = end_of(beam);
    }
    return true;
  }

  void add_chart(std::vector<Figure>& figures) const {
    const Unit& length = style_.units().length;
    const auto distance = [&](const Vec3& at) { return norm(at - start_of(beams_.front())) / length.size; };
    Chart chart{fmt::format("Distance along the beam ({})", length.symbol)};
    bool gaps = false;
    for (const QuantitySpec& spec : kSpecs) {
      const std::vector<Trace> traces = traces_of(spec);
      if (traces.empty()) continue;
      const Unit unit = diagram_unit(style_, spec.dimension);
      const bool shaded = spec.dimension != kLength;
      ChartPanel panel{fmt::format("{} ({})", spec.title, unit.symbol), {{{}, {ink::kBlue, 1.1}, "", shaded}}};
      std::vector<Vec2>& line = panel.series.front().points;
      if (shaded) line.push_back({});
      for (const Trace& trace : traces) {
        const double start = distance(start_of(trace.member));
        const auto shown = [&](Vec2 point) { return Vec2{start + point.x / length.size, point.y / unit.size}; };
        for (const Vec2 point : trace.line) line.push_back(shown(point));
        for (const Vec2 peak : trace.labelled) {
          const ChartMark mark{shown(peak), text_of(peak.y, unit)};
          if (panel.marks.empty() || panel.marks.back().text != mark.text ||
              mark.at.x - panel.marks.back().at.x > 0.15 * size_ / length.size) {
            panel.marks.push_back(mark);
          }
        }
      }
      if (shaded) line.push_back({line.back().x, 0});
      gaps = gaps || std::ranges::any_of(line, [](Vec2 point) { return std::isnan(point.y); });
      chart.panels.push_back(std::move(panel));
    }
    for (std::size_t i = 0; beams_.size() <= kMostValues && i < beams_.size(); ++i) {
      const std::vector<std::size_t>& points = structure_.members[beams_[i]].points;
      for (std::size_t j = i == 0 ? 0 : 1; j < points.size(); ++j) {
        const Point& point = structure_.points[points[j]];
        if (!point.name.empty()) chart.stations.push_back({distance(point.at), point.name});
      }
    }
    if (chart.panels.empty()) return;
    figures.push_back(chart_figure(
        chart, fmt::format("Along the beam. A sagging moment is positive.{}", gaps ? " Gaps are unknown." : "")));
  }

  void add_on_frame(const QuantitySpec& spec, std::vector<Figure>& figures) const {
    const std::vector<Trace> traces = traces_of(spec);
    if (traces.empty()) return;
    const bool bends = spec.quantity == BeamQuantity::moment || spec.quantity == BeamQuantity::lateral_moment;
    const Unit unit = diagram_unit(style_, spec.dimension);
    Sketch sketch(structure_, Selection::all_of(structure_), style_, {}, 140);
    const double factor =
        (bends ? -1 : 1) * (beams_.size() > kMostLabels ? 0.4 : 1) * kOrdinate / sketch.scale() / greatest(traces);
    FigurePath outlines{{}, Pen{ink::kBlue, 0.8}};
    bool gaps = false;
    for (const Trace& trace : traces) {
      const Mat3 axes = axes_of(trace.member);
      const auto place = [&](Vec2 point) {
        return sketch.place(start_of(trace.member) + point.x * axes[2] + factor * point.y * axes[spec.axis]);
      };
      std::vector<Vec2> line{place({})};
      for (const Vec2 point : trace.line) {
        line.push_back(place({point.x, std::isnan(point.y) ? 0 : point.y}));
        gaps = gaps || std::isnan(point.y);
      }
      line.push_back(place({trace.line.back().x, 0}));
      if (open_chain(line).empty()) continue;
      outlines.chains.push_back(open_chain(line));
      line.push_back(line.front());
      sketch.canvas().draw({{open_chain(line)}, std::nullopt, ink::kMaterial}, true);
      for (const Vec2 peak : trace.labelled) {
        sketch.canvas().label(text_of(peak.y, unit), place(peak), place(peak) - place({peak.x, 0}), ink::kBlue);
      }
    }
    sketch.canvas().draw(std::move(outlines));
    draw_frame(sketch, ink::kBlack);
    figures.push_back(sketch.finish(fmt::format("{}, in {}{}.{}", spec.title, unit.symbol,
                                                bends ? ", drawn on the side in tension" : "",
                                                gaps ? " Where it is unknown, nothing is drawn." : "")));
  }

  // Only if every movement is known.
  void add_deflected_shape(std::vector<Figure>& figures) const {
    if (equilibrium_.displacements.empty()) return;
    std::vector<std::vector<std::array<Vec3, 2>>> shapes;
    std::array<Vec3, 2> farthest{};
    for (std::size_t member = 0; member < structure_.members.size(); ++member) {
      shapes.push_back(movements_of(member));
      for (const auto& moved : shapes.back()) {
        if (std::isnan(norm(moved[1]))) return;
        if (norm(moved[1]) > norm(farthest[1])) farthest = moved;
      }
    }
    if (farthest[1] == Vec3{}) return;
    Sketch sketch(structure_, Selection::all_of(structure_), style_, {}, 140);
    draw_frame(sketch, ink::kFaint);
    const double factor = 0.7 * kOrdinate / sketch.scale() / norm(farthest[1]);
    for (const auto& shape : shapes) {
      std::vector<Vec2> line;
      line.reserve(shape.size());
      for (const auto& [at, movement] : shape) line.push_back(sketch.place(at + factor * movement));
      if (const Loop chain = open_chain(line); !chain.empty()) {
        sketch.canvas().draw({{chain}, Pen{ink::kBlue, shapes.size() > kMostLabels ? 0.4 : 1.1}});
      }
    }
    const Unit unit = displacement_unit(style_);
    const Vec2 peak = sketch.place(farthest[0] + factor * farthest[1]);
    sketch.canvas().circle(peak, 1.6, std::nullopt, ink::kBlue);
    sketch.canvas().label(fmt::format("about {} {}", rounded_text(norm(farthest[1]) / unit.size, 3), unit.symbol), peak,
                          sketch.seen(farthest[1]), ink::kBlue);
    figures.push_back(sketch.finish(fmt::format(
        "The deflected shape and its greatest movement, drawn {} times as large.", rounded_text(factor, 2))));
  }

 private:
  [[nodiscard]] const Vec3& start_of(std::size_t member) const {
    return structure_.points[structure_.members[member].points.front()].at;
  }
  [[nodiscard]] const Vec3& end_of(std::size_t member) const {
    return structure_.points[structure_.members[member].points.back()].at;
  }
  [[nodiscard]] Mat3 axes_of(std::size_t member) const { return member_axes(structure_, structure_.members[member]); }
  [[nodiscard]] int steps() const { return beams_.size() > kMostLabels ? 4 : 24; }

  [[nodiscard]] std::string text_of(double value, const Unit& unit) const {
    return rounded_text(value / unit.size, std::min(style_.digits(), kLabelDigits));
  }

  static double greatest(const std::vector<Trace>& traces) {
    double size = 0;
    for (const Trace& trace : traces) {
      for (const Vec2 point : trace.line) size = std::fmax(size, std::abs(point.y));
    }
    return size;
  }

  // None if the quantity is round-off or unknown throughout. Where there are many values, only the extremes keep
  // labels.
  [[nodiscard]] std::vector<Trace> traces_of(const QuantitySpec& spec) const {
    std::vector<Trace> traces;
    traces.reserve(beams_.size());
    for (const std::size_t beam : beams_)
      traces.push_back(trace_of(beam, equilibrium_.members[beam].diagram, spec.quantity, steps()));
    const double size = greatest(traces);
    const double load = equilibrium_.load_scale * (spec.dimension == kMomentOfForce ? size_ : 1);
    if (size <= (spec.dimension == kLength ? 1e-13 * size_ : 1e-9 * load)) return {};
    std::size_t count = 0;
    std::array<double, 2> extremes{};
    for (Trace& trace : traces) {
      std::erase_if(trace.labelled, [&](Vec2 peak) { return !(std::abs(peak.y) > 1e-9 * size); });
      const auto repeats = std::unique(trace.labelled.begin(), trace.labelled.end(),
                                       [&](Vec2 a, Vec2 b) { return std::abs(a.y - b.y) <= 1e-9 * size; });
      trace.labelled.erase(repeats, trace.labelled.end());
      count += trace.labelled.size();
      for (const Vec2 peak : trace.labelled) extremes = {std::min(extremes[0], peak.y), std::max(extremes[1], peak.y)};
    }
    if (count <= kMostValues && spec.dimension != kLength) return traces;
    for (Trace& trace : traces) {
      std::vector<Vec2> kept;
      for (const Vec2 peak : trace.labelled) {
        double& extreme = extremes[peak.y > 0 ? 1 : 0];
        if (peak.y != extreme) continue;
        kept.push_back(peak);
        extreme = 0;
      }
      trace.labelled = std::move(kept);
    }
    return traces;
  }

  // Places along a member, and how far each moves.
  [[nodiscard]] std::vector<std::array<Vec3, 2>> movements_of(std::size_t member) const {
    const std::vector<std::size_t>& points = structure_.members[member].points;
    const Vec3& first = equilibrium_.displacements[points.front()];
    const Vec3& last = equilibrium_.displacements[points.back()];
    const Diagram& diagram = equilibrium_.members[member].diagram;
    if (diagram.empty()) return {{start_of(member), first}, {end_of(member), last}};
    const Mat3 axes = axes_of(member);
    std::vector<std::array<Vec3, 2>> movements;
    for (const DiagramPiece& piece : diagram) {
      for (int i = 0; i <= steps(); ++i) {
        const double s = std::lerp(piece.from, piece.to, 1.0 * i / steps());
        const double along = std::lerp(dot(first, axes[2]), dot(last, axes[2]), s / diagram.back().to);
        const double lateral = structure_.plane ? 0 : piece.at(BeamQuantity::lateral_deflection, s);
        movements.push_back({start_of(member) + s * axes[2],
                             along * axes[2] + piece.at(BeamQuantity::deflection, s) * axes[1] + lateral * axes[0]});
      }
    }
    return movements;
  }

  void draw_frame(Sketch& sketch, Colour colour) const {
    for (const Member& member : structure_.members) {
      const bool heavy = member.kind == Member::Kind::beam && beams_.size() <= kMostLabels;
      sketch.draw_member(member, {colour, heavy ? 1.5 : 0.6});
    }
    sketch.draw_supports();
    sketch.draw_points();
  }

  const Structure& structure_;
  const Equilibrium& equilibrium_;
  const NumberStyle& style_;
  std::vector<std::size_t> beams_;
  double size_ = 0;
};

}  // namespace

std::vector<Figure> beam_diagrams(const Structure& structure, const Equilibrium& equilibrium, const NumberStyle& style,
                                  bool main_only) {
  BeamDiagrams diagrams(structure, equilibrium, style);
  std::vector<Figure> figures;
  if (diagrams.sort_along_line()) {
    diagrams.add_chart(figures);
    return figures;
  }
  for (const QuantitySpec& spec : kSpecs) {
    const bool bends = spec.quantity == BeamQuantity::moment || spec.quantity == BeamQuantity::lateral_moment;
    if (spec.dimension != kLength && (bends || !main_only)) diagrams.add_on_frame(spec, figures);
  }
  if (!main_only) diagrams.add_deflected_shape(figures);
  return figures;
}

}  // namespace guldin
