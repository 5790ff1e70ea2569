#pragma once

#include <span>
#include <string>

#include "report/format.hpp"
#include "report/head.hpp"

namespace guldin {

// One file with no script, which refers to no other. The paper is for printing it.
std::string to_html(std::span<const Report> reports, Paper paper);

}  // namespace guldin
