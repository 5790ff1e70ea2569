// What the kernel's IGES reader would crash on, or lose without a word.
#pragma once

#include <optional>

#include "geometry/read/iges/records.hpp"

class IGESControl_Reader;

namespace guldin {

// Before the transfer: refuses geometry that could not be read, cycles, and nesting and instances past their limits.
void check_structure(IGESControl_Reader& reader, const IgesRecords& records);

// What the kernel failed to build, each as the refusal that is due unless the model's faces close all the same.
struct IgesLosses {
  std::optional<Refusal> face;
  std::optional<Refusal> solid;  // it has come out as loose faces
};

// After the transfer: refuses a model that lacks a solid, or has one in the wrong place.
IgesLosses check_transfer(const IGESControl_Reader& reader, const IgesRecords& records);

}  // namespace guldin
