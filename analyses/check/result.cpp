#include "analyses/check/result.hpp"
#include "study/evaluate/comparison.hpp"

namespace guldin {

const ResultFields<CheckResult>& check_fields() {
  using R = CheckResult;
  static const auto fields =
      ResultFields<R>()
          .add(described("that", "the comparison"), &R::that)
          .add(described("passed", "whether it holds, on results that are known and sound"), &R::passed)
          .add(described("value", "the side that holds the results; the left one if both do"),
               [](const R& check) { return expression_value(check.value); })
          .add(described("limit", "the other side"), &R::limit)
          .add(described("margin",
                         "the reserve over the size of the limit: 0.2 is 20 % to spare; unknown if the limit is 0"),
               &R::margin)
          .add(described("reserve", "by how much the value keeps to the limit; negative if it does not"), &R::reserve)
          .add(described("governing", "the worst combination, whose figures are shown"), &R::governing)
          .add(described("reason", "which result is unknown or in doubt, and why"), &R::reason);
  return fields;
}

void fail_all_checks(const std::string& reason, Results& results) {
  for (const auto& [topic, check] : results.all<CheckResult>()) {
    if (check->reason) continue;
    CheckResult failed = *check;
    failed.passed = results.passed = false;
    failed.reason = reason;
    results.values[topic->kind][topic->name] = check_fields()(failed);
    results.structs.add(topic->path(), std::move(failed));
  }
}

}  // namespace guldin
