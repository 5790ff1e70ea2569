#include "analyses/elastic/report/pages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/elastic/report/convergence_chart.hpp"
#include "analyses/elastic/report/field_figures.hpp"
#include "analyses/elastic/report/wording.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

constexpr std::size_t kMostPlaces = 5;
constexpr std::size_t kMostSteps = 5;
// Of a vector's or a tensor's size: a smaller component is within the rounding of the greatest.
constexpr double kNegligible = 5e-4;
constexpr const char* kNotChecked = "Not checked: buckling of the solid, fatigue, and plasticity.";

class ElasticPage {
 public:
  explicit ElasticPage(const Layout& layout)
      : layout_(layout),
        style_(layout.style),
        elastic_(layout.result<ElasticResult>()),
        shown_(governing_loading(elastic_)) {}

  void lay_out() const {
    layout_.heading("True stresses and displacements");
    if (!shown_.field) return layout_.add(Note{"The elastic bodies were not solved; a warning says why."});
    add_combinations();
    add_extremes();
    if (layout_.options.figures) {
      for (Figure& figure : field_figures(elastic_, shown_, style_)) layout_.add(std::move(figure));
    }
    add_parts();
    add_probes();
    add_probe_stresses();
    add_singular_places();
    add_convergence();
    layout_.add(Note{kNotChecked});
  }

 private:
  [[nodiscard]] Cell cell(const Estimated& figure, const Dimension& dimension, double noise = 0) const {
    return style_for_error(style_, figure.error).cell({figure.value, dimension}, noise);
  }
  [[nodiscard]] Cell place(const std::optional<Vec3>& at) const {
    return {at ? place_text(style_, *at, layout_.model_size) : ""};
  }
  [[nodiscard]] Column place_column() const { return {style_.column("At", kLength).title}; }
  [[nodiscard]] Column column(std::string_view name) const { return style_.column(elastic_figure_fields()[name]); }
  [[nodiscard]] static Column error_column() { return {"± %", true, "estimated error of the figure to its left"}; }
  [[nodiscard]] std::string path(std::string_view rest) const {
    return in_combination(shown_.combination, fmt::format("elastic.{}", rest));
  }
  [[nodiscard]] Table listing(std::string_view title, std::vector<Column> columns) const {
    const std::string under = shown_.combination.empty() ? "" : ", under " + shown_.combination;
    return {Table::Kind::listing, std::string(title) + under, std::move(columns), {}};
  }

  [[nodiscard]] std::vector<Column> summary_columns(std::string first) const {
    return {{std::move(first)},         column("von_mises_max"), error_column(),
            column("displacement_max"), error_column(),          column("safety_factor")};
  }
  [[nodiscard]] Row summary_row(std::string name, const ElasticFigures& figures, std::string path) const {
    return {{{std::move(name)},
             cell(figures.von_mises, kStress),
             error_cell(figures.von_mises.error),
             cell(figures.displacement, kLength),
             error_cell(figures.displacement.error),
             cell(figures.safety_factor, kNumber)},
            std::move(path)};
  }

  void add_combinations() const {
    if (elastic_.loadings.size() == 1) return;
    Table table{Table::Kind::listing, "In the combinations", summary_columns("Combination"), {}};
    for (const ElasticLoading& one : elastic_.design_loadings())
      table.rows.push_back(summary_row(one.combination, one.whole, in_combination(one.combination, "elastic")));
    table.rows.push_back(summary_row("(each load once)", elastic_.loadings.front().whole, "elastic"));
    layout_.add(std::move(table));
    const bool all_solved =
        std::ranges::all_of(elastic_.design_loadings(), [](const auto& one) { return !!one.field; });
    if (shown_.combination.empty()) {
      layout_.add(Note{"No combination was solved; a warning says why. What follows takes each load once."});
    } else if (all_solved) {
      layout_.add(Note{fmt::format("The combination {} governs.", shown_.combination)});
    } else {
      layout_.add(Note{fmt::format("Not every combination was solved; a warning says why. Of the others, {} governs.",
                                   shown_.combination)});
    }
  }

