#pragma once

#include <span>
#include <string>

#include "report/format.hpp"

namespace guldin {

// A Word document, in which each report starts a page.
std::string to_docx(std::span<const Report> reports, Paper paper);

}  // namespace guldin
