// A report for each input, which `-o 'out/{name}.pdf'` asks for.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "plugin/saving/save.hpp"

namespace guldin {

// Takes the files that hold "{name}" out of `reports`, and gives each input's own; none if there is no such file.
// The name is that of the input's file without folder and ending, or of its profile.
// Refuses if one file would be written for two inputs, or for one input and for all.
std::vector<Reports> take_own_reports(Reports& reports, std::span<const std::string> inputs);

}  // namespace guldin
