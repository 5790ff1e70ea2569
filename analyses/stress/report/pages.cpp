#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "analyses/stress/report/stress_figure.hpp"
#include "analyses/stress/result.hpp"
#include "core/text.hpp"
#include "report/presenter.hpp"

namespace guldin {
namespace {

constexpr int kPlaceDigits = 4;  // a smooth peak's place is far less sure than its height

class StressPages {
 public:
  StressPages(const Layout& layout, const StressResult& result)
      : layout_(layout),
        result_(result),
        stresses_(result.solved.stresses),
        style_(layout.style),
        unit_(style_.stress_unit()),
        size_(norm(result.properties.extent.size())),
        normal_noise_(1e-9 * std::max(stresses_.normal_max.value, -stresses_.normal_min.value)) {}

  void add_loads() const {
    std::vector<std::string> texts;
    const auto add = [&](std::string_view symbol, double load, const Dimension& dimension) {
      if (load != 0) texts.push_back(fmt::format("{} = {}", symbol, style_.with_unit({load, dimension})));
    };
    const SectionLoads& loads = result_.loads;
    add("N", loads.axial, kForce);
    add("Vx", loads.shear.x, kForce);
    add("Vy", loads.shear.y, kForce);
    add("Mx", loads.moment.x, kForce * kLength);
    add("My", loads.moment.y, kForce * kLength);
    add("T", loads.torque, kForce * kLength);
    layout_.add(Note{fmt::format("Under {}. Tension is positive; Mx stretches the side of +y, and My that of −x.",
                                 texts.empty() ? "no load" : listed(texts))});
  }

  void add_extremes() const {
    Table table = quantity_table("Extremes");
    for (const ExtremeSpec& extreme : extreme_specs()) {
      const ResultSpec& spec = extreme.spec;
      const Quantity quantity{extreme.value(stresses_), spec.dimension};
      const Cell cell = style_.cell(quantity, spec.dimension == kStress ? normal_noise_ : 0);
      const std::optional<StressPeak> peak = cell.text != "0" ? extreme.peak(stresses_) : std::nullopt;
      table.rows.push_back({{{std::string(spec.symbol)},
                             cell,
                             {style_.units().symbol(spec.dimension)},
                             {peak ? style_.friendlier(quantity) : ""},
                             {std::string(spec.meaning) + (peak ? ", at " + place_of(*peak, extreme) : "")}},
                            fmt::format("{}.{}", layout_.topic.path(), spec.name)});
    }
    layout_.add(std::move(table));
  }

  void add_neutral_axis() const {
    const std::optional<NeutralAxis>& axis = stresses_.neutral_axis;
    if (!axis) return;
    const bool crosses = stresses_.normal_max.value > 0 && stresses_.normal_min.value < 0;
    layout_.add(
        Note{fmt::format("The neutral axis runs through {} {}, at {}° from x{}.", style_.point(axis->through, size_),
                         style_.units().length.symbol, style_.cell({axis->angle, kAngle}, 1e-9).text,
                         crosses ? "" : ", and does not cross the section")});
  }

  void add_materials() const {
    if (result_.materials.empty()) return;
    Table table{Table::Kind::listing, "By material (" + unit_.symbol + ")", {{"Material"}}, {}};
    for (const MaterialStresses& material : result_.materials) {
      table.rows.push_back({{{material.name}}, row_path("materials", table)});
    }
    for (const ExtremeSpec& extreme : extreme_specs()) {
      const ResultSpec& spec = extreme.spec;
      if (spec.name.starts_with("principal")) continue;
      const bool is_stress = spec.dimension == kStress;
      table.columns.push_back(
          {is_stress ? std::string(spec.symbol) : "Safety factor", true, std::string(spec.meaning)});
      for (std::size_t i = 0; i < table.rows.size(); ++i) {
        const double value = extreme.value(result_.materials[i].extremes);
        table.rows[i].cells.push_back(is_stress ? stress_cell(value) : style_.cell({value, kNumber}));
      }
    }
    layout_.add(std::move(table));
  }

