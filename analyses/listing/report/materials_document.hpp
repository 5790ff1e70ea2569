#pragma once

#include "report/document.hpp"

namespace guldin {

// The list of built-in materials.
Document materials_document();

}  // namespace guldin