  void add_extremes() const {
    const ElasticFigures& whole = shown_.whole;
    Table table = listing("Extremes", {{""}, {"Value", true}, {"Unit"}, error_column(), place_column()});
    const auto add = [&](std::string label, std::string_view name, const Estimated& figure, double noise = 0) {
      const Dimension& dimension = elastic_figure_fields()[name].dimension;
      // The relative error and the place of what rounds to 0 mean nothing.
      const bool is_zero = std::abs(figure.value) < noise;
      table.rows.push_back({{{std::move(label)},
                             cell(figure, dimension, noise),
                             {style_.units().symbol(dimension)},
                             is_zero ? Cell{} : error_cell(figure.error),
                             place(std::isfinite(figure.value) && !is_zero ? figure.at : std::nullopt)},
                            path(name)});
    };
    const double noise = kNegligible * whole.von_mises.value;
    add(peak_is_hot_spot(shown_) ? "von Mises stress (hot spot)" : "von Mises stress", "von_mises_max",
        whole.von_mises);
    add("greatest principal stress", "principal_stress_max", whole.principal_max, noise);
    add("least principal stress", "principal_stress_min", whole.principal_min, noise);
    add("displacement", "displacement_max", whole.displacement);
    add("strain energy", "strain_energy", whole.strain_energy);
    add("safety factor against yield", "safety_factor", whole.safety_factor);
    layout_.add(std::move(table));
    if (!std::isnan(whole.displacement.value) && std::isnan(whole.displacement.error)) {
      layout_.add(Note{"Under a force on an edge the displacement has no limit, so this one depends on the mesh."});
    }
    if (std::optional<Note> note = yield_step_note(style_, whole.yield)) {
      layout_.add(std::move(*note));
    } else if (whole.yield.stress) {
      layout_.add(
          Note{fmt::format("The yield stress there is {}.", estimate_text(style_, {*whole.yield.stress, 0}, kStress))});
    }
  }

  void add_parts() const {
    if (shown_.parts.size() < 2) return;
    Table table = listing("Parts", summary_columns("Part"));
    table.columns.push_back(style_.column("Yield", kStress));
    for (const ElasticFigures& part : shown_.parts) {
      Row& row = table.rows.emplace_back(summary_row(part.name, part, path("parts." + part.name)));
      row.cells.push_back(cell({part.yield.stress.value_or(kUnknown), 0}, kStress));
    }
    layout_.add(std::move(table));
  }

  // Of every combination, since a probe's deflection often counts under another one than the stress.
  template <class Visit>
  void for_probes(const Visit& visit) const {
    for (const ElasticLoading& loading :
         shown_.combination.empty() ? std::span(&shown_, 1) : elastic_.design_loadings()) {
      for (const ProbeResult& probe : loading.probes) {
        const std::string under = loading.combination.empty() ? "" : ", " + loading.combination;
        visit(probe, Row{{{probe.name + under}}, in_combination(loading.combination, "probe." + probe.name)});
      }
    }
  }

  void add_probes() const {
    Table table{Table::Kind::listing, "Probes", {{"Probe"}, style_.column("σv", kStress), error_column()}, {}};
    for (const char* name : {"ux", "uy", "uz"}) table.columns.push_back(style_.column(probe_fields()[name]));
    table.columns.push_back(error_column());
    for_probes([&](const ProbeResult& probe, Row row) {
      if (probe.faces) table.title = "Probes: on faces, the greatest stress and the mean displacement";
      const double stress = probe.faces ? probe.faces->von_mises.value : probe.point.value().stress.von_mises();
      row.cells.push_back(cell({stress, probe.stress_error}, kStress));
      row.cells.push_back(error_cell(probe.stress_error));
      const double size = probe.faces ? probe.faces->displacement.value : norm(probe.displacement);
      for (int axis = 0; axis < 3; ++axis)
        row.cells.push_back(cell({probe.displacement[axis], probe.displacement_error}, kLength, kNegligible * size));
      row.cells.push_back(error_cell(probe.displacement_error));
      table.rows.push_back(std::move(row));
    });
    if (!table.rows.empty()) layout_.add(std::move(table));
  }

