// Renaming an item, so that the study still means the same.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "plugin/forms/editor.hpp"
#include "plugin/forms/items.hpp"
#include "plugin/forms/references.hpp"
#include "plugin/forms/typed.hpp"

namespace guldin {
namespace {

using Edit = TomlEdit::Kind;
using Kind = StudyReference::Kind;
using NameSet = std::set<std::string, std::less<>>;

// The points that a member's name spells, and what stands between them.
struct EndsInName {
  std::string first;
  std::string second;
  std::string separator;

  [[nodiscard]] bool same_as(const EndsInName& other) const { return first == other.first && second == other.second; }
};

// Nothing if the name spells no two points, or several pairs.
std::optional<EndsInName> ends_in(const std::string& name, const NameSet& points) {
  std::vector<EndsInName> found;
  for (std::size_t cut = 1; cut < name.size(); ++cut) {
    if (!points.contains(name.substr(0, cut))) continue;
    for (std::size_t gap = 0; gap <= (name.find_first_of("-_ ", cut) == cut ? 1U : 0U); ++gap) {
      if (points.contains(name.substr(cut + gap))) {
        found.push_back({name.substr(0, cut), name.substr(cut + gap), name.substr(cut, gap)});
      }
    }
  }
  return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
}

bool spells(const std::string& name, const EndsInName& ends, const NameSet& points) {
  const std::optional<EndsInName> spelt = ends_in(name, points);
  return spelt && spelt->same_as(ends);
}

// Whether a support, a joint or a load acts at the point of its name because it states no other place.
bool lacks_place(const TomlNode& item) {
  const auto has = [&](std::string_view key) { return item.child(key) != nullptr; };
  return item.kind == TomlNode::Kind::table && std::ranges::none_of(kSeatKeys, has) && !has("intensity") &&
         !has("from") && !has("pressure") && !has("fluid");
}

// Gathers all edits under the old names, and then changes the names.
class Renamer {
 public:
  explicit Renamer(const StudyText& study) : study_(study), references_(references_in(study)) {
    for (const TomlNode& point : group("points")) points_.insert(point.key);
  }

  void rename(const std::string& table, const std::string& old, const std::string& name) {
    if (table == "member") return rename_member(old, name);
    renames_.push_back({Edit::rename, {table, old}, name});
    update_results(table, old, name);
    if (table == "parameters") update_parameter(old, name);
    if (table == "points") update_point(old, name);
    if (table == "material") update_material(old, name);
    if (table == "section" || table == "curve") update_shape(table, old, name);
    if (table == "liquid") update(Kind::liquid, "liquid." + old, "liquid." + name);
    if (table == "mass") {
      update(Kind::mass, old, name);
      update(Kind::mass, "mass." + old, "mass." + name);
    }
    if (table == "body") {
      update(Kind::body, old, name);
      update_element(old, name);
    }
    if (table == "load") {
      if (!points_.contains(old) && points_.contains(name)) require_no_free_couple(old, name);
      update_case(old, name);
    }
    if ((table == "support" || table == "joint" || table == "load") && points_.contains(old)) keep_at(table, old, old);
  }

  [[nodiscard]] StudyText result() const {
    std::vector<TomlEdit> edits;
    for (const auto& [path, text] : texts_) {
      if (const TomlNode* old = study_.find(path); old == nullptr || old->text != text) {
        edits.push_back({Edit::set, path, toml_string(text)});
      }
    }
    edits.insert(edits.end(), renames_.begin(), renames_.end());
    StudyText study = study_;
    study.apply(edits);
    StudyEditor editor(study);
    for (const auto& [member, ends] : stated_ends_) {
      editor.write(*form_of("member"), member, {{"ends", toml_string(ends.first) + ", " + toml_string(ends.second)}});
    }
    return editor.study();
  }

 private:
  [[nodiscard]] const std::vector<TomlNode>& group(const std::string& table) const {
    static const std::vector<TomlNode> none;
    const TomlNode* node = study_.find({table});
    return node != nullptr ? node->children : none;
  }

