#pragma once

#include <string>

#include "report/document.hpp"

namespace guldin {

// Aligned columns of plain text, for a terminal or the clipboard. The warnings, if any, come last.
std::string to_text(const Document& document);

}  // namespace guldin
