#pragma once

#include <string>

#include "core/diagnostics.hpp"

namespace guldin {

// The results of a request stand at `section.NAME`, or at `section` if it has no name; and so for the other kinds.
struct Request {
  std::string name;
  Place place;  // of its table in a study file
};

}  // namespace guldin
