// The geometry of a model's part, ready to be integrated.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "geometry/kernel/patches.hpp"
#include "geometry/model/model.hpp"
#include "properties/solid/body.hpp"

namespace guldin {

// A solid, a sheet or a mesh of a part, in the part's coordinates.
class PartPiece {
 public:
  explicit PartPiece(const Shape& shape);
  explicit PartPiece(const Mesh& mesh);  // which must outlive this

  [[nodiscard]] BodyIntegrals as_solid(double tolerance) const;
  [[nodiscard]] SheetIntegrals as_sheet(double tolerance) const;

  [[nodiscard]] const Box3& own_box() const { return box_; }
  // The tight box round it in that place.
  Box3 box_at(const Placement& placement);

  // Frees its faces on all threads, since freeing a large part's splines is a tenth of all the work.
  void release();

 private:
  Boundary boundary_;
  const Mesh* mesh_ = nullptr;
  Box3 box_;
  std::map<std::array<double, 9>, Box3> turned_boxes_;  // by the entries of the rotation
};

// Its solids first, and its sheets last.
std::vector<PartPiece> pieces_of(const Part& part, bool with_sheets);
// A closed mesh counts as one.
std::size_t solid_count(const Part& part);

// For messages: part "Arm".
std::string name_of(const Part& part);
// Refuses an open part, and warns that faces which bound no solid are left out.
void check_closed(const Part& part, Warnings& warnings);

}  // namespace guldin
