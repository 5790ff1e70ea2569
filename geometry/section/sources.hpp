// The three ways to a section, and what they share.
#pragma once

#include <string>
#include <vector>

#include "core/planar/overlay.hpp"
#include "geometry/section/section_of.hpp"

namespace guldin {

// A face in a part's coordinates, and where that part is.
struct PlacedFace {
  Shape face;
  Placement placement;
  std::string name;  // for messages
  std::size_t instance = 0;
};

// Regions in the section's frame, gathered to be united.
class Pieces {
 public:
  // `zone_of` is SectionChoice's.
  explicit Pieces(std::span<const std::size_t> zone_of) : zone_of_(zone_of) {}

  // `region` is in the frame that frame_in_part gives. Overlaps are reported between pieces that have an owner; one
  // without may lie on its part's surface.
  void add(const Region& region, const Placement& placement, std::size_t instance, std::string owner);
  // Boundaries this close touch, even if the gaps in the pieces are smaller.
  void allow(double distance) { least_tolerance_ = std::max(least_tolerance_, distance); }
  [[nodiscard]] PlaneSection united(const Frame& frame, std::string source, Warnings& warnings);

 private:
  struct Piece {
    Region region;
    std::size_t zone = 0;
    std::string owner;
  };

  [[nodiscard]] Overlay overlaid() const;

  std::span<const std::size_t> zone_of_;
  std::vector<Piece> pieces_;
  double least_tolerance_ = 0;
};

// Of Model::instances[index].
std::vector<PlacedFace> sheets_of(const Model& model, std::size_t index);
bool lies_in(const PlacedFace& face, const Frame& frame);
void add_face(const PlacedFace& face, const Frame& frame, Pieces& pieces);
// Refuses a part that is open.
void require_closed(const Part& part);

// In these, `choice.instances` lists the instances even where it means all of them. The last two need
// `choice.slicers`.
PlaneSection section_of_faces(const std::vector<PlacedFace>& faces, const SectionChoice& choice, Warnings& warnings);
PlaneSection section_of_cut(const Model& model, const Plane& plane, const SectionChoice& choice, Warnings& warnings);
PlaneSection section_of_prism(const Model& model, const SectionChoice& choice, Warnings& warnings);

}  // namespace guldin
