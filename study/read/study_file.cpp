#include "study/read/study_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/text.hpp"
#include "geometry/read/read_model.hpp"
#include "platform/files.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

constexpr int kFormat = 1;
constexpr double kGreatestBareGravity = 1000;  // a greater one was surely meant in mm/s²

struct TableKind {
  std::string_view name;
  void (*read)(const Entry& entry, Study& study);
};

// In the order of reading: a table may refer to those of the kinds before it.
const std::vector<TableKind>& table_kinds() {
  static const std::vector<TableKind> kinds{
      {"section", read_section}, {"stress", read_stress},   {"curve", read_curve}, {"revolve", read_revolve},
      {"mass", read_mass},       {"surface", read_surface}, {"scan", read_scan},   {"check", read_check},
  };
  return kinds;
}

Keys top_level_keys() {
  Keys keys{"format",  "title",     "units",      "model",    "input_units", "ignore",
            "gravity", "tolerance", "parameters", "material", "find",        "range"};
  keys.insert(keys.end(), statics_keys().begin(), statics_keys().end());
  for (const TableKind& kind : table_kinds()) keys.push_back(kind.name);
  return keys;
}

Units read_units(const Entry& entry) {
  if (entry.is_text()) entry.refuse(fmt::format("write units = {{ length = \"{}\" }}", entry.text()), "wrong-type");
  const StudyTable table = entry.table({"length", "force", "mass"});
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
  const StudyTable table = entry.table({"based_on", "density", "e", "poisson", "yield"});
  Material material;
  if (const auto base = table.find("based_on")) material = base->material();
  material.name = entry.key();
  material.aliases.clear();
  if (const auto density = table.find("density")) material.density = density->not_negative(kDensity);
  if (const auto e = table.find("e")) material.e = e->positive(kStress);
  if (const auto yield = table.find("yield")) {
    material.yield = yield->positive(kStress);
    material.yield_steps.clear();
  }
  if (const auto poisson = table.find("poisson")) {
    const double ratio = poisson->number(kNumber);
    if (!is_poissons_ratio(ratio)) poisson->refuse(std::string(kPoissonsRule));
    material.poisson = ratio;
  }
  return material;
}

Gravity read_gravity(const Entry& entry) {
  if (entry.is_truth()) return {entry.truth(), std::nullopt};
  Scope metric = entry.scope();  // bare numbers are m/s², whatever the study's units
  metric.units = {unit_of("m", kLength), {"N"}, {"kg"}};
  const Entry in_metres(entry.node(), metric);
  const Vec3 gravity = in_metres.point(kAcceleration);
  double bare = 0;
  for (const Entry& component : in_metres.list()) {
    const Quantity typed = component.quantity();
    if (typed.dimension == kNumber) bare = std::hypot(bare, typed.value);
  }
  if (bare > kGreatestBareGravity) {
    entry.refuse(
        fmt::format("a bare number is in m/s² whatever the study's units, and {0:g} is far more than the "
                    "Earth's 9.81; write its unit, as in \"{0:g} mm/s^2\"",
                    bare));
  }
  return {true, gravity};
}

std::vector<IgnoredPart> read_ignored(const Entry& entry, const Source& model) {
  std::vector<IgnoredPart> ignored;
  for (const Entry& name : entry.one_or_more()) ignored.push_back({name.text(), name.place()});
  if (!ignored.empty() && model.empty()) entry.refuse("it names parts of the study's 'model', and there is none");
  return ignored;
}

SearchRequest read_search(const StudyTable& table) {
  const Entry& entry = table.entry();
  const std::optional<Quantity> start = entry.attempt([&] { return entry.scope().parameters(entry.key()); });
  if (!start) entry.refuse(fmt::format("'{}' needs a starting value under [parameters]", entry.key()), "unknown-name");
  SearchRequest search{entry.request(), *start};
  const std::vector<Entry> ends = table["within"].list();
  if (ends.size() != 2) table["within"].refuse("[low, high] is wanted");
  for (const Entry& end : ends) {
    if (search.start.dimension != kNumber) break;
    search.start.dimension = end.quantity().dimension;
    search.start.value *= entry.scope().units.size(search.start.dimension);
  }
  search.low = ends[0].number(search.start.dimension);
  search.high = ends[1].number(search.start.dimension);
  if (search.low > search.high) std::swap(search.low, search.high);
  if (search.low == search.high) table["within"].refuse("its two ends are the same");
  return search;
}

FindRequest read_find(const Entry& entry) {
  const StudyTable table = entry.table({"so_that", "within"});
  return {read_search(table), table["so_that"].text()};
}

// The first name or text with such a character, or nothing.
// NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth.
std::string first_beyond_ascii(const TomlNode& node) {
  for (const std::string& text : {node.key, node.text}) {
    if (std::ranges::any_of(text, [](unsigned char byte) { return byte >= 0x80; })) return text;
  }
  for (const TomlNode& child : node.children) {
    if (std::string text = first_beyond_ascii(child); !text.empty()) return text;
  }
  return "";
}

