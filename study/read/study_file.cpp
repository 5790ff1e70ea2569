#include "study/read/study_file.hpp"

#include <fmt/core.h>

#include <utility>

#include "geometry/read/read_model.hpp"
#include "platform/files.hpp"
#include "study/read/common_keys.hpp"
#include "study/read/result_names.hpp"
#include "study/read/tables.hpp"
#include "study/schema/settings.hpp"

namespace guldin {
namespace {

constexpr int kFormat = 1;

Units read_units(const Entry& entry) {
  if (entry.is_text()) entry.refuse(fmt::format("write units = {{ length = \"{}\" }}", entry.text()), "wrong-type");
  const StudyTable table = entry.table();
  Units units;
  const auto read = [&table](std::string_view key, const Dimension& dimension, Unit& unit) {
    if (const auto name = table.find(key)) unit = name->attempt([&] { return unit_of(name->text(), dimension); });
  };
  read("length", kLength, units.length);
  read("force", kForce, units.force);
  read("mass", kMass, units.mass);
  return units;
}

Material read_material(const Entry& entry) {
  const StudyTable table = entry.table(material_table());
  Material material;
  if (const auto base = table.find("based_on")) material = base->material();
  material.name = entry.key();
  material.aliases.clear();
  if (const auto density = table.find("density")) material.density = density->not_negative();
  if (const auto e = table.find("e")) material.e = e->positive();
  if (const auto yield = table.find("yield")) {
    material.yield = yield->positive();
    material.yield_steps.clear();
  }
  if (const auto poisson = table.find("poisson")) {
    const double ratio = poisson->number();
    if (!is_poissons_ratio(ratio)) poisson->refuse(std::string(kPoissonsRule));
    material.poisson = ratio;
  }
  if (const auto expansion = table.find("expansion")) {
    const double strain = expansion->number();
    if (!is_expansion(strain)) expansion->refuse(std::string(kExpansionRule));
    material.expansion = strain;
  }
  return material;
}

Gravity read_gravity(const Entry& entry) {
  if (entry.is_truth()) return {entry.truth(), std::nullopt};
  return {true, read_acceleration(entry)};
}

std::vector<IgnoredPart> read_ignored(const Entry& entry, const Source& model) {
  std::vector<IgnoredPart> ignored;
  for (const Entry& name : entry.one_or_more()) ignored.push_back({name.text(), name.place()});
  if (!ignored.empty() && model.empty()) entry.refuse("it names parts of the study's 'model', and there is none");
  return ignored;
}

// The table, the named value or the item of a list that a refusal is about.
const TomlNode* node_at(const TomlNode& root, const Place& place) {
  for (const TomlNode& group : root.children) {
    if (group.key == place.table && place.name.empty() && !place.key.starts_with('[')) return &group;
    if (place.table.empty() && group.line == place.line) return &group;
    for (const TomlNode& item : group.children) {
      // A list such as `bars` names things that could have tables of their own.
      const bool is_listed = group.kind == TomlNode::Kind::list;
      if (is_listed ? place.path().starts_with(item.path()) ||
                          (!place.name.empty() && item.text == place.name && item.line == place.line)
                    : group.key == place.table && item.key == place.name) {
        return &item;
      }
    }
  }
  return nullptr;
}

// The study's own keys, and the tables of all analyses.
TableSpec top_level_of(std::span<const Analysis> analyses, Keys& own_keys) {
  TableSpec top = settings_table();
  for (const KeySpec& key : settings_table().fields) own_keys.push_back(key.key);
  const auto add = [&](const TableSpec& table) {
    // A single table may have the name of one of the study's own keys, whose true or false then stands in its place.
    if (settings_table().find(table.table) != nullptr) return;
    top.fields.emplace_back(table.table, table.title, KeySpec::Kind::table, table.help, kLength);
    if (table.shape == TableSpec::Shape::list) own_keys.push_back(table.table);
  };
  add(parameters_table());
  add(material_table());
  for (const Analysis& analysis : analyses) {
    for (const TableSpec& table : analysis.schema->tables) add(table);
  }
  return top;
}

// The units and parameters of a study, against which all else is read. Its members point at each other.
class Preamble {
 public:
  Preamble(const TomlNode& root, const TableSpec& spec, Keys own_keys, const std::string& file,
           const Overrides& overrides)
      : scope{file, {}, [this](std::string_view name) { return value_of(name); }, {}, warnings, std::move(own_keys)},
        top(Entry(root, scope).table(spec)),
        parameters(top.find("parameters"), overrides, file) {
    if (const auto units = top.find("units")) scope.units = read_units(*units);
  }
  Preamble(const Preamble&) = delete;
  Preamble& operator=(const Preamble&) = delete;

