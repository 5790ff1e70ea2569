#include "ui/panels/section/section_query.hpp"

#include <algorithm>

#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/workspace/inline_table.hpp"

namespace guldin {
namespace {

bool is_given(const QString& typed) { return !typed.trimmed().isEmpty(); }

std::string one_or_more(const std::vector<std::string>& items) {
  return items.size() == 1 ? items.front() : toml_list(items);
}

// Three coordinates are a point of the model, and two a point in the section's own plane.
void write_reference(const Reference& reference, StudyText& study, const std::string& name) {
  const auto set = [&](const char* key, const std::string& value) { study.set({"section", name, key}, value); };
  const std::string origin = is_given(reference.origin) ? typed_vector("Origin", reference.origin, kLength) : "";
  const bool is_in_model = !origin.empty() && parse_toml_value(origin).children.size() == 3;
  if (is_in_model) set("about", origin);
  if (!reference.x_axis.empty()) {
    if (!is_in_model) set("about", "[0, 0, 0]");
    set("x_axis", reference.x_axis);
    set("y_axis", reference.y_axis);
  }
  InlineTable axes;
  if (!is_in_model) set_key(axes, "origin", origin);
  if (const std::string angle = typed_quantity("Angle", reference.angle, kAngle); angle != "0") {
    set_key(axes, "angle", angle);
  }
  if (!axes.empty()) set("axes", toml_table(axes));
}

void write_section(const SectionQuery& query, StudyText& study, const std::string& name) {
  const auto set = [&](const char* key, const std::string& value) { study.set({"section", name, key}, value); };
  study.add_table({"section", name});
  if (!query.picks.empty()) set("face", one_or_more(query.picks));
  if (!query.plane.empty()) set("plane", query.plane);
  if (!query.profile.empty()) set("profile", query.profile);
  if (!query.parts.empty()) set("part", toml_names(query.parts));
  write_reference(query.reference, study, name);
  if (!query.materials.common.empty()) set("material", query.materials.common);
  if (!query.materials.by_part.empty()) set("materials", query.materials.by_part);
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
