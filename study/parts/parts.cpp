#include "study/parts/parts.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "core/text.hpp"

namespace guldin {
namespace {

class NameIndex {
 public:
  struct Match {
    std::size_t node;
    bool by_occurrence;
  };

  explicit NameIndex(const Model& model) {
    for (std::size_t node = 0; node < model.tree.size(); ++node) {
      add(model.tree[node].product, {node, false});
      add(model.tree[node].occurrence, {node, true});
    }
    own_names_.reserve(model.tree.size());
    for (std::size_t node = 0; node < model.tree.size(); ++node) add_own_name(model.tree[node], node);
  }

  [[nodiscard]] const std::vector<std::string>& own_names() const { return own_names_; }

  [[nodiscard]] std::span<const Match> find(const std::string& name) const {
    if (const auto exact = exact_.find(name); exact != exact_.end()) return exact->second;
    if (const auto numbered = numbered_.find(folded(name)); numbered != numbered_.end()) return {&numbered->second, 1};
    if (const auto loose = loose_.find(folded(name)); loose != loose_.end()) return loose->second;
    return {};
  }

  [[nodiscard]] std::string missing(const std::string& name) const {
    const std::string hint = suggestion(name, names_);
    if (!hint.empty() || names_.empty()) return fmt::format("the model has no part '{}'{}", name, hint);
    return fmt::format("the model has no part '{}'; it has {}", name, listed(names_));
  }

 private:
  void add(const std::string& name, Match match) {
    if (name.empty()) return;
    std::vector<Match>& matches = exact_[name];
    if (matches.empty()) names_.push_back(name);
    matches.push_back(match);
    loose_[folded(name)].push_back(match);
  }

  void add_own_name(const TreeNode& row, std::size_t node) {
    const std::string& shared = row.occurrence.empty() ? row.product : row.occurrence;
    std::string& name = own_names_.emplace_back(shared);
    const auto matches = exact_.find(shared);
    if (matches == exact_.end() || matches->second.front().node == matches->second.back().node) return;
    std::size_t& count = counts_[folded(shared)];
    do {
      name = fmt::format("{} #{}", shared, ++count);
    } while (loose_.contains(folded(name)));
    numbered_.emplace(folded(name), Match{node, true});
  }

  std::vector<std::string> names_;
  std::vector<std::string> own_names_;
  std::unordered_map<std::string, std::size_t> counts_;
  std::unordered_map<std::string, Match> numbered_;
  std::unordered_map<std::string, std::vector<Match>> exact_;
  std::unordered_map<std::string, std::vector<Match>> loose_;
};

// The row that names each node itself. One for an occurrence comes before one for its product.
std::vector<AssignedRow> own_rows(const Model& model, std::span<const Assignment> assignments,
                                  bool (*counts)(const Assignment&)) {
  const NameIndex index(model);
  std::vector<const Assignment*> of_product(model.tree.size());
  std::vector<const Assignment*> of_occurrence(model.tree.size());
  for (const Assignment& row : assignments) {
    const auto matches = index.find(row.part);
    if (!row.drawn && !matches.empty()) {
      throw Refusal("bad-table",
                    fmt::format("'{}' is marked as not drawn, but the model has a part of that name", row.part),
                    row.place);
    }
    if (row.drawn && matches.empty()) throw Refusal("part-not-found", index.missing(row.part), row.place);
    if (!counts(row)) continue;
    for (const auto& [node, by_occurrence] : matches) {
      const Assignment*& slot = (by_occurrence ? of_occurrence : of_product)[node];
      if (slot != nullptr && slot != &row) {
        throw Refusal("bad-table", fmt::format("'{}' means the same part as line {}", row.part, slot->place.line),
                      row.place);
      }
      slot = &row;
    }
  }
  std::vector<AssignedRow> rows;
  for (std::size_t node = 0; node < model.tree.size(); ++node) {
    rows.push_back({of_occurrence[node] != nullptr ? of_occurrence[node] : of_product[node], node});
  }
  return rows;
}

// For each instance the innermost row that `counts`, unless one further out `overrides` it.
std::vector<AssignedRow> inherited_rows(const Model& model, std::span<const Assignment> assignments,
                                        bool (*counts)(const Assignment&), bool (*overrides)(const Assignment&)) {
  if (assignments.empty()) return std::vector<AssignedRow>(model.instances.size());
  std::vector<AssignedRow> of_node = own_rows(model, assignments, counts);
  for (std::size_t node = 0; node < model.tree.size(); ++node) {
    const std::optional<std::size_t> parent = model.tree[node].parent;
    if (!parent || of_node[*parent].assignment == nullptr) continue;
    if (of_node[node].assignment == nullptr || overrides(*of_node[*parent].assignment))
      of_node[node] = of_node[*parent];
  }
  std::vector<AssignedRow> rows;
  for (const Instance& instance : model.instances) rows.push_back(of_node[instance.node]);
  return rows;
}

}  // namespace

std::vector<std::string> own_names(const Model& model) { return NameIndex(model).own_names(); }

std::vector<std::size_t> instances_named(const Model& model, std::span<const std::string> names) {
  std::vector<bool> chosen(model.tree.size());
  if (!names.empty()) {
    const NameIndex index(model);
    for (const std::string& name : names) {
      if (index.find(name).empty()) throw Refusal("part-not-found", index.missing(name), {model.file});
      for (const NameIndex::Match& match : index.find(name)) chosen[match.node] = true;
    }
  }
  for (std::size_t node = 0; node < model.tree.size(); ++node) {
    if (const auto parent = model.tree[node].parent; parent && chosen[*parent]) chosen[node] = true;
  }
  std::vector<std::size_t> instances;
  for (std::size_t i = 0; i < model.instances.size(); ++i) {
    if (names.empty() || chosen[model.instances[i].node]) instances.push_back(i);
  }
  if (instances.empty() && !names.empty()) {
    throw Refusal("part-not-found", fmt::format("there is no geometry in {}", listed(names)), {model.file});
  }
  return instances;
}

std::size_t assembly_part(const Model& model, std::size_t instance) {
  const std::size_t node = model.instances[instance].node;
  // These formats, and hosts, give shapes without products. The readers list each solid of a shape below it.
  const bool lists_bodies = model.format == "BREP" || model.format == "IGES";
  return lists_bodies ? model.tree[node].parent.value_or(node) : node;
}

std::vector<AssignedRow> assign_rows(const Model& model, std::span<const Assignment> assignments) {
  return inherited_rows(
      model, assignments, [](const Assignment& row) { return row.material || row.mass; },
      [](const Assignment& row) { return row.mass.has_value(); });
}

std::vector<AssignedRow> assign_tolerances(const Model& model, std::span<const Assignment> assignments) {
  return inherited_rows(
      model, assignments, [](const Assignment& row) { return row.tolerance.has_value(); },
      [](const Assignment& /*row*/) { return false; });
}

}  // namespace guldin
