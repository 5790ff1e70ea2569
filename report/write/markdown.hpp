#pragma once

#include <span>
#include <string>

#include "report/head.hpp"

namespace guldin {

// CommonMark with pipe tables. Figures are data URIs, which stand at the end so that the text stays readable.
std::string to_markdown(std::span<const Report> reports);

}  // namespace guldin