  // As changed so far.
  std::string& text_of(const StudyReference& reference) {
    return texts_.try_emplace(reference.path, reference.node->text).first->second;
  }

  void update(Kind kind, const std::string& old, const std::string& name) {
    for (const StudyReference& reference : references_) {
      if (reference.kind == kind && reference.node->text == old) text_of(reference) = name;
    }
  }

  void update_results(std::string_view before, const std::string& old, const std::string& name) {
    for (const StudyReference& reference : references_) {
      if (reference.kind != Kind::expression) continue;
      std::string& text = text_of(reference);
      text = with_result_renamed(text, before, old, name);
    }
  }

  [[nodiscard]] bool is_body_or_member(const std::string& name) const {
    return has_item(study_, "body", name) || has_item(study_, "member", name);
  }

  // Bodies and members come before points in `on` and `between`, and may not share a name there.
  void require_unambiguous(const std::string& old, const std::string& name) const {
    for (const StudyReference& reference : references_) {
      const std::string& used = reference.node->text;
      if (reference.kind != Kind::element || (used != name && (used != old || !is_body_or_member(name)))) continue;
      if (used == name && !is_body_or_member(name) && !points_.contains(name)) continue;
      throw Refusal("name-taken", fmt::format("'{}' would be ambiguous in {}", name, reference.node->path()));
    }
  }

  void update_element(const std::string& old, const std::string& name) {
    require_unambiguous(old, name);
    update(Kind::element, old, name);
    update_results("weight", old, name);
  }

  void keep_at(const std::string& table, const std::string& item, const std::string& point) {
    const TomlNode* node = study_.find({table, item});
    if (node != nullptr && lacks_place(*node)) texts_[{table, item, "at"}] = point;
  }

  // A couple needs no place, but would take that of a point of its name.
  void require_no_free_couple(const std::string& load, const std::string& name) const {
    const TomlNode* node = study_.find({"load", load});
    if (node == nullptr || !lacks_place(*node) || node->child("moment") == nullptr) return;
    throw Refusal("name-taken", fmt::format("the couple '{}' would then act at the point '{}'", load, name));
  }

  void update_parameter(const std::string& old, const std::string& name) {
    for (const StudyReference& reference : references_) {
      if (reference.kind != Kind::expression) continue;
      std::string& text = text_of(reference);
      text = with_parameter_renamed(reference, text, old, name);
    }
    for (const char* search : {"find", "range"}) {
      if (study_.find({search, old}) == nullptr) continue;
      renames_.push_back({Edit::rename, {search, old}, name});
      update_results(search, old, name);
    }
  }

  void update_material(const std::string& old, const std::string& name) {
    const int line = study_.find({"material", old})->line;
    for (const StudyReference& reference : references_) {
      const std::string& used = reference.node->text;
      if (reference.kind != Kind::material) continue;
      // A material can be based only on one above it; otherwise the built-in one is meant.
      if (reference.key == "based_on" && (reference.path[1] == old || reference.node->line < line)) continue;
      if (used == old || (folded(used) == folded(old) && study_.find({"material", used}) == nullptr)) {
        text_of(reference) = name;
      } else if (folded(used) == folded(name)) {
        throw Refusal("name-taken", fmt::format("{} means another material by '{}'", reference.node->path(), used));
      }
    }
  }

  void update_shape(const std::string& table, const std::string& old, const std::string& name) {
    for (const StudyReference& reference : references_) {
      if (reference.kind != Kind::shape) continue;
      const std::vector<std::string>& tables = reference.spec->choices;
      if (reference.node->text == old && std::ranges::count(tables, table) > 0) text_of(reference) = name;
      if (tables.size() > 1 && reference.node->text == table + "." + old) text_of(reference) = table + "." + name;
    }
  }

