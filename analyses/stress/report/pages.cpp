#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/stress/report/pages.hpp"
#include "analyses/stress/result.hpp"
#include "core/text.hpp"
#include "report/layout.hpp"
#include "study/results/result_spec.hpp"

namespace guldin {
namespace {

constexpr int kPlaceDigits = 4;  // a smooth peak's place is far less sure than its height

// Each pair is the name of a result and the title of its column.
using Columns = std::initializer_list<std::pair<std::string, std::string>>;

class StressLayout {
 public:
  StressLayout(const Layout& layout, const Value& section)
      : layout_(layout),
        value_(layout.value),
        style_(layout.style),
        unit_(style_.stress_unit()),
        size_(std::hypot(section.number("width"), section.number("height"))),
        normal_noise_(1e-9 * std::max(value_.number("normal_stress_max"), -value_.number("normal_stress_min"))),
        shear_noise_(std::min(value_.number("error.stress"), 1e-3) * value_.number("shear_stress_max")) {}

  void add_loads() const {
    std::vector<std::string> loads;
    const auto add = [&](std::string_view symbol, std::string_view path, const Dimension& dimension) {
      const double load = value_.number(path);
      if (load != 0) loads.push_back(fmt::format("{} = {}", symbol, style_.with_unit({load, dimension})));
    };
    add("N", "axial", kForce);
    add("Vx", "shear.0", kForce);
    add("Vy", "shear.1", kForce);
    add("Mx", "moment.0", kForce * kLength);
    add("My", "moment.1", kForce * kLength);
    add("T", "torque", kForce * kLength);
    layout_.add(Note{fmt::format("Under {}. Tension is positive; Mx stretches the side of +y, and My that of −x.",
                                 loads.empty() ? "no load" : listed(loads))});
  }

  void add_extremes() const {
    Table table{
        Table::Kind::quantities, "Extremes", {{"Symbol"}, {"Value", true}, {"Unit"}, {"Also", true}, {"Meaning"}}, {}};
    for (const ResultSpec& spec : stress_quantities()) {
      const std::string name(spec.name);
      const Quantity quantity{value_.number(name), spec.dimension};
      const Cell cell = style_.cell(quantity, spec.dimension == kStress ? normal_noise_ : 0);
      const bool somewhere = cell.number && cell.text != "0";
      table.rows.push_back({{{std::string(spec.symbol)},
                             cell,
                             {style_.units().symbol(spec.dimension)},
                             {somewhere ? style_.friendlier(quantity) : ""},
                             {std::string(spec.meaning) + (somewhere ? ", at " + peak_place(name) : "")}},
                            layout_.topic.path() + "." + name});
    }
    layout_.add(std::move(table));
  }

  void add_neutral_axis() const {
    const double angle = value_.number("neutral_axis.angle");
    if (std::isnan(angle)) return;
    const bool crosses = value_.number("normal_stress_max") > 0 && value_.number("normal_stress_min") < 0;
    layout_.add(
        Note{fmt::format("The neutral axis runs through {} {}, at {}° from x{}.",
                         style_.point(point_at(value_, "neutral_axis.through"), size_), style_.units().length.symbol,
                         style_.cell({angle, kAngle}, 1e-9).text, crosses ? "" : ", and does not cross the section")});
  }

  void add_materials() const {
    Table table{Table::Kind::listing, "By material (" + unit_.symbol + ")", {{"Material"}}, {}};
    for (const Value& material : value_.list("materials")) table.rows.push_back({{{material.text("name")}}});
    add_listing(std::move(table), "materials",
                {{"normal_stress_max", "σ max"},
                 {"normal_stress_min", "σ min"},
                 {"shear_stress_max", "τ max"},
                 {"von_mises_max", "σv max"},
                 {"safety_factor", "Safety factor"}});
  }

