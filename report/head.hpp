#pragma once

#include <string>
#include <vector>

#include "report/document.hpp"
#include "report/format.hpp"

namespace guldin {

// It holds no date, so the same input gives the same report.
Report to_report(const Presentation& presentation, const Results& results, DocumentOptions options = {});

// "Guldin 0.1.0"
std::string program_name();

}  // namespace guldin
