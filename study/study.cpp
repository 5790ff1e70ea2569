#include "study/study.hpp"

#include <utility>

#include "study/results/result_path.hpp"

namespace guldin {

Task::Task(std::string_view kind, const Request& request, std::function<void(Evaluation&)> its_work)
    : path(request.name.empty() ? std::string(kind) : std::string(kind) + "." + request.name),
      place(request.place),
      work(std::move(its_work)) {}

void Task::uses(const std::optional<Material>& material) {
  if (material && !material->name.empty()) materials.push_back(*material);
}

void Task::uses(std::span<const Assignment> assignments) {
  for (const Assignment& assignment : assignments) {
    if (material_tables.empty() || material_tables.back() != assignment.place.file) {
      material_tables.push_back(assignment.place.file);
    }
    uses(assignment.material);
  }
}

void Study::add(Task task) {
  task_indices_[task.path] = tasks_.size();
  for (const std::string& path : task.gives) task_indices_[path] = tasks_.size();
  tasks_.push_back(std::move(task));
}

const Task* Study::task_of(std::string_view result) const {
  const ResultPath path(result);
  const std::string kind(path.key(0));
  auto found = task_indices_.find(kind + "." + std::string(path.key(1)));
  if (found == task_indices_.end()) found = task_indices_.find(kind);
  return found == task_indices_.end() ? nullptr : &tasks_[found->second];
}

std::vector<std::string> Study::names_of(std::string_view kind) const {
  std::vector<std::string> names;
  for (const Task& task : tasks_) {
    const ResultPath path(task.path);
    if (path.key(0) == kind) names.emplace_back(path.key(1));
  }
  return names;
}

}  // namespace guldin
