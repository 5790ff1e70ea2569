#include "drivers/compare/result.hpp"

#include <array>

#include "study/analysis.hpp"

namespace guldin {
namespace {

const ResultFields<Change>& change_fields() {
  static const auto fields =
      ResultFields<Change>()
          .add(described("status", "same, changed, added, removed, now-unknown, now-known or not-comparable"),
               [](const Change& change) { return status_name(change.status); })
          .add(described("old", "the old value; left out if the old results lack it"), &Change::old_value)
          .add(described("new", "the new value; left out if the new results lack it"), &Change::new_value)
          .add(described("change", "new less old; of a point, how far it moved"), &Change::change)
          .add(described("percent", "the change over the size of the old value, in percent"), &Change::percent)
          .add_or_null(described("unit", "of these numbers; empty for a pure number, and null if it is not known"),
                       &Change::unit)
          .add(described("threshold", "the greatest difference that is no change: both errors, and round-off"),
               &Change::error)
          .add(described("reason", "why it cannot be compared"), &Change::reason);
  return fields;
}

const ResultFields<WarningChange>& warning_fields() {
  static const auto fields = ResultFields<WarningChange>()
                                 .add(described("code", "the warning's code"), &WarningChange::code)
                                 .add(described("status", "came, went or stays"), &WarningChange::status)
                                 .add(described("message", "its latest wording"), &WarningChange::message);
  return fields;
}

}  // namespace

std::string status_name(Change::Status status) {
  constexpr std::array kNames{"same", "changed", "added", "removed", "now-unknown", "now-known", "not-comparable"};
  return kNames.at(static_cast<std::size_t>(status));
}

const ResultFields<CompareResult>& compare_fields() {
  using R = CompareResult;
  static const auto fields =
      ResultFields<R>()
          .add(described("old", "the old file"), &R::old_file)
          .add(described("new", "the new file"), &R::new_file)
          .add(described("compared", "how many figures were compared"), &R::compared)
          .add(described("changed", "how many of them changed, came or went"), &R::changed)
          .add_named(named_results("figures",
                                   "by its path, each figure that is not the same; also failed checks, and the main "
                                   "figures of masses and sections",
                                   {}, "figures"),
                     change_fields(), &R::figures)
          .add(described("input_warnings", "a list of the warnings of both sides"), warning_fields(), &R::warnings);
  return fields;
}

Analysis compare_analysis() {
  return {nullptr, nullptr, {described("compare", "What changed between two revisions.", compare_fields().specs())}};
}

}  // namespace guldin
