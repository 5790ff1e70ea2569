#include "analyses/mass/budget.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/model/model.hpp"
#include "study/parts/parts.hpp"

namespace guldin {

Budget::Budget(const Model& model) : model_(model), items_{{"Total"}} {
  const auto is_root = [](const TreeNode& node) { return !node.parent; };
  if (std::ranges::count_if(model.tree, is_root) != 1 || !model.tree.front().within.empty()) return;
  if (model.instances.empty() || assembly_part(model, 0) == 0) return;
  only_root_ = 0;
  items_.front().name = model.tree.front().product;
}

std::size_t Budget::add_item(const std::string& name, std::size_t parent) {
  items_[parent].children.push_back(items_.size());
  items_.push_back({name, parent});
  return items_.size() - 1;
}

// NOLINTBEGIN(misc-no-recursion): the readers limit how deep assemblies nest.
std::size_t Budget::item_of(std::size_t node) {
  if (node == only_root_) return 0;
  if (const auto known = of_node_.find(node); known != of_node_.end()) return known->second;
  const TreeNode& row = model_.tree[node];
  std::size_t parent = row.parent ? item_of(*row.parent) : 0;
  for (const std::string& name : row.within) {
    const auto [entry, is_new] = hosted_.try_emplace({parent, name});
    if (is_new) entry->second = add_item(name, parent);
    parent = entry->second;
  }
  return of_node_[node] = add_item(row.product, parent);
}

void Budget::add_rows(const std::vector<std::size_t>& alike, std::size_t level, std::vector<BudgetRow>& rows) const {
  BudgetRow row{items_[alike.front()].name, level, alike.size()};
  std::vector<std::vector<std::size_t>> groups;
  std::multimap<std::string_view, std::size_t> by_name;
  for (const std::size_t index : alike) {
    row.mass += items_[index].mass;
    row.tolerance = row.tolerance.value_or(0) + items_[index].tolerance;
    for (const std::size_t child : items_[index].children) {
      const double mass = items_[child].mass;
      const auto [first, last] = by_name.equal_range(items_[child].name);
      auto group = std::find_if(first, last, [&](const auto& entry) {
        const double other = items_[groups[entry.second].front()].mass;
        return std::abs(mass - other) <= 1e-9 * mass || (std::isnan(mass) && std::isnan(other));
      });
      if (group == last) {
        group = by_name.emplace(items_[child].name, groups.size());
        groups.emplace_back();
      }
      groups[group->second].push_back(child);
    }
  }
  row.share = row.mass / items_.front().mass;
  rows.push_back(std::move(row));
  for (const std::vector<std::size_t>& group : groups) add_rows(group, level + 1, rows);
}
// NOLINTEND(misc-no-recursion)

void Budget::add_to(std::size_t item, double mass, double tolerance) {
  for (bool is_whole = false; !is_whole; item = items_[item].parent) {
    items_[item].mass += mass;
    items_[item].tolerance += tolerance;
    is_whole = item == 0;
  }
}

void Budget::add_instance(std::size_t instance, double mass, double tolerance) {
  add_to(item_of(assembly_part(model_, instance)), mass, tolerance);
}

void Budget::add_undrawn(const std::string& name, double mass, double tolerance) {
  add_to(add_item(name, 0), mass, tolerance);
}

std::vector<BudgetRow> Budget::rows(bool with_tolerances) const {
  std::vector<BudgetRow> rows;
  if (items_.size() > 2) add_rows({0}, 0, rows);
  for (BudgetRow& row : rows) {
    if (!with_tolerances) row.tolerance.reset();
  }
  return rows;
}

}  // namespace guldin
