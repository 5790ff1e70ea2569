// All that the lists name. Each function is in a library of its own, so that the window links no engine, and the C++
// library no reports.
#pragma once

#include <span>
#include <string_view>

#include "study/analysis.hpp"

namespace guldin {

struct Presentation;

std::span<const Schema> schemas();
std::span<const Analysis> analyses();
const Presentation& presentation();

// Every kind of warning, in alphabetical order.
std::vector<const WarningKind*> warning_kinds();

}  // namespace guldin
