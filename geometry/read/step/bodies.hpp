// Open CASCADE builds the solids and faces of a STEP file, and sees nothing else of it.
#pragma once

#include <TopoDS_Shape.hxx>
#include <vector>

#include "core/work.hpp"
#include "geometry/read/step/file.hpp"

namespace guldin::step {

// A geometric representation item. It and its context are kept in the file's excerpt.
struct Item {
  Id id = 0;
  Id context = 0;
  double stated_unit = 1;  // mm
  double unit = 1;         // that its numbers are taken in
  bool solid = false;
};

struct Built {
  TopoDS_Shape shape;
  int turned_faces = 0;  // of a solid: those that faced inwards in the file
};

// One shape for each item, in mm. Refuses an item that would lose a face; one that has no faces may come back null.
std::vector<Built> build_bodies(const File& file, const std::vector<Item>& items, const Progress& progress);

}  // namespace guldin::step