  Warnings warnings;
  Scope scope;
  StudyTable top;
  Parameters parameters;
  const std::map<std::string, Quantity>* results = nullptr;  // once the tables of analyses are being read

 private:
  std::optional<Quantity> value_of(std::string_view name) {
    if (name.find('.') == std::string_view::npos) return parameters.value_of(name);
    const std::string path = original_path(name);
    if (results == nullptr) {
      throw Refusal(
          "unknown-name",
          fmt::format("'{}' is no parameter, and a result cannot be read here; [value.NAME] computes with results",
                      path));
    }
    const auto found = results->find(path);
    if (found == results->end()) throw AwaitedResult{path};
    return found->second;
  }
};

}  // namespace

StudyFile::StudyFile(std::span<const Analysis> analyses, std::string path, const std::optional<std::string>& text,
                     std::shared_ptr<const Model> model)
    : analyses_(analyses),
      top_level_(top_level_of(analyses, own_keys_)),
      path_(std::move(path)),
      model_(std::move(model)) {
  if (is_model_file(path_) || ending_of(path_) == "dxf") {
    throw Refusal("wrong-kind", "a study is a TOML file; guldin info describes this one", {path_});
  }
  root_ = parse_toml(text ? *text : read_file(path_), path_);
  const TomlNode* format = root_->child("format");
  if (format == nullptr) return;
  Warnings none;
  const Scope scope{path_, {}, {}, {}, none};
  const Entry entry(*format, scope);
  if (entry.count() <= kFormat) return;
  entry.refuse(fmt::format("this study is of format {}, and this Guldin reads up to format {}; it needs a newer Guldin",
                           entry.count(), kFormat),
               "newer-format");
}

Study StudyFile::build(const Overrides& overrides) const {
  Preamble preamble(*root_, top_level_, own_keys_, path_, overrides);
  const StudyTable& top = preamble.top;
  Study study;
  study.units = preamble.scope.units;
  study.parameters = preamble.parameters.all();
  if (const auto title = top.find("title")) study.title = title->text();
  study.model.built = model_;
  if (const auto model = top.find("model"); model && !model_) study.model.file = model->file();
  if (const auto unit = top.find("input_units")) {
    if (!top.has("model")) unit->refuse("it goes with 'model'");
    study.model.unit = unit->attempt([&] { return unit_of(unit->text(), kLength); });
  }
  if (overrides.model_unit) study.model.unit = overrides.model_unit;
  if (const auto ignore = top.find("ignore")) study.ignore = read_ignored(*ignore, study.model);
  if (const auto gravity = top.find("gravity")) study.gravity = read_gravity(*gravity);
  study.tolerance = top.positive_if_given("tolerance");
  if (study.tolerance >= 1) top["tolerance"].refuse("it is relative, and must be less than 1");
  for (const Entry& entry : tables_of(top, "material")) preamble.scope.materials[entry.key()] = read_material(entry);
  preamble.results = &overrides.results;
  for (const Analysis& analysis : analyses_) {
    if (analysis.read_tables != nullptr) analysis.read_tables(top, study);
  }
  study.warnings.add(warnings_);
  study.warnings.add(preamble.warnings);
  return study;
}

void StudyFile::read_alone(const Overrides& overrides, const std::function<void(const StudyTable&)>& read) const {
  Preamble preamble(*root_, top_level_, own_keys_, path_, overrides);
  read(preamble.top);
}

std::size_t StudyFile::size() const {
  std::size_t count = 0;
  for (const TomlNode& group : root_->children) count += group.children.size();
  return count;
}

bool StudyFile::leave_out(const Refusal& refusal) {
  const TomlNode* table = node_at(*root_, refusal.place());
  if (table == nullptr) table = root_->child("model");
  if (table == nullptr) return false;
  const std::string& group = (table->parent == root_.get() ? table : table->parent)->key;
  if (group == "units" || group == "gravity") return false;
  root_ = without(*root_, *table);
  return true;
}

}  // namespace guldin
