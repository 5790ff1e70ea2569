#pragma once

#include <string>

namespace guldin {

// The name of the type of the exception that is being handled.
std::string current_exception_type();

}  // namespace guldin
