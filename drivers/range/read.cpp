#include "drivers/range/keys.hpp"
#include "drivers/range/range.hpp"
#include "study/analysis.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/read/tables.hpp"
#include "study/results/result_fields.hpp"

namespace guldin {
namespace {

const ResultFields<RangeResult>& range_fields() {
  using R = RangeResult;
  static const auto limit = [](const R::End& end) { return end.limit.empty() ? Value() : Value(end.limit); };
  static const auto fields =
      ResultFields<R>()
          .add(described("min", "the least value; unknown if equilibrium holds for none"),
               [](const R& range) { return range.low.at; })
          .add(described("max", "the greatest value"), [](const R& range) { return range.high.at; })
          .add(described("min_limit", "how equilibrium fails below it; unknown if the search ends there"),
               [](const R& range) { return limit(range.low); })
          .add(described("max_limit", "how equilibrium fails above it"),
               [](const R& range) { return limit(range.high); })
          .add(described("within", "the values between which it was searched for"), &R::within);
  return fields;
}

Task read_range(const StudyTable& table, Study& /*study*/) {
  const SearchRequest request = read_search(table);
  Task task("range", request, [request](Evaluation& evaluation) {
    const RangeResult result = solve_range(request, evaluation);
    evaluation.results.add({"range", request.name, ""}, range_fields()(result), result);
  });
  task.reads = {"statics"};
  return task;
}

}  // namespace

Analysis range_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, range_table(), study, read_range); },
          nullptr,
          {named_results("range", "The values of a parameter for which equilibrium holds.", range_fields().specs())}};
}

}  // namespace guldin
