// [value.NAME].
#include "analyses/value/keys.hpp"
#include "analyses/value/result.hpp"
#include "study/analysis.hpp"
#include "study/evaluate/comparison.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/read/tables.hpp"
#include "study/results/result_fields.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

const ResultFields<ValueResult>& value_fields() {
  static const auto fields =
      ResultFields<ValueResult>()
          .add(described("is", "the expression"), &ValueResult::expression)
          .add(described("value", "its value, of whatever dimension it has; unknown if a result in it is"),
               [](const ValueResult& result) { return expression_value(result.value); });
  return fields;
}

// One that depends on the loads stands under each combination too, so that a check on it must hold in each.
void solve_value(const std::string& name, const std::string& expression, Results& results) {
  const auto read = [&](const std::string& combination) {
    Reading reading = evaluate_over(expression, results, combination);
    results.structs.add(in_combination(combination, "value." + name), ResultsRead{reading.reads});
    return reading;
  };
  ValueResult result{expression, read("").value};
  for (const Field& combination : fields_at(results.values, kCombination)) {
    const Reading reading = read(combination.name);
    if (reading.reads_combination) result.combinations.emplace_back(combination.name, reading.value);
  }
  for (const auto& [combination, value] : result.combinations) {
    results.values[kCombination][combination]["value"][name] = value_fields()(ValueResult{expression, value});
  }
  results.add({"value", name, expression}, value_fields()(result), result);
}

Task read_value(const StudyTable& table, Study& /*study*/) {
  const Request request = table.entry().request();
  Task task("value", request, [name = request.name, expression = table["is"].text()](Evaluation& evaluation) {
    solve_value(name, expression, evaluation.results);
  });
  task.reads = table["is"].results_named();
  return task;
}

}  // namespace

Analysis value_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, value_table(), study, read_value); },
          nullptr,
          {named_results("value", "A figure computed from other results.", value_fields().specs(), "values")}};
}

}  // namespace guldin
