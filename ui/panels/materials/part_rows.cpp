#include "ui/panels/materials/part_rows.hpp"

#include <QRegularExpression>

#include "core/diagnostics.hpp"
#include "plugin/forms/forms.hpp"
#include "study/schema/common_keys.hpp"
#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/workspace/inline_table.hpp"
#include "ui/panels/workspace/mass_settings.hpp"

namespace guldin {
namespace {

std::string common_key(const std::string& key) { return key == "tolerance" ? "mass_tolerance" : key; }

// A material's name may look like a number too: 304.
bool is_density(const StudyText& study, const QString& typed, const QStringList& materials) {
  static const QRegularExpression kArithmetic(R"(^[\d.(+-]|[*/])");
  if (materials.contains(typed, Qt::CaseInsensitive)) return false;
  return study.find({"parameters", typed.toStdString()}) != nullptr || typed.contains(kArithmetic);
}

// The keys that the text sets, with an empty value for those that it removes.
InlineTable changes_for(const StudyText& study, const std::string& key, const QString& typed,
                        const QStringList& materials) {
  const auto value_as = [&](const std::string& its_key) {
    if (typed.isEmpty()) return std::string();
    KeySpec field = *assignment_table().find(its_key);
    if (field.kind == KeySpec::Kind::point) field.count(3, 3).kind = KeySpec::Kind::vector;
    return toml_of_typed(field, typed.toStdString());
  };
  if (key == "material") {
    if (is_density(study, typed, materials)) return {{"material", ""}, {"density", value_as("density")}};
    return {{"material", value_as(key)}, {"density", ""}};
  }
  // A known mass takes the place of a density.
  if (key == "mass" && !typed.isEmpty()) return {{"mass", value_as(key)}, {"density", ""}};
  return {{key, value_as(key)}};
}

void set_row(StudyText& study, const std::string& part, const std::string& row) {
  set_mass_setting(study, {"materials", part}, row);
  const TomlNode* rows = mass_setting(study, {"materials"});
  if (rows != nullptr && rows->children.empty()) set_mass_setting(study, {"materials"}, "");
}

std::vector<std::string> row_names(const StudyText& study, bool drawn) {
  std::vector<std::string> names;
  if (const TomlNode* rows = mass_setting(study, {"materials"})) {
    for (const TomlNode& row : rows->children) {
      if (is_drawn(row) == drawn) names.push_back(row.key);
    }
  }
  return names;
}

}  // namespace

QString read_part(const StudyText& study, const std::string& part, const std::string& key) {
  const TomlNode* row = mass_setting(study, part.empty() ? KeyPath() : KeyPath{"materials", part});
  if (row == nullptr) return {};
  if (row->kind != TomlNode::Kind::table) return key == "material" ? as_typed(row) : QString();
  const TomlNode* density = key == "material" ? row->child("density") : nullptr;
  return as_typed(density != nullptr ? density : row->child(part.empty() ? common_key(key) : key));
}

void write_part(StudyText& study, const std::string& part, const std::string& key, const QString& typed,
                const QStringList& materials) {
  if (typed == read_part(study, part, key)) return;
  const InlineTable changes = changes_for(study, key, typed.trimmed(), materials);
  if (part.empty()) {
    for (const auto& [changed, value] : changes) set_mass_setting(study, {common_key(changed)}, value);
    return;
  }
  InlineTable row = keys_of_row(mass_setting(study, {"materials", part}));
  for (const auto& [changed, value] : changes) set_key(row, changed, value);
  if (!value_in(row, "mass").empty() && !value_in(row, "density").empty()) {
    throw Refusal("bad-value", "A known mass takes the place of a density. Clear the mass first.");
  }
  set_row(study, part, row_of_keys(row));
}

std::vector<std::string> drawn_rows(const StudyText& study) { return row_names(study, true); }
std::vector<std::string> undrawn_rows(const StudyText& study) { return row_names(study, false); }

void add_undrawn_row(StudyText& study, const std::string& name) { set_row(study, name, "{ drawn = false }"); }
void remove_part_row(StudyText& study, const std::string& part) { set_row(study, part, ""); }

void rename_part_row(StudyText& study, const std::string& part, const std::string& name) {
  if (name.empty()) throw Refusal("bad-value", "An item needs a name.");
  KeyPath path = mass_settings_path(study);
  path.insert(path.end(), {"materials", part});
  if (name != part) study.rename(path, name);
}

QString materials_file(const StudyText& study) {
  const TomlNode* rows = mass_setting(study, {"materials"});
  return rows != nullptr && rows->kind == TomlNode::Kind::text ? as_typed(rows) : QString();
}

SectionMaterials section_materials(const StudyText& study, const PartTree& tree) {
  const TomlNode* table = mass_setting(study, {});
  if (table == nullptr) return {};
  const InlineTable common = substance_of(keys_of_row(table));
  const std::string material = value_in(common, "material");
  if (const QString file = materials_file(study); !file.isEmpty()) return {material, toml_string(file.toStdString())};
  InlineTable rows;
  for (const std::string& part : drawn_rows(study)) {
    set_key(rows, part, row_of_keys(substance_of(keys_of_row(mass_setting(study, {"materials", part})))));
  }
  // A section has no key for a density, so the roots of the tree hand it down.
  for (const protocol::TreeRow& row : tree) {
    const bool takes_it = !row.parent && value_in(rows, row.name).empty() && value_in(rows, row.product).empty();
    if (takes_it && !value_in(common, "density").empty()) set_key(rows, row.name, row_of_keys(common));
  }
  return {material, toml_table(rows)};
}

}  // namespace guldin
