#include "drivers/fed_results.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyses/check/reliability.hpp"
#include "core/text.hpp"
#include "study/evaluate/order.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

bool is_waiting(const Task* task) { return task != nullptr && !task->work; }

[[noreturn]] void refuse_as_unknown(const Task& waiting, const Study& study) {
  const std::string& path = waiting.reads.front();
  const ResultPath result(path);
  std::vector<std::string> tables;
  for (const Task& task : study.tasks()) tables.push_back(task.path);
  const std::string hint = result.key(0) == "find"
                               ? fmt::format("; for the value that is found, write '{}'", result.key(1))
                               : suggestion(fmt::format("{}.{}", result.key(0), result.key(1)), tables);
  throw Refusal("unknown-name", fmt::format("'{}' is no parameter, and no table gives such a result{}", path, hint),
                waiting.place);
}

}  // namespace

std::vector<std::string> results_to_feed(const Study& study) {
  const std::optional<std::vector<const Task*>> needed = tasks_for_wanted(study);
  std::vector<std::string> ready;
  for (const Task* task : needed ? *needed : tasks_in_order(study)) {
    if (!is_waiting(task)) continue;
    const std::string& path = task->reads.front();
    if (study.task_of(path) == nullptr) refuse_as_unknown(*task, study);
    if (std::ranges::none_of(tasks_needed_for(study, task->reads), is_waiting)) ready.push_back(path);
  }
  return ready;
}

void feed_results(const Study& study, Inputs& inputs, const Results& results, std::map<std::string, Quantity>& fed) {
  const Value::Fields& combinations = fields_at(results.values, kCombination);
  for (const Task& task : study.tasks()) {
    if (!is_waiting(&task) || std::ranges::count(study.wanted.value(), task.reads.front()) == 0) continue;
    const std::string& path = task.reads.front();
    try {
      const Reading reading = evaluate_over(path, results);
      if (!combinations.empty() && results.values.find(in_combination(combinations.front().name, path)) != nullptr) {
        throw Refusal("ambiguous", fmt::format("{} differs between the combinations; name one, as in {}", path,
                                               in_combination(combinations.front().name, path)));
      }
      if (const std::string doubt = doubt_about(reading, study, inputs, results); !doubt.empty()) {
        throw Refusal("unknown-input", "it reads a result, but " + doubt);
      }
      fed[path] = reading.value;
    } catch (const Refusal& refusal) {
      throw refusal.located(task.place);
    }
  }
}

}  // namespace guldin
