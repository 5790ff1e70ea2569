#include "ui/panels/workspace/shared_materials.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "ui/panels/workspace/inline_table.hpp"

namespace guldin {
namespace {

// What a use of a part is made of. A tolerance is no part of that, and stays in the table that states it.
struct Made {
  std::string row;  // of `materials`, as TOML; it may be empty
  // A sub-assembly that holds it and has a known mass, which must not become that of each part.
  std::string assembly{};
  std::string assembly_row{};

  friend auto operator<=>(const Made&, const Made&) = default;
};

// By the row of each use of a part in the tree.
using Materials = std::map<std::size_t, Made>;

struct Holder {
  KeyPath path;
  Materials materials;
};

KeyPath below(KeyPath path, const std::string& key) {
  path.push_back(key);
  return path;
}

std::vector<std::size_t> leaves_of(const PartTree& tree) {
  std::vector<bool> is_parent(tree.size());
  for (const protocol::TreeRow& row : tree) {
    if (row.parent) is_parent[*row.parent] = true;
  }
  std::vector<std::size_t> leaves;
  for (std::size_t row = 0; row < tree.size(); ++row) {
    if (!is_parent[row]) leaves.push_back(row);
  }
  return leaves;
}

bool is_named(const PartTree& tree, std::size_t leaf, const std::string& name) {
  for (std::optional row = leaf; row; row = tree[*row].parent) {
    if (tree[*row].name == name || tree[*row].product == name) return true;
  }
  return false;
}

// The table's own `material` and `density`, as a row.
std::string common_row(const TomlNode& table) { return row_of_keys(substance_of(keys_of_row(&table))); }

bool can_be_common(const std::string& row) {
  return row.empty() || std::ranges::all_of(parse_toml_value(row).children, [](const TomlNode& key) {
           return key.key == "material" || key.key == "density";
         });
}

// Empty for an item that is not drawn, and for a row that has only a tolerance.
std::string shared_part_of(const TomlNode& row) {
  InlineTable keys = keys_of_row(&row);
  set_key(keys, "tolerance", "");
  return is_drawn(row) ? row_of_keys(keys) : "";
}

// A row for one use comes before that for its product.
const TomlNode* row_for(const TomlNode& rows, const protocol::TreeRow& use) {
  for (const std::string& name : {use.name, use.product}) {
    if (const TomlNode* row = rows.child(name); row != nullptr && !shared_part_of(*row).empty()) return row;
  }
  return nullptr;
}

// As in the engine, the innermost row gives the material, and the outermost known mass counts.
Made made_by(const TomlNode& rows, std::size_t leaf, const PartTree& tree) {
  Made made;
  for (std::optional use = leaf; use; use = tree[*use].parent) {
    const TomlNode* row = row_for(rows, tree[*use]);
    if (row == nullptr) continue;
    const bool is_assembly = *use != leaf && row->child("mass") != nullptr;
    if (is_assembly) made = {made.row, row->key, shared_part_of(*row)};
    if (made.row.empty()) made.row = is_assembly ? common_row(*row) : shared_part_of(*row);
  }
  return made;
}

std::optional<Materials> materials_in(const TomlNode& table, const std::vector<std::size_t>& leaves,
                                      const PartTree& tree) {
  const TomlNode none;
  const TomlNode& rows = table.child("materials") != nullptr ? *table.child("materials") : none;
  const auto is_understood = [&](const TomlNode& row) {
    return shared_part_of(row).empty() ||
           std::ranges::any_of(leaves, [&](std::size_t leaf) { return is_named(tree, leaf, row.key); });
  };
  if (rows.kind != TomlNode::Kind::table || !std::ranges::all_of(rows.children, is_understood)) return {};
  Materials materials;
  const std::string common = common_row(table);
  for (const std::size_t leaf : leaves) {
    Made& made = materials[leaf] = made_by(rows, leaf, tree);
    if (made.row.empty()) made.row = common;
  }
  return materials;
}

std::optional<Holder> weighing_of(const StudyText& study, const PartTree& tree) {
  const KeyPath path = mass_settings_path(study);
  const TomlNode* table = study.find(path);
  const std::optional<Materials> materials =
      table != nullptr ? materials_in(*table, leaves_of(tree), tree) : std::nullopt;
  return materials ? std::optional(Holder{path, *materials}) : std::nullopt;
}

std::vector<Holder> bodies_of(const StudyText& study, const PartTree& tree) {
  const TomlNode* tables = study.find({"body"});
  if (tables == nullptr) return {};
  std::vector<Holder> bodies;
  for (const TomlNode& body : tables->children) {
    const TomlNode* parts = body.child("part");
    if (parts == nullptr) continue;
    std::vector<std::size_t> leaves = leaves_of(tree);
    std::erase_if(leaves, [&](std::size_t leaf) {
      const auto takes = [&](const TomlNode& part) {
        return part.kind == TomlNode::Kind::truth ? part.number != 0
                                                  : !part.text.empty() && is_named(tree, leaf, part.text);
      };
      return !takes(*parts) && std::ranges::none_of(parts->children, takes);
    });
    if (const auto materials = materials_in(body, leaves, tree)) bodies.push_back({{"body", body.key}, *materials});
  }
  return bodies;
}

Materials joined(const std::vector<Holder>& bodies) {
  Materials all;
  for (const Holder& body : bodies) all.insert(body.materials.begin(), body.materials.end());
  return all;
}

// The row that the table's own keys should hold: the present one while it is in use, or else the most frequent.
std::string best_common_row(const Materials& materials, const std::string& present) {
  std::map<std::string, int> uses;
  for (const auto& [leaf, made] : materials) ++uses[made.row];
  if (uses.contains("")) return {};
  if (uses.contains(present)) return present;
  std::erase_if(uses, [](const auto& use) { return !can_be_common(use.first); });
  if (uses.empty()) return present;
  return std::ranges::max_element(uses, {}, [](const auto& use) { return use.second; })->first;
}

// A product has one row if all its uses are alike.
InlineTable rows_beside(const std::string& common, const Materials& materials, const PartTree& tree) {
  std::map<std::string, std::set<Made>> rows_of_product;
  for (const std::size_t leaf : leaves_of(tree))
    rows_of_product[tree[leaf].product].insert(materials.contains(leaf) ? materials.at(leaf) : Made());
  InlineTable rows;
  for (const auto& [leaf, made] : materials) {
    const std::string& name = rows_of_product[tree[leaf].product].size() == 1 ? tree[leaf].product : tree[leaf].name;
    if (made.row != common) set_key(rows, name, made.row);
    if (!made.assembly.empty()) set_key(rows, made.assembly, made.assembly_row);
  }
  return rows;
}

// With the table's own tolerances, and its items that are not drawn.
InlineTable with_unshared(InlineTable rows, const TomlNode* old_rows) {
  if (old_rows == nullptr) return rows;
  for (const TomlNode& old : old_rows->children) {
    if (!is_drawn(old)) {
      set_key(rows, old.key, toml_value(old));
    } else if (const TomlNode* tolerance = old.child("tolerance")) {
      const std::string shared = value_in(rows, old.key);
      const TomlNode row = parse_toml_value(shared.empty() ? "{}" : shared);
      InlineTable keys = keys_of_row(&row);
      set_key(keys, "tolerance", toml_value(*tolerance));
      set_key(rows, old.key, row_of_keys(keys));
    }
  }
  return rows;
}

void write(StudyText& study, const Holder& holder, const PartTree& tree) {
  study.add_table(holder.path);
  const auto set = [&](const std::string& key, const std::string& value) {
    const KeyPath path = below(holder.path, key);
    const TomlNode* old = study.find(path);
    if (old != nullptr && toml_value(*old) == value) return;
    if (value.empty() || (old != nullptr && old->kind == TomlNode::Kind::table)) study.remove(path);
    if (!value.empty()) study.set(path, value);
  };
  const std::string common = best_common_row(holder.materials, common_row(*study.find(holder.path)));
  const TomlNode row = parse_toml_value(common.empty() ? "{}" : common);
  const auto of_row = [&](const char* key) { return row.child(key) != nullptr ? toml_value(*row.child(key)) : ""; };
  set("material", row.kind == TomlNode::Kind::table ? of_row("material") : common);
  set("density", of_row("density"));
  set("materials", toml_table(with_unshared(rows_beside(common, holder.materials, tree),
                                            study.find(below(holder.path, "materials")))));
}

// Gives the holder those of the changes that are about its parts.
void apply(StudyText& study, Holder holder, const Materials& changes, const PartTree& tree) {
  bool changed = false;
  for (const auto& [leaf, made] : changes) {
    if (holder.materials.contains(leaf)) changed = std::exchange(holder.materials[leaf], made) != made || changed;
  }
  if (changed) write(study, holder, tree);
}

InlineTable undrawn_in(const StudyText& study) {
  InlineTable rows;
  if (const TomlNode* all = study.find(below(mass_settings_path(study), "materials"))) {
    for (const TomlNode& row : all->children) {
      if (!is_drawn(row)) set_key(rows, row.key, toml_value(row));
    }
  }
  return rows;
}

// Every body gets their rows. The engine counts each in the body that has it, and refuses one that no body has.
void share_undrawn(const StudyText& before, StudyText& study, const std::vector<Holder>& bodies) {
  const InlineTable earlier = undrawn_in(before);
  const InlineTable present = undrawn_in(study);
  for (const Holder& body : bodies) {
    const KeyPath path = below(body.path, "materials");
    const InlineTable old = keys_of_row(study.find(path));
    InlineTable rows = old;
    for (const auto& [name, row] : earlier) {
      if (value_in(present, name).empty()) set_key(rows, name, "");
    }
    for (const auto& [name, row] : present) set_key(rows, name, row);
    if (rows == old) continue;
    if (study.find(path) != nullptr) study.remove(path);
    if (!rows.empty()) study.set(path, toml_table(rows));
  }
}

}  // namespace

KeyPath mass_settings_path(const StudyText& study) {
  if (const TomlNode* masses = study.find({"mass"})) {
    for (const TomlNode& table : masses->children) {
      if (table.child("parts") == nullptr && table.child("part") == nullptr) return {"mass", table.key};
    }
  }
  KeyPath path{"mass", "model"};
  for (int count = 2; study.find(path) != nullptr; ++count) path.back() = "model" + std::to_string(count);
  return path;
}

StudyText with_mass_settings(StudyText study, const PartTree& tree) {
  Holder weighing{mass_settings_path(study), {}};
  if (study.find(weighing.path) != nullptr) return study;
  for (const std::size_t leaf : leaves_of(tree)) weighing.materials[leaf] = {};
  apply(study, weighing, joined(bodies_of(study, tree)), tree);
  return study;
}

void share_materials(const StudyText& before, StudyText& study, const PartTree& tree) {
  const std::optional<Holder> weighing = weighing_of(study, tree);
  if (!weighing) return;
  Materials old_weighing = weighing_of(before, tree).value_or(Holder()).materials;
  const Materials old_bodies = joined(bodies_of(before, tree));
  const std::vector<Holder> bodies = bodies_of(study, tree);
  Materials for_weighing;
  Materials for_bodies;
  for (const auto& [leaf, made] : joined(bodies)) {
    const Made& weighed = weighing->materials.at(leaf);
    const auto old = old_bodies.find(leaf);
    const bool is_new = old == old_bodies.end();
    if (weighed != old_weighing[leaf] || (is_new && made == Made())) {
      for_bodies[leaf] = weighed;
    } else if (is_new || made != old->second) {
      for_weighing[leaf] = made;
    }
  }
  apply(study, *weighing, for_weighing, tree);
  for (const Holder& body : bodies) apply(study, body, for_bodies, tree);
  share_undrawn(before, study, bodies);
}

}  // namespace guldin