  // A load without a `case` is the case of its name.
  void update_case(const std::string& old, const std::string& name) {
    if (study_.find({"load", old, "case"}) != nullptr) return;
    const auto is_shared = [&](const StudyReference& reference) {
      return reference.kind == Kind::load_case && (reference.node->text == old || reference.node->text == name);
    };
    const auto has_factor = [&](const TomlNode& combination, const std::string& load_case) {
      return study_.find({"combination", combination.key, "factors", load_case}) != nullptr;
    };
    if (old == "self" || name == "self" || std::ranges::any_of(references_, is_shared) ||
        std::ranges::any_of(group("combination"), [&](const TomlNode& one) { return has_factor(one, name); })) {
      texts_[{"load", old, "case"}] = old;
      return;
    }
    update_results("factors", old, name);
    for (const TomlNode& combination : group("combination")) {
      if (has_factor(combination, old))
        renames_.push_back({Edit::rename, {"combination", combination.key, "factors", old}, name});
    }
  }

  [[nodiscard]] std::optional<EndsInName> implied_ends(const std::string& member) const {
    return study_.find({"member", member, "ends"}) != nullptr ? std::nullopt : ends_in(member, points_);
  }

  void move_member(const std::string& old, const std::string& name) {
    if (const auto listed = listed_member(study_, "member", old)) {
      texts_[listed->path()] = name;
    } else {
      renames_.push_back({Edit::rename, {"member", old}, name});
    }
    update_results("member", old, name);
    update_element(old, name);
  }

  void rename_member(const std::string& old, const std::string& name) {
    move_member(old, name);
    if (const auto ends = implied_ends(old); ends && !spells(name, *ends, points_)) stated_ends_[name] = *ends;
  }

  void update_point(const std::string& old, const std::string& name) {
    require_no_free_couple(name, name);
    update(Kind::point, old, name);
    if (!is_body_or_member(old)) {
      require_unambiguous(old, name);
      update(Kind::element, old, name);
    }
    update_results("point", old, name);
    update_results("at", old, name);
    for (const char* table : {"support", "joint", "load"}) keep_at(table, old, name);
    update_ends(old, name);
  }

  // A member that is named after its ends is renamed with them if it can be, and else states them.
  void update_ends(const std::string& old, const std::string& name) {
    NameSet points = points_;
    points.erase(old);
    points.insert(name);
    NameSet taken = points;
    std::vector<std::string> members;
    for (const StudyItem& item : items_of(study_)) {
      if (item.table == "member") members.push_back(item.name);
      if (item.table == "member" || item.table == "body") taken.insert(item.name);
    }
    for (const std::string& member : members) {
      std::optional<EndsInName> ends = implied_ends(member);
      if (!ends) continue;
      const bool moves = ends->first == old || ends->second == old;
      for (std::string* end : {&ends->first, &ends->second}) *end = *end == old ? name : *end;
      if (spells(member, *ends, points)) continue;
      const std::array candidates{ends->first + ends->separator + ends->second, ends->first + "-" + ends->second};
      const auto fitting = std::ranges::find_if(candidates, [&](const std::string& candidate) {
        return moves && spells(candidate, *ends, points) && taken.insert(candidate).second;
      });
      if (fitting != candidates.end()) {
        move_member(member, *fitting);
      } else {
        stated_ends_[member] = *ends;
      }
    }
  }

  const StudyText& study_;
  std::vector<StudyReference> references_;
  NameSet points_;
  std::map<KeyPath, std::string> texts_;
  std::vector<TomlEdit> renames_;
  std::map<std::string, EndsInName> stated_ends_;  // by the member's new name
};

}  // namespace

void rename_item(StudyText& study, const StudyItem& item, const std::string& name) {
  if (name == item.name) return;
  if (const TableSpec* table = table_of(item.table); table != nullptr && table->shape == TableSpec::Shape::single) {
    throw Refusal("bad-name", fmt::format("[{}] has no name to change", item.table));
  }
  if (!has_item(study, item.table, item.name)) {
    throw Refusal("unknown-name", fmt::format("there is no {}.{}", item.table, item.name));
  }
  require_item_name(item.table, name);
  if (has_item(study, item.table, name)) throw Refusal("name-taken", fmt::format("the name '{}' is taken", name));
  Renamer renamer(study);
  renamer.rename(item.table, item.name, name);
  study = renamer.result();
}

}  // namespace guldin