  // Which step of its standard a grade's yield stress was taken from.
  void add_yield_steps() const {
    const auto add = [this](const Value& value) {
      if (value.find("yield_step") == nullptr) return;
      const auto length = [&](std::string_view path) { return style_.with_unit({value.number(path), kLength}); };
      layout_.add(Note{fmt::format(
          "The yield stress of {} is {} {}: the thickness is {}, in the step from {} to {}.",
          value.text("yield_step.material"), style_.cell({value.number("yield") / unit_.size, kNumber}).text,
          unit_.symbol, length("yield_step.thickness"), length("yield_step.over"), length("yield_step.up_to"))});
    };
    add(value_);
    for (const Value& material : value_.list("materials")) add(material);
  }

  void add_points() const {
    const bool mixed = !value_.list("materials").empty();
    Table table{Table::Kind::listing,
                "At points (" + unit_.symbol + ")",
                {{"Point (" + style_.units().length.symbol + ")"}},
                {}};
    if (mixed) table.columns.push_back({"Material"});
    for (const Value& point : value_.list("points")) {
      table.rows.push_back({{{style_.point(point_at(point, "at"), size_)}}});
      if (mixed) table.rows.back().cells.push_back({point.text("material")});
    }
    add_listing(std::move(table), "points",
                {{"normal_stress", "σ"},
                 {"shear_stress_x", "τzx"},
                 {"shear_stress_y", "τzy"},
                 {"shear_stress", "τ"},
                 {"principal_stress_max", "σ1"},
                 {"principal_stress_min", "σ2"},
                 {"von_mises", "σv"}});
  }

 private:
  static Vec2 point_at(const Value& value, const std::string& path) {
    return {value.number(path + ".0"), value.number(path + ".1")};
  }

  [[nodiscard]] std::string peak_place(const std::string& name) const {
    const Vec2 at = point_at(value_, name + "_at");
    const bool exact = name.starts_with("normal") || value_.number("shear_stress_max") == 0;
    const NumberStyle style(style_.units(), exact ? style_.digits() : std::min(kPlaceDigits, style_.digits()));
    const Value::List& means = value_.list("averaged");
    const bool mean = std::ranges::any_of(means, [&](const Value& item) { return *item.as<std::string>() == name; });
    return style.point(at, size_) + (mean ? ", a mean" : "");
  }

  // Completes a table that has a row for each item of the list.
  void add_listing(Table table, std::string_view list, Columns columns) const {
    if (table.rows.empty()) return;
    for (const auto& [name, title] : columns) {
      const auto specs = stress_quantities();
      const auto spec = std::ranges::find(specs, name, &ResultSpec::name);
      table.columns.push_back({title, true, spec == specs.end() ? "" : std::string(spec->meaning)});
    }
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
      table.rows[i].path = fmt::format("{}.{}.{}", layout_.topic.path(), list, i);
      for (const auto& [name, title] : columns) {
        const double size = name == "safety_factor" ? 1 : unit_.size;
        const double noise = name.starts_with("normal") ? normal_noise_ : std::fmax(normal_noise_, shear_noise_);
        table.rows[i].cells.push_back(
            style_.cell({value_.list(list)[i].number(name) / size, kNumber}, list == "points" ? noise / size : 0));
      }
    }
    layout_.add(std::move(table));
  }

  const Layout& layout_;
  const Value& value_;
  const NumberStyle& style_;
  Unit unit_;
  double size_;
  double normal_noise_;
  double shear_noise_;
};

}  // namespace

void lay_out_stress(const Layout& layout) {
  const Results& results = layout.results;
  const Topic section{"section", layout.value.text("section"), ""};
  const StressLayout stress(layout, *results.values.find(section.path()));
  layout.heading("Stresses");
  stress.add_loads();
  stress.add_extremes();
  stress.add_neutral_axis();
  add_stress_figures(layout);
  stress.add_materials();
  stress.add_yield_steps();
  stress.add_points();
  layout.add(
      Note{fmt::format("These are nominal beam stresses, with free warping. Estimated error: {} of the greatest.",
                       rounded_text(layout.value.number("error.stress"), 2))});
}

Presenter stress_presenter() {
  return {.kinds = {"stress"}, .pages = lay_out_stress, .signs = {{"stress", "Tension is positive."}}};
}

}  // namespace guldin
