#include "ui/panels/section/section_query.hpp"

#include <algorithm>

#include "ui/panels/common/typed_fields.hpp"

namespace guldin {
namespace {

bool is_given(const QString& typed) { return !typed.trimmed().isEmpty(); }

std::string toml_list(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "" : ", ") + item;
  return "[" + text + "]";
}

std::string one_or_more(const std::vector<std::string>& items) {
  return items.size() == 1 ? items.front() : toml_list(items);
}

void write_section(const SectionQuery& query, StudyText& study, const std::string& name) {
  const auto set = [&](const char* key, const std::string& value) { study.set({"section", name, key}, value); };
  study.add_table({"section", name});
  if (!query.picks.empty()) set("face", one_or_more(query.picks));
  if (!query.plane.empty()) set("plane", query.plane);
  if (!query.profile.empty()) set("profile", query.profile);
  if (const std::string angle = typed_quantity("Angle", query.angle, kAngle); angle != "0") {
    set("axes", "{ angle = " + angle + " }");
  }
  if (is_given(query.material)) set("material", toml_string(query.material.trimmed().toStdString()));
  if (!query.materials.empty()) set("materials", query.materials);
  if (query.quick) set("torsion", "false");
}

void write_stress(const SectionQuery& query, StudyText& study, const std::string& name) {
  const auto set = [&](const char* key, const std::vector<SectionQuery::Load>& loads) {
    std::vector<std::string> values;
    for (const SectionQuery::Load load : loads) {
      const LoadField& field = kLoadFields[load];
      values.push_back(typed_quantity(field.label, query.loads[load], field.is_moment ? kForce * kLength : kForce));
    }
    if (std::count(values.begin(), values.end(), "0") < std::ssize(values)) {
      study.set({"stress", name, key}, one_or_more(values));
    }
  };
  study.set({"stress", name, "section"}, toml_string(name));
  set("axial", {SectionQuery::axial});
  set("shear", {SectionQuery::shear_x, SectionQuery::shear_y});
  set("moment", {SectionQuery::moment_x, SectionQuery::moment_y});
  set("torque", {SectionQuery::torque});
}

}  // namespace

bool SectionQuery::is_loaded() const {
  return std::any_of(loads.begin(), loads.end(), [](const QString& load) { return is_given(load) && load != "0"; });
}

void SectionQuery::write(StudyText& study, const std::string& name) const {
  if (topic == Topic::surface) {
    study.set({"surface", name, "face"}, one_or_more(picks));
    return;
  }
  if (topic == Topic::curve) {
    study.set({"curve", name, "edges"}, picks.empty() ? "true" : toml_list(picks));
  } else {
    write_section(*this, study, name);
    if (is_loaded() && !quick) write_stress(*this, study, name);
  }
  if (axis.empty()) return;
  study.set({"revolve", name, "of"}, toml_string(name));
  study.set({"revolve", name, "axis"}, axis);
  if (is_given(turn)) study.set({"revolve", name, "angle"}, typed_quantity("Turn", turn, kAngle));
}

}  // namespace guldin
