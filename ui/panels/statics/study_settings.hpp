// The study's own keys as a form: its title, gravity, ignored parts and units.
#pragma once

#include "plugin/forms.hpp"

namespace guldin {

// Its table is empty.
const TableSpec& settings_form();
FormValues read_settings(const StudyText& study);
// Touches only what differs from read_settings(). Throws Refusal.
void write_settings(StudyText& study, const FormValues& values);

}  // namespace guldin
