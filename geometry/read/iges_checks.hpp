// What the kernel's IGES reader would crash on, or lose without a word.
#pragma once

#include <optional>

#include "geometry/read/iges_records.hpp"

class IGESControl_Reader;

namespace guldin {

// Before the transfer: refuses geometry that could not be read, cycles, and nesting and instances past their limits.
void check_structure(IGESControl_Reader& reader, const IgesRecords& records);

// After it: refuses a model that lacks a solid, or has one in the wrong place. Gives the refusal for a lost face.
std::optional<Refusal> check_transfer(const IGESControl_Reader& reader, const IgesRecords& records);

}  // namespace guldin
