// For the tables that follow from a mass: the [mass.NAME] that their `of` names, and which way is up.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analyses/mass/result.hpp"
#include "study/study.hpp"

namespace guldin {

class StudyTable;

// By default that of the study's only mass. The table's analysis must stand after `mass` in the list.
std::string read_mass_name(const StudyTable& table, const Study& study);
// For a task's `reads`, so that a warning on any of these figures bears on its results too.
std::vector<std::string> mass_reads(const std::string& name);
const MassResult& named_mass(const std::string& name, const Results& results);

// Refuses a mass that is unknown, and names the parts without a density. `user` is what needs it: "a lift".
void require_mass(const MassResult& mass, std::string_view user);

// Against gravity, and of unit length; +z where there is none.
Vec3 up_of(const Gravity& gravity);
// From 0 to π. Unlike an arc cosine, it keeps the digits of a small tilt.
inline double angle_between(const Vec3& a, const Vec3& b) { return std::atan2(norm(cross(a, b)), dot(a, b)); }

// For messages, in the study's unit: "12.5 mm".
std::string length_text(double length, const Units& units);

}  // namespace guldin
