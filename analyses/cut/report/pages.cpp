#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "analyses/cut/report/stations.hpp"
#include "analyses/cut/result.hpp"
#include "report/layout.hpp"
#include "report/presenter.hpp"
#include "study/results/result_spec.hpp"

namespace guldin {
namespace {

// Stresses are refined to 1e-3, and so is the place of the worst.
constexpr int kStressDigits = 4;
constexpr std::array kListed{
    "axial", "shear", "bending", "torque", "normal_stress_max", "normal_stress_min", "von_mises_max", "safety_factor"};

void add_quantities(const Value& cut, const std::string& path, const NumberStyle& style, Document& document) {
  const NumberStyle rough(style.units(), std::min(style.digits(), kStressDigits));
  const bool stands_in = std::isnan(cut.number("safety_factor")) && !std::isnan(cut.number("normal_safety_factor"));
  std::string_view group;
  for (const ResultSpec& spec : cut_quantities()) {
    if (spec.name == "normal_safety_factor" && !stands_in) continue;
    if (std::exchange(group, spec.group) != spec.group) document.blocks.emplace_back(quantity_table(group));
    const Quantity quantity{cut.number(spec.name), spec.dimension};
    const NumberStyle& own = spec.dimension == kStress || spec.dimension == kNumber ? rough : style;
    const Cell value = own.cell(quantity);
    std::get<Table>(document.blocks.back())
        .rows.push_back({{{std::string(spec.symbol)},
                          value,
                          {style.units().symbol(spec.dimension)},
                          {value.number && value.text != "0" ? own.friendlier(quantity) : ""},
                          {std::string(spec.meaning)}},
                         fmt::format("{}.{}", path, spec.name)});
  }
}

void add_yield(const Value& cut, const NumberStyle& style, Document& document) {
  if (cut.find("yield_step") == nullptr) return;
  const auto length = [&](const char* path) { return style.with_unit({cut.number(path), kLength}); };
  document.blocks.emplace_back(Note{fmt::format(
      "The part is {} thick, so {} yields at {} there, as it does over {} and up to {}.",
      length("yield_step.thickness"), cut.text("yield_step.material"), style.with_unit({cut.number("yield"), kStress}),
      length("yield_step.over"), length("yield_step.up_to"))});
}

// A row for each of the values, which are stations or whole cuts.
Table listing(std::string title, Column first, const NumberStyle& style) {
  Table table{Table::Kind::listing, std::move(title), {std::move(first)}, {}};
  for (const char* name : kListed) table.columns.push_back(style.column(spec_named(cut_quantities(), name)));
  return table;
}

void add_row(Table& table, Cell first, const Value& value, std::string path, const NumberStyle& style) {
  Row row{{std::move(first)}, std::move(path)};
  for (const char* name : kListed)
    row.cells.push_back(style.cell({value.number(name), spec_named(cut_quantities(), name).dimension}));
  table.rows.push_back(std::move(row));
}

}  // namespace

void lay_out_cut(const Layout& layout) {
  const Results& results = layout.results;
  const NumberStyle& style = layout.style;
  Document& document = layout.document;
  const NumberStyle rough(style.units(), std::min(style.digits(), kStressDigits));
  const double size = norm(vector_at(results.values, "model.box.size"));
  const std::string& length = style.units().length.symbol;
  const std::string& name = layout.topic.name;
  const Value& cut = layout.value;
  const std::string path = "cut." + name;
  const Value::List& stations = cut.list("stations");
  document.blocks.emplace_back(Heading{fmt::format("Cut {}: body {}", name, cut.text("body"))});
  if (!std::isnan(cut.number("area"))) {
    const NumberStyle& own = stations.empty() ? style : rough;
    document.blocks.emplace_back(Note{
        fmt::format("{} through {} {}, square to {}. Its area is {}.",
                    stations.empty() ? "The plane runs" : "The worst plane runs", own.point(vector_at(cut, "at"), size),
                    length, style.direction(vector_at(cut, "normal")), own.with_unit({cut.number("area"), kArea}))});
  }
  add_quantities(cut, path, style, document);
  if (cut.find("peak_at") != nullptr) {
    document.blocks.emplace_back(
        Note{fmt::format("The stress is worst at {} {}.", rough.point(vector_at(cut, "peak_at"), size), length)});
  }
  add_yield(cut, rough, document);
  Table along = listing("Along the line", style.column("From its start", kLength), style);
  for (const Value& station : stations) {
    add_row(along, rough.cell({station.number("position"), kLength}, 1e-4 * size), station,
            fmt::format("{}.stations.{}", path, along.rows.size()), rough);
  }
  Table combined = listing("In the combinations", {"Combination"}, style);
  for (const auto& [combination, values] : fields_at(results.values, "combination")) {
    if (const Value* own = values.find(path))
      add_row(combined, {combination}, *own, fmt::format("combination.{}.{}", combination, path), rough);
  }
  for (Table* table : {&along, &combined}) {
    if (!table->rows.empty()) document.blocks.emplace_back(std::move(*table));
  }
  document.blocks.emplace_back(
      Note{"These are nominal beam stresses. Notches, holes, welds and the places where loads enter raise the true "
           "stress above them."});
}

static void add_charts(const Results& results, const NumberStyle& style, Document& document) {
  for (const Topic& topic : results.topics) {
    if (topic.kind != "cut") continue;
    if (auto chart = cut_chart(*results.values.find(topic.path()), style)) {
      insert_before(document, {topic.path() + ".stations"}, {with_role(Figure::Role::diagram, std::move(*chart))});
    }
  }
}

Presenter cut_presenter() { return {.kinds = {"cut"}, .pages = lay_out_cut, .figures = add_charts}; }

}  // namespace guldin
