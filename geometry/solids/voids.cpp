#include "geometry/solids/voids.hpp"

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <TopExp_Explorer.hxx>
#include <algorithm>

namespace guldin {

std::optional<std::vector<Shape>> voids_of(const Shape& shape) {
  TopExp_Explorer solids(shape.occt(), TopAbs_SOLID);
  if (!solids.More()) return std::nullopt;
  solids.Next();
  if (solids.More()) return std::nullopt;
  std::vector<Shape> shells;
  for (TopExp_Explorer shell(shape.occt(), TopAbs_SHELL); shell.More(); shell.Next())
    shells.emplace_back(shell.Current());
  if (shells.size() < 2) return std::vector<Shape>{};
  std::vector<Bnd_Box> boxes(shells.size());
  Bnd_Box all;
  for (std::size_t i = 0; i < shells.size(); ++i) {
    BRepBndLib::AddOptimal(shells[i].occt(), boxes[i], false);
    all.Add(boxes[i]);
  }
  const auto outer = std::ranges::max_element(boxes, {}, &Bnd_Box::SquareExtent);
  if (outer->SquareExtent() < (1 - 1e-9) * all.SquareExtent()) return std::nullopt;
  shells.erase(shells.begin() + (outer - boxes.begin()));
  return shells;
}

}  // namespace guldin
