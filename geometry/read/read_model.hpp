// From a CAD file, a shape in memory or a host's selection to a healed Model.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/work.hpp"
#include "geometry/model/model.hpp"

namespace guldin {

struct LengthUnit {
  std::string name;
  double millimetres = 1;
};

struct ReadOptions {
  // The file's numbers are taken in this unit, whatever the file says.
  std::optional<LengthUnit> unit;
};

// Whether the ending is that of a STEP, IGES, BREP or STL file.
bool is_model_file(const std::string& path);

// Refuses a file that cannot be read whole. An open shell is not refused, but described in Part::opening.
Model read_model(const std::string& path, const ReadOptions& options = {}, const Progress& progress = {});

// Sorts and heals a shape in mm. A solid that it holds in several places becomes one part.
Model model_of(const Shape& shape, std::string name);

// A shape as a host program sends it.
struct HostedPart {
  std::string name;
  std::string brep;                   // BREP text, in mm
  std::vector<Placement> placements;  // empty: once, as it is
  std::optional<double> density;      // kg/mm³
  std::string material{};
  std::optional<double> mass{};  // of each use; it comes before the density
  std::optional<double> e{};     // N/mm², as is the yield stress
  std::optional<double> poisson{};
  std::optional<double> yield{};
  std::optional<double> expansion{};  // the strain for each K
  // For each use, the sub-assemblies that hold it, from the outermost; or none at all.
  std::vector<std::vector<std::string>> within{};
};

Model model_of(std::span<const HostedPart> parts, std::string name);

}  // namespace guldin