// A refusal begins with the path of what it is about: "support.A.type: …", "bars[2]: …" or "member.AB: …". One of
// the study's own keys is named in words.
const TomlNode* table_refused(const TomlNode& root, std::string_view cause) {
  const auto is_about = [&](const std::string& path) {
    return cause.starts_with(path) && cause.find_first_of(".:[", path.size()) == path.size();
  };
  for (const TomlNode& group : root.children) {
    const bool lists_members = group.key == "bars" || group.key == "cables" || group.key == "beams";
    for (const TomlNode& table : group.children) {
      if (is_about(table.path()) || (lists_members && is_about("member." + table.text))) return &table;
    }
    if (is_about(group.key) || cause.starts_with("the key '" + group.key + "'")) return &group;
  }
  return nullptr;
}

// The units and parameters of a study, against which all else is read. Its members point at each other.
class Preamble {
 public:
  Preamble(const TomlNode& root, const std::string& file, const Overrides& overrides)
      : scope{file, {}, [this](std::string_view name) { return parameters.value_of(name); }, {}, warnings},
        top(Entry(root, scope).table(top_level_keys())),
        parameters(top.find("parameters"), overrides, file) {
    if (const auto units = top.find("units")) scope.units = read_units(*units);
  }
  Preamble(const Preamble&) = delete;
  Preamble& operator=(const Preamble&) = delete;

  Warnings warnings;
  Scope scope;
  StudyTable top;
  Parameters parameters;
};

}  // namespace

StudyFile::StudyFile(std::string path, const std::optional<std::string>& text, std::shared_ptr<const Model> model)
    : path_(std::move(path)), model_(std::move(model)) {
  if (is_model_file(path_) || ending_of(path_) == "dxf") {
    throw Refusal("wrong-kind", "`guldin run` takes a study in TOML; for this file see `guldin info`", {path_});
  }
  const std::string bytes = text ? *text : read_file(path_);
  root_ = parse_toml(bytes, path_);
  if (const std::string sample = is_legacy_text(bytes) ? first_beyond_ascii(*root_) : ""; !sample.empty()) {
    warnings_.add("encoding-assumed",
                  fmt::format("{} is not UTF-8, and is read as Windows-1252; if '{}' is misspelt, save it as UTF-8",
                              path_, sample));
  }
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
  Preamble preamble(*root_, path_, overrides);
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
  if (const auto ignore = top.find("ignore")) study.ignore = read_ignored(*ignore, study.model);
  if (const auto gravity = top.find("gravity")) study.gravity = read_gravity(*gravity);
  study.tolerance = top.positive_if_given("tolerance", kNumber);
  if (study.tolerance >= 1) top["tolerance"].refuse("it is relative, and must be less than 1");
  for (const Entry& entry : tables_of(top, "material")) preamble.scope.materials[entry.key()] = read_material(entry);
  for (const TableKind& kind : table_kinds()) {
    for (const Entry& entry : tables_of(top, kind.name)) kind.read(entry, study);
  }
  read_statics(top, study);
  for (const Entry& entry : tables_of(top, "range")) {
    const SearchRequest search = read_search(entry.table({"within"}));
    const auto study_at = [this, overrides, search](double value) {
      Overrides tried = overrides;
      tried.tried[search.name] = {value, search.start.dimension};
      return build(tried);
    };
    study.ranges.push_back({search, study_at});
  }
  study.warnings.add(warnings_);
  study.warnings.add(preamble.warnings);
  return study;
}

std::vector<FindRequest> StudyFile::finds(const Overrides& overrides) const {
  Preamble preamble(*root_, path_, overrides);
  std::vector<FindRequest> finds;
  for (const Entry& entry : tables_of(preamble.top, "find")) finds.push_back(read_find(entry));
  return finds;
}

std::size_t StudyFile::size() const {
  std::size_t count = 0;
  for (const TomlNode& group : root_->children) count += group.children.size();
  return count;
}

bool StudyFile::leave_out(const Refusal& refusal) {
  const TomlNode* table = table_refused(*root_, refusal.cause());
  if (table == nullptr) table = root_->child("model");
  if (table == nullptr) return false;
  const std::string& group = (table->parent == root_.get() ? table : table->parent)->key;
  if (group == "units" || group == "gravity") return false;
  root_ = without(*root_, *table);
  return true;
}

void require_name(std::string_view name, const Entry& entry) {
  if (name.empty() || name.find('.') != std::string::npos) {
    entry.refuse("a name cannot be empty or hold a dot, as dots divide the paths of results");
  }
}

std::vector<Entry> tables_of(const StudyTable& top, std::string_view kind) {
  const std::optional<Entry> group = top.find(kind);
  if (!group) return {};
  const std::string advice = fmt::format("each needs a table with a name of its own: [{}.NAME]", kind);
  if (!group->is_table()) group->refuse(advice, "wrong-type");
  std::vector<Entry> entries = group->named();
  for (const Entry& entry : entries) {
    if (!entry.is_table()) group->refuse(advice, "wrong-type");
    require_name(entry.key(), entry);
  }
  return entries;
}

void read_check(const Entry& entry, Study& study) {
  const Entry that = entry.table({"that"})["that"];
  study.checks.push_back({{entry.key(), that.place()}, that.text()});
}

}  // namespace guldin
