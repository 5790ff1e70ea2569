// The study's own keys as a form: its title, gravity, ignored parts and units.
#pragma once

#include "plugin/forms/forms.hpp"

namespace guldin {

// "length", "force" or "mass": the usual units, and the one of this study's bare numbers.
const std::vector<std::string>& usual_units(std::string_view kind);
std::string stated_unit(const StudyText& study, const std::string& kind);

// Its table is empty.
const TableSpec& settings_form();
FormValues read_settings(const StudyText& study);
// Touches only what differs from read_settings(). Throws Refusal.
void write_settings(StudyText& study, const FormValues& values);

}  // namespace guldin
