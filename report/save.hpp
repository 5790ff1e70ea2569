// Reports as files, in the format that the file's ending names.
#pragma once

#include <span>
#include <string>

#include "study/results.hpp"

namespace guldin {

// To be called before the work. Refuses an unknown ending, a place that cannot be written, and any of the inputs.
void check_report_file(const std::string& file, std::span<const std::string> inputs);

// One after the other: in JSON, a line each. If writing fails, an older file stays whole.
void save_report(const std::string& file, std::span<const Results> results);

}  // namespace guldin
