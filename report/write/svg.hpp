#pragma once

#include <span>
#include <string>

#include "report/head.hpp"

namespace guldin {

// One <svg> element without the caption, which is a whole file too.
std::string to_svg(const Figure& figure);

// All the figures, one below the other, with their captions. Refuses reports that have none.
std::string to_svg(std::span<const Report> reports);

}  // namespace guldin
