#include "analyses/value/result.hpp"
#include "report/presenter.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

void add_values(const Results& results, const NumberStyle& style, Document& document) {
  Table table{Table::Kind::listing, "Values", {{"Name"}, {"Value", true}, {"Unit"}, {"Is"}}, {}};
  const auto add = [&](const std::string& name, const Quantity& value, const std::string& meaning,
                       const std::string& path) {
    table.rows.push_back({{{name}, style.cell(value), {style.units().symbol(value.dimension)}, {meaning}}, path});
  };
  for (const auto& [topic, result] : results.all<ValueResult>()) {
    const std::string under = result->combinations.empty() ? "" : ", with every load acting once";
    add(topic->name, result->value, result->expression + under, topic->path());
    for (const auto& [combination, value] : result->combinations) {
      add("", value, "under " + combination, in_combination(combination, topic->path()));
    }
  }
  if (!table.rows.empty()) document.blocks.emplace_back(std::move(table));
}

}  // namespace

Presenter value_presenter() { return {.summary = add_values}; }

}  // namespace guldin
