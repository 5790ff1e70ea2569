// What the section panel computes, and the tables of a study that stand for it.
#pragma once

#include <QString>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "study/toml/study_text.hpp"
#include "ui/panels/common/reference_row.hpp"
#include "ui/panels/materials/part_rows.hpp"

namespace guldin {

struct SectionQuery {
  enum class Topic { section, surface, curve };
  enum Load { axial, shear_x, shear_y, moment_x, moment_y, torque, load_count };

  Topic topic = Topic::section;
  // As TOML. With no picks, plane or profile it is about all of the model or drawing.
  std::vector<std::string> picks;  // faces or, of a curve, edges
  std::string plane;
  std::string profile;
  SectionMaterials materials;
  std::vector<std::string> parts;  // the names of those that the plane cuts; none for all

  // As typed.
  Reference reference;
  std::array<QString, load_count> loads;
  QString turn;

  std::string axis;  // of revolution, as TOML; empty for none
  // Leaves out torsion and the stresses, which take longer.
  bool quick = false;

  [[nodiscard]] bool is_loaded() const;
  // Adds its tables under this name. Refuses a typed value that is no quantity.
  void write(StudyText& study, const std::string& name) const;
};

struct LoadField {
  const char* name;
  const char* label;
  const char* help;
  bool is_moment;
};

// In the order of SectionQuery::Load.
inline constexpr std::array<LoadField, SectionQuery::load_count> kLoadFields{{
    {"axial", "N", "Tension, at the centroid", false},
    {"shear_x", "Vx", "Shear along x, through the shear centre", false},
    {"shear_y", "Vy", "Shear along y, through the shear centre", false},
    {"moment_x", "Mx", "The moment about x, which stretches the side of +y", true},
    {"moment_y", "My", "The moment about y, which stretches the side of −x", true},
    {"torque", "T", "Torque, counter-clockwise about the shear centre", true},
}};

}  // namespace guldin
