#include <fmt/core.h>

#include <cmath>

#include "analyses/check/report/verdict.hpp"
#include "analyses/check/report/worked_checks.hpp"
#include "analyses/check/result.hpp"
#include "analyses/statics/result.hpp"
#include "report/presenter.hpp"

namespace guldin {
namespace {

Row check_row(const Topic& topic, const CheckResult& check, const NumberStyle& style) {
  const double percent = 100 * check.margin;
  return {{{check.passed ? "passed" : "FAILED"},
           {topic.name},
           style.cell(check.value),
           std::isfinite(check.limit.value) ? style.cell(check.limit) : Cell{"—"},
           {style.units().symbol(std::isfinite(check.limit.value) ? check.limit.dimension : kNumber)},
           std::isfinite(percent) ? Cell{margin_text(check), percent} : Cell{"—"},
           {check.that + (check.governing ? ", worst under " + *check.governing : "") +
            (check.reason ? " (" + *check.reason + ")" : "")}},
          topic.path()};
}

void add_checks(const Results& results, const NumberStyle& style, Document& document) {
  const auto checks = results.all<CheckResult>();
  if (checks.empty()) return;
  Table table{Table::Kind::listing,
              "",
              {{"Result"}, {"Check"}, {"Value", true}, {"Limit", true}, {"Unit"}, {"Margin (%)", true}, {"That"}},
              {},
              true};
  std::size_t failed = 0;
  for (const auto& [topic, check] : checks) {
    failed += check->passed ? 0 : 1;
    table.rows.push_back(check_row(*topic, *check, style));
  }
  table.title = fmt::format("Checks: {} of {} {}{}", failed == 0 ? checks.size() : failed, checks.size(),
                            failed == 0 ? "passed" : "FAILED", nominal_remark(results));
  document.blocks.emplace_back(std::move(table));
}

void add_scope(const Results& results, const NumberStyle& /*style*/, Document& document) {
  if (results.all<CheckResult>().empty() && statics_of(results) == nullptr) return;
  document.blocks.emplace_back(
      Note{"This is mechanics, not a design code's checks. No factor on a load or a strength is applied, other than "
           "those that the study states."});
}

}  // namespace

Presenter check_presenter() { return {.summary = add_checks, .assumptions = add_scope, .checks = add_worked_checks}; }

}  // namespace guldin
