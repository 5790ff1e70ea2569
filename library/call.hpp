// Runs a command on a shape in the caller's process.
#pragma once

#include <TopoDS_Shape.hxx>

#include "drivers/command.hpp"

namespace guldin {

// Throws api::Error for a refusal and for a fault alike.
Results call_on(const TopoDS_Shape& shape, Command command);

}  // namespace guldin
