#include "ui/panels/statics/presets.hpp"

#include <QJsonArray>

#include "ui/panels/marks.hpp"
#include "ui/panels/workspace.hpp"

namespace guldin {
namespace {

constexpr const char* kUsualSafety = ".safety_factor >= 1.5";

// The part's own name, and those of its occurrences and of the assemblies above them.
QStringList names_covering(const QJsonArray& tree, const QString& part) {
  QStringList names{part};
  for (const QJsonValue row : tree) {
    if (row["name"] != part && row["product"] != part) continue;
    for (QJsonValue above = row; above.isObject(); above = tree.at(above["parent"].toInt(-1)))
      names << above["name"].toString() << above["product"].toString();
  }
  return names;
}

void add_body(StudyText& study, const std::string& part_value) {
  study.set({"body", free_name(study, *form_of("body")), "part"}, part_value);
}

void add_cut(const Workspace& workspace, StudyText& study, const std::string& name) {
  const QJsonValue box = workspace.model_outline()["box"];
  if (!box.isObject()) return;
  const Vec3 low = vec3_of(box["min"]);
  const Vec3 high = vec3_of(box["max"]);
  int longest = 0;
  for (int i = 1; i < 3; ++i)
    if ((high - low)[i] > (high - low)[longest]) longest = i;
  Vec3 from = 0.5 * (low + high);
  Vec3 to = from;
  from[longest] = low[longest];
  to[longest] = high[longest];

  add_bodies(workspace, study, {});
  if (const auto bodies = names_in(study, "body"); bodies.size() > 1)
    study.set({"cut", name, "body"}, toml_string(bodies.front()));
  study.set({"cut", name, "from"}, "[" + workspace.typed_point(from).toStdString() + "]");
  study.set({"cut", name, "to"}, "[" + workspace.typed_point(to).toStdString() + "]");
}

// The first cut that no check names, or else such a member with the least safety factor.
std::string unchecked(const StudyText& study, const QJsonObject& results) {
  const auto is_free = [&study](const std::string& path) { return study.text().find(path + ".") == std::string::npos; };
  for (const std::string& cut : names_in(study, "cut"))
    if (is_free("cut." + cut)) return "cut." + cut;
  std::string weakest;
  double least = kInfinity;
  const QJsonObject members = results["member"].toObject();
  for (const QString& name : members.keys()) {
    const double factor = members[name]["safety_factor"].toDouble(kInfinity);
    if (factor >= least || !is_free("member." + name.toStdString())) continue;
    least = factor;
    weakest = "member." + name.toStdString();
  }
  return weakest;
}

void collect_paths(const QJsonObject& object, const QString& prefix, QStringList& paths) {
  for (auto field = object.begin(); field != object.end(); ++field) {
    if (field->isObject()) collect_paths(field->toObject(), prefix + field.key() + ".", paths);
    if (field->isDouble() || field->isNull()) paths << prefix + field.key();
  }
}

}  // namespace

bool is_plane_study(const StudyText& study) {
  const TomlNode* points = study.find({"points"});
  return points != nullptr && !points->children.empty() && points->children.front().children.size() == 2;
}

std::vector<std::string> names_in(const StudyText& study, const std::string& table) {
  std::vector<std::string> names;
  for (const StudyItem& item : items_of(study))
    if (item.table == table) names.push_back(item.name);
  return names;
}

std::string body_holding(const Workspace& workspace, const StudyText& study, const QString& part) {
  const QStringList names = names_covering(workspace.model_outline()["tree"].toArray(), part);
  const auto covers = [&names](const TomlNode& node) {
    if (node.kind == TomlNode::Kind::truth) return node.number != 0;
    return !node.text.empty() && names.contains(QString::fromStdString(node.text), Qt::CaseInsensitive);
  };
  for (const std::string& body : names_in(study, "body")) {
    const TomlNode* parts = study.find({"body", body, "part"});
    if (parts != nullptr && (covers(*parts) || std::ranges::any_of(parts->children, covers))) return body;
  }
  return {};
}

void add_bodies(const Workspace& workspace, StudyText& study, const QStringList& parts) {
  const QString kind = workspace.model_outline()["kind"].toString();
  if (kind != "model" && kind != "mesh") return;
  if (names_in(study, "body").empty()) {
    // A frame may name a model for its sections alone.
    if (!parts.isEmpty() || names_in(study, "member").empty()) add_body(study, "true");
    return;
  }
  for (const QString& part : parts)
    if (!part.isEmpty() && body_holding(workspace, study, part).empty())
      add_body(study, toml_string(part.toStdString()));
}

std::string name_place(StudyText& study, const QString& place) {
  const TableSpec& form = *form_of("points");
  for (const std::string& name : names_in(study, "points"))
    if (read_form(study, form, name)["value"] == place.toStdString()) return name;
  std::string name = free_name(study, form);
  write_form(study, form, name, {{"value", place.toStdString()}});
  return name;
}

void join_to_part(const Workspace& workspace, StudyText& study, const std::string& point, const QString& part) {
  add_bodies(workspace, study, {part});
  const std::string body = body_holding(workspace, study, part);
  if (body.empty()) return;
  std::string list;
  if (const TomlNode* points = study.find({"body", body, "points"})) {
    for (const TomlNode& known : points->children) {
      if (known.text == point) return;
      list += toml_value(known) + ", ";
    }
  }
  study.set({"body", body, "points"}, "[" + list + toml_string(point) + "]");
}

void add_preset(const Workspace& workspace, StudyText& study, const StudyItem& item, const QJsonObject& results) {
  if (item.table == "cut") add_cut(workspace, study, item.name);
  if (item.table != "check") return;
  if (const std::string path = unchecked(study, results); !path.empty())
    study.set({"check", item.name, "that"}, toml_string(path + kUsualSafety));
}

FormValues preset_values(const Workspace& workspace, const TableSpec& form, const std::string& name) {
  const StudyText& study = workspace.study();
  const bool has_model = !workspace.host().model().empty();
  const std::vector<std::string> others = names_in(study, form.table);
  FormValues values = read_form(study, form, name);
  // One pin would not hold a part.
  if (form.table == "support" && has_model && others.empty()) values["type"] = "fixed";
  if (form.table == "body" && !has_model) values["kind"] = "by points";
  if (form.table == "member" && !others.empty()) {
    FormValues last = read_form(study, form, others.back());
    for (const char* key : {"type", "section", "material"}) values[key] = last[key];
  }
  return values;
}

QStringList result_paths(const QJsonObject& results) {
  QStringList paths;
  for (const QString& key : results.keys()) {
    if (QStringList{"check", "model", "timing", "parameters"}.contains(key)) continue;
    collect_paths(results[key].toObject(), key + ".", paths);
  }
  // The main results of a thing come before its details.
  std::stable_sort(paths.begin(), paths.end(),
                   [](const QString& a, const QString& b) { return a.count('.') < b.count('.'); });
  return results["parameters"].toObject().keys() + paths;
}

}  // namespace guldin