  void add_probe_stresses() const {
    Table table{Table::Kind::listing, style_.column("Stresses at the probes' points", kStress).title, {{"Probe"}}, {}};
    for (const char* name : {"σxx", "σyy", "σzz", "τxy", "τxz", "τyz"}) table.columns.push_back({name, true});
    for_probes([&](const ProbeResult& probe, Row row) {
      if (!probe.point) return;
      const elasticity::Stress& stress = probe.point->stress;
      for (const double one : {stress.xx, stress.yy, stress.zz, stress.xy, stress.xz, stress.yz})
        row.cells.push_back(cell({one, probe.stress_error}, kStress, kNegligible * stress.bound()));
      table.rows.push_back(std::move(row));
    });
    if (!table.rows.empty()) layout_.add(std::move(table));
  }

  void add_singular_places() const {
    if (shown_.singular.empty()) return;
    const std::size_t count = std::clamp<std::size_t>(notable_singular_places(shown_).size(), 1, kMostPlaces);
    Table table = listing(count == shown_.singular.size() ? "Singular places" : "Singular places with the most stress",
                          {{"Cause"},
                           style_.column("Hot-spot σv", kStress),
                           error_column(),
                           style_.column("Wall", kLength),
                           place_column()});
    for (const SingularResult& one : std::span(shown_.singular).first(count)) {
      table.rows.push_back({{{cause_name(one.cause)},
                             cell({one.von_mises, one.error}, kStress),
                             error_cell(one.error),
                             cell({one.thickness}, kLength),
                             place(one.at)},
                            path(fmt::format("singular.{}", table.rows.size()))});
    }
    layout_.add(std::move(table));
    layout_.add(
        Note{"At such a place the elastic stress has no limit, so it gets a hot-spot stress: that of the surface "
             "nearby, carried on in a straight line to the place, which leaves out the notch's own peak."});
  }

  void add_convergence() const {
    const std::vector<ElasticStep>& steps = shown_.history;
    Table table = listing(fmt::format("Convergence to a tolerance of {} %{}", rounded_text(100 * elastic_.tolerance, 3),
                                      steps.size() > kMostSteps ? ", the last steps" : ""),
                          {{"Unknowns", true},
                           {"Order", true},
                           column("von_mises_max"),
                           error_column(),
                           column("displacement_max"),
                           error_column()});
    const auto count = [](auto number) { return Cell{std::to_string(number), static_cast<double>(number)}; };
    for (std::size_t i = steps.size() - std::min(steps.size(), kMostSteps); i < steps.size(); ++i) {
      const auto& [size, figures] = steps[i];
      table.rows.push_back({{count(size.unknowns), count(size.order), cell(figures.von_mises, kStress),
                             error_cell(figures.von_mises.error), cell(figures.displacement, kLength),
                             error_cell(figures.displacement.error)},
                            path(fmt::format("error.history.{}", i))});
    }
    layout_.add(std::move(table));
    if (!layout_.options.figures) return;
    if (std::optional<Figure> chart = convergence_chart(elastic_, shown_, style_)) layout_.add(std::move(*chart));
  }

  const Layout& layout_;
  const NumberStyle& style_;
  const ElasticResult& elastic_;
  const ElasticLoading& shown_;
};

}  // namespace

void lay_out_elastic(const Layout& layout) { ElasticPage(layout).lay_out(); }

void add_elastic_assumptions(const Results& results, const NumberStyle& /*style*/, Document& document) {
  if (elastic_of(results) == nullptr) return;
  document.blocks.emplace_back(
      Note{"The modelled bodies are linear elastic solids with small displacements, solved by finite elements on their "
           "true shape. A safety factor is the yield stress over the von Mises stress."});
  document.blocks.emplace_back(Note{kNotChecked});
}

}  // namespace guldin
