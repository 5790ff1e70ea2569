#include "drivers/find/find.hpp"
#include "report/presenter.hpp"

namespace guldin {
namespace {

// All parameters, with the equations of those that were found.
void add_parameters(const Results& results, const NumberStyle& style, Document& document) {
  Table table{Table::Kind::listing, "Parameters", {{"Name"}, {"Value", true}, {"Unit"}}, {}};
  const bool has_finds = !results.all<FindResult>().empty();
  if (has_finds) table.columns.push_back({"Found so that"});
  for (const auto& [name, value] : results.parameters) {
    Row row{{{name}, style.cell(value), {style.units().symbol(value.dimension)}}, "parameters." + name};
    const auto* found = results.structs.find<FindResult>("find." + name);
    if (has_finds) row.cells.push_back({found != nullptr ? found->so_that : ""});
    table.rows.push_back(std::move(row));
    if (value.dimension == kNumber) table.title = "Parameters (a bare number takes the study's unit where it is used)";
  }
  if (!table.rows.empty()) document.blocks.emplace_back(std::move(table));
}

}  // namespace

Presenter find_presenter() { return {.summary = add_parameters, .inputs = add_parameters}; }

}  // namespace guldin
