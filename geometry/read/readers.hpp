// One reader for each format. Each sets the model's format and unit, and adds its warnings.
#pragma once

#include <string>
#include <string_view>

#include "geometry/read/assembly.hpp"
#include "geometry/read/iges/checks.hpp"
#include "geometry/read/read_model.hpp"

namespace guldin {

ReadAssembly read_step(Model& model, const ReadOptions& options, const Progress& progress);

struct IgesShape {
  TopoDS_Shape shape;
  IgesLosses losses;
};

IgesShape read_iges(Model& model, const ReadOptions& options);

// `origin` names the text in a refusal.
TopoDS_Shape parse_brep(std::string_view text, const std::string& origin);

// "mm", "in", … for a unit of that many millimetres.
std::string length_unit_name(double millimetres);

}  // namespace guldin
