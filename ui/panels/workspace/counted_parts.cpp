#include "ui/panels/workspace/counted_parts.hpp"

#include <set>

namespace guldin {
namespace {

// By row: whether it, or one above it, has one of these names. Parents come before their children.
std::vector<bool> rows_within(const PartTree& tree, const std::vector<std::string>& list) {
  const std::set names(list.begin(), list.end());
  std::vector<bool> within;
  for (const protocol::TreeRow& row : tree) {
    within.push_back(names.contains(row.name) || names.contains(row.product) || (row.parent && within[*row.parent]));
  }
  return within;
}

}  // namespace

std::optional<std::vector<std::string>> counted_parts(const PartTree& tree, const std::vector<std::string>& selected,
                                                      const std::vector<std::string>& left_out) {
  if (left_out.empty()) return selected;
  const std::vector<bool> is_selected = rows_within(tree, selected);
  std::vector<bool> has_gap = rows_within(tree, left_out);
  for (std::size_t row = tree.size(); row-- > 0;) {
    if (has_gap[row] && tree[row].parent) has_gap[*tree[row].parent] = true;
  }
  const auto counts = [&](std::size_t row) { return (selected.empty() || is_selected[row]) && !has_gap[row]; };
  std::vector<std::string> names;
  for (std::size_t row = 0; row < tree.size(); ++row) {
    if (counts(row) && !(tree[row].parent && counts(*tree[row].parent))) names.push_back(tree[row].name);
  }
  return names.empty() ? std::nullopt : std::optional(names);
}

}  // namespace guldin
