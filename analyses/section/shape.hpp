// The plane area that a section request stands for, wherever it comes from.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analyses/section/request.hpp"
#include "core/shapes/region.hpp"
#include "study/study.hpp"

namespace guldin {

struct Evaluation;

// A part of a composite section as it was given, in its place but before it was united or cut.
struct SectionPiece {
  std::string label;
  Region region;
  bool hole = false;
  std::string material{};
  double modular_ratio = 1;
};

struct SectionShape {
  // The area that one material fills. That material has a modulus.
  struct Zone {
    Region region;
    Material material;
    std::optional<double> thickest_plate{};  // if it is made of profiles only
  };

  // What one instance of a model's part fills.
  struct PartRegion {
    std::string name;
    Region region;
  };

  Region whole;                          // in the coordinates of `frame`, as are all regions here
  std::vector<Zone> zones;               // none for one material; the first gives the reference modulus
  std::optional<Material> material;      // of the whole, or of the first zone
  std::optional<double> thickest_plate;  // if the whole is made of profiles only
  Frame frame;
  std::string source;  // "face 3", "IPE300", "3 parts and 1 hole"
  std::vector<SectionPiece> pieces;
  std::vector<PartRegion> parts;  // for pictures, if it is of one material and passes through several
};

// The same area in other axes of its plane. A frame's origin off that plane counts by its foot.
SectionShape in_frame(SectionShape shape, const Frame& frame);

SectionShape section_shape(const SectionRequest& request, Evaluation& evaluation);
// Of a profile, a drawing or a model.
SectionShape source_section(const Source& source, const SectionRequest& request, Evaluation& evaluation);

}  // namespace guldin