  void add_yield_steps() const {
    if (result_.yield) add_yield_step(*result_.yield);
    for (const MaterialStresses& material : result_.materials) add_yield_step(material.yield);
  }

  void add_points() const {
    if (result_.points.empty()) return;
    Table table{Table::Kind::listing,
                "At points (" + unit_.symbol + ")",
                {{"Point (" + style_.units().length.symbol + ")"}},
                {}};
    if (!result_.materials.empty()) table.columns.push_back({"Material"});
    for (const PointStressSpec& stress : point_stress_specs()) {
      table.columns.push_back({std::string(stress.spec.symbol), true, std::string(stress.spec.meaning)});
    }
    const double greatest_shear = stresses_.shear_max ? stresses_.shear_max->value : 0;
    const double shear_noise = std::fmax(normal_noise_, std::min(result_.solved.error, 1e-3) * greatest_shear);
    for (const StressAtPoint& point : result_.points) {
      Row row{{{style_.point(point.stress.at, size_)}}, row_path("points", table)};
      if (point.material) row.cells.push_back({*point.material});
      for (const PointStressSpec& stress : point_stress_specs()) {
        row.cells.push_back(stress_cell(stress.value(point.stress), stress.needs_shear ? shear_noise : normal_noise_));
      }
      table.rows.push_back(std::move(row));
    }
    layout_.add(std::move(table));
  }

 private:
  [[nodiscard]] Cell stress_cell(double stress, double noise = 0) const {
    return style_.cell({stress / unit_.size, kNumber}, noise / unit_.size);
  }

  // Of the row that the table gets next.
  [[nodiscard]] std::string row_path(std::string_view list, const Table& table) const {
    return fmt::format("{}.{}.{}", layout_.topic.path(), list, table.rows.size());
  }

  [[nodiscard]] std::string place_of(const StressPeak& peak, const ExtremeSpec& extreme) const {
    const bool is_exact = !extreme.needs_shear || (stresses_.shear_max && stresses_.shear_max->value == 0);
    const NumberStyle style(style_.units(), is_exact ? style_.digits() : std::min(kPlaceDigits, style_.digits()));
    return style.point(peak.at, size_) + (peak.averaged && result_.corner_means ? ", a mean" : "");
  }

  // Says which step of its standard a grade's yield stress was taken from.
  void add_yield_step(const Yield& yield) const {
    if (!yield.step || !yield.thickness) return;
    const auto length = [this](double value) { return style_.with_unit({value, kLength}); };
    layout_.add(Note{fmt::format("The yield stress of {} is {} {}: the thickness is {}, in the step from {} to {}.",
                                 yield.material, stress_cell(yield.step->yield).text, unit_.symbol,
                                 length(*yield.thickness), length(yield.step->over), length(yield.step->up_to))});
  }

  const Layout& layout_;
  const StressResult& result_;
  const Stresses& stresses_;
  const NumberStyle& style_;
  Unit unit_;
  double size_;  // the diagonal of the section's box
  double normal_noise_;
};

void lay_out_stress(const Layout& layout) {
  const auto& result = layout.result<StressResult>();
  const StressPages pages(layout, result);
  layout.heading("Stresses");
  pages.add_loads();
  pages.add_extremes();
  pages.add_neutral_axis();
  if (layout.options.figures) add_stress_figures(layout, result);
  pages.add_materials();
  pages.add_yield_steps();
  pages.add_points();
  layout.add(
      Note{fmt::format("These are nominal beam stresses, with free warping. Estimated error: {} of the greatest.",
                       rounded_text(result.solved.error, 2))});
}

}  // namespace

Presenter stress_presenter() {
  return {.kinds = {"stress"}, .pages = lay_out_stress, .signs = {{"stress", "Tension is positive."}}};
}

}  // namespace guldin
