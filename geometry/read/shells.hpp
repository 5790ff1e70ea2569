// Whether faces enclose a volume, and which way they face.
#pragma once

#include <TopoDS_Edge.hxx>
#include <TopoDS_Shape.hxx>
#include <vector>

namespace guldin {

TopoDS_Shape compound_of(const std::vector<TopoDS_Shape>& shapes);

// With their locations and orientations in `shape`.
std::vector<TopoDS_Shape> subshapes(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind);

struct ShellCheck {
  // Edges that lack a second face, or whose faces cannot be made to agree. None if the shell is closed.
  std::vector<TopoDS_Edge> free_edges;
  // If it is closed: each connected piece of it, with faces that agree.
  std::vector<TopoDS_Shape> shells;
  int turned_faces = 0;
};

// By topology alone: a closed shell runs along each edge once in each direction.
ShellCheck check_shell(const TopoDS_Shape& faces);

struct Nesting {
  std::vector<TopoDS_Shape> solids;
  bool turned = false;
  bool void_turned = false;  // a void, or the shell round one
  TopoDS_Shape a_void;       // that one, or else any; null if there is none
};

// Outward solids from closed shells: one inside an odd number of others is a void.
Nesting nest_shells(const std::vector<TopoDS_Shape>& shells);

// Whether the largest shell faces one way and all the others, within its box, the other way.
bool voids_oppose(const std::vector<TopoDS_Shape>& shells);

}  // namespace guldin
