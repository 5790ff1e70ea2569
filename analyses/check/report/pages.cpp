#include <fmt/core.h>

#include "analyses/check/report/verdict.hpp"
#include "report/layout.hpp"

namespace guldin {
namespace {

Quantity quantity_of(const Value* value) {
  const Quantity* quantity = value != nullptr ? value->as<Quantity>() : nullptr;
  return quantity != nullptr ? *quantity : Quantity{std::numeric_limits<double>::quiet_NaN(), kNumber};
}

Row check_row(const Field& check, const NumberStyle& style) {
  const Value& value = check.value;
  const Quantity limit = quantity_of(value.find("limit"));
  const double percent = 100 * value.number("margin");
  const std::string reason = value.text("reason");
  const std::string governing = value.text("governing");
  return {{{*value.find("passed")->as<bool>() ? "passed" : "FAILED"},
           {check.name},
           style.cell(quantity_of(value.find("value"))),
           style.cell(limit),
           {style.units().symbol(limit.dimension)},
           std::isnan(percent) ? Cell{"—"} : Cell{margin_text(value), percent},
           {value.text("that") + (governing.empty() ? "" : ", worst under " + governing) +
            (reason.empty() ? "" : " (" + reason + ")")}},
          "check." + check.name};
}

void add_checks(const Results& results, const NumberStyle& style, Document& document) {
  const Value::Fields& checks = fields_at(results.values, "check");
  if (checks.empty()) return;
  Table table{Table::Kind::listing,
              "",
              {{"Result"}, {"Check"}, {"Value", true}, {"Limit", true}, {"Unit"}, {"Margin (%)", true}, {"That"}},
              {}};
  std::size_t failed = 0;
  for (const Field& check : checks) {
    failed += *check.value.find("passed")->as<bool>() ? 0 : 1;
    table.rows.push_back(check_row(check, style));
  }
  table.title = fmt::format("Checks: {} of {} {}{}", failed == 0 ? checks.size() : failed, checks.size(),
                            failed == 0 ? "passed" : "FAILED", nominal_remark(results));
  document.blocks.emplace_back(std::move(table));
}

void add_parameters(const Results& results, const NumberStyle& style, Document& document) {
  Table table{Table::Kind::listing, "Parameters", {{"Name"}, {"Value", true}, {"Unit"}}, {}};
  const bool has_finds = results.values.find("find") != nullptr;
  if (has_finds) table.columns.push_back({"Found so that"});
  for (const Field& parameter : fields_at(results.values, "parameters")) {
    const Quantity value = quantity_of(&parameter.value);
    Row row{{{parameter.name}, style.cell(value), {style.units().symbol(value.dimension)}},
            "parameters." + parameter.name};
    if (has_finds) row.cells.push_back({results.values.text("find." + parameter.name + ".so_that")});
    table.rows.push_back(std::move(row));
    if (value.dimension == kNumber) table.title = "Parameters (a bare number takes the study's unit where it is used)";
  }
  if (!table.rows.empty()) document.blocks.emplace_back(std::move(table));
}

void add_ranges(const Value::Fields& ranges, const NumberStyle& style, Document& document) {
  Table table{Table::Kind::listing,
              "Ranges in which equilibrium holds",
              {{"Parameter"}, {"From", true}, {"To", true}, {"Unit"}, {"Below it"}, {"Above it"}},
              {}};
  for (const Field& range : ranges) {
    const auto limit = [&range](const std::string& end) {
      if (std::isnan(range.value.number(end))) return std::string("no equilibrium");
      const std::string name = range.value.text(end + "_limit");
      return name.empty() ? "not searched" : name;
    };
    table.rows.push_back({{{range.name},
                           style.cell(quantity_of(range.value.find("min"))),
                           style.cell(quantity_of(range.value.find("max"))),
                           {style.units().symbol(quantity_of(range.value.find("within.0")).dimension)},
                           {limit("min")},
                           {limit("max")}},
                          "range." + range.name});
  }
  if (!table.rows.empty()) document.blocks.emplace_back(std::move(table));
}

}  // namespace

void lay_out_verdict(const Results& results, const NumberStyle& style, Document& document) {
  add_checks(results, style, document);
  add_ranges(fields_at(results.values, "range"), style, document);
  add_parameters(results, style, document);
}

}  // namespace guldin
