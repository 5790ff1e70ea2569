#pragma once

#include <span>
#include <string>

#include "report/format.hpp"
#include "report/head.hpp"

namespace guldin {

// Each report starts a page.
std::string to_pdf(std::span<const Report> reports, Paper paper);

}  // namespace guldin
