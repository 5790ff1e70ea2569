#include "study/evaluate/order.hpp"

#include <algorithm>
#include <unordered_set>

#include "core/limits.hpp"

namespace guldin {
namespace {

class DepthFirstSearch {
 public:
  explicit DepthFirstSearch(const Study& study) : study_(study) {}

  // NOLINTNEXTLINE(misc-no-recursion): the limit bounds it.
  void visit(const Task* task) {
    if (done_.contains(task)) return;
    if (task != nullptr) {
      refuse_circle_at(task);
      if (open_.size() >= limits::kResultChain.most) throw limits::kResultChain.refusal("the study", task->place);
      open_.push_back(task);
      for (const std::string& result : task->reads) visit(study_.task_of(result));
      open_.pop_back();
    }
    done_.insert(task);
    order.push_back(task);
  }

  std::vector<const Task*> order;

 private:
  void refuse_circle_at(const Task* task) const {
    std::string circle;
    for (auto member = std::ranges::find(open_, task); member != open_.end(); ++member)
      circle += (*member)->path + " → ";
    if (circle.empty()) return;
    throw Refusal("cycle", "these tables need each other's results: " + circle + task->path,
                  {task->place.file, task->place.line});
  }

  const Study& study_;
  std::vector<const Task*> open_;
  std::unordered_set<const Task*> done_;
};

}  // namespace

std::vector<const Task*> tasks_in_order(const Study& study) {
  DepthFirstSearch search(study);
  for (const Task& task : study.tasks()) search.visit(&task);
  std::erase(search.order, nullptr);
  return search.order;
}

std::vector<const Task*> tasks_needed_for(const Study& study, std::span<const std::string> results) {
  DepthFirstSearch search(study);
  for (const std::string& result : results) search.visit(study.task_of(result));
  return search.order;
}

std::optional<std::vector<const Task*>> tasks_for_wanted(const Study& study) {
  if (!study.wanted) return std::nullopt;
  std::vector<const Task*> tasks = tasks_needed_for(study, *study.wanted);
  if (std::ranges::count(tasks, nullptr) > 0) return std::nullopt;
  return tasks;
}

}  // namespace guldin
