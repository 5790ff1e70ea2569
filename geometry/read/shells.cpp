#include "geometry/read/shells.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#include <optional>

namespace guldin {
namespace {

struct EdgeUse {
  std::size_t face = 0;
  int sense = 1;
};

bool bounds(const TopoDS_Shape& shape) {
  return shape.Orientation() == TopAbs_FORWARD || shape.Orientation() == TopAbs_REVERSED;
}

// An edge that has shrunk to a pole, but is not marked as degenerate.
bool has_no_length(const TopoDS_Edge& edge) {
  if (!BRep_Tool::IsGeometric(edge)) return true;
  const BRepAdaptor_Curve curve(edge);
  const gp_Pnt start = curve.Value(curve.FirstParameter());
  for (const double share : {0.3, 0.6, 1.0}) {
    const gp_Pnt point = curve.Value(curve.FirstParameter() + share * (curve.LastParameter() - curve.FirstParameter()));
    if (point.Distance(start) > 2 * BRep_Tool::Tolerance(edge)) return false;
  }
  return true;
}

struct Pieces {
  std::vector<std::vector<std::size_t>> faces;  // of each piece
  std::vector<int> sense;                       // of each face: -1 if it must be turned
};

// Spreads an orientation across shared edges. In each piece most faces keep theirs.
Pieces find_pieces(std::size_t face_count, const std::vector<std::vector<EdgeUse>>& uses) {
  std::vector<std::vector<EdgeUse>> neighbours(face_count);  // with the sense that they need relative to the face
  for (const std::vector<EdgeUse>& edge : uses) {
    for (std::size_t i = 1; i < edge.size(); ++i) {
      const int relative = edge.size() == 2 ? -edge[0].sense * edge[1].sense : 1;
      neighbours[edge[0].face].push_back({edge[i].face, relative});
      neighbours[edge[i].face].push_back({edge[0].face, relative});
    }
  }
  Pieces pieces{{}, std::vector<int>(face_count, 0)};
  for (std::size_t seed = 0; seed < face_count; ++seed) {
    if (pieces.sense[seed] != 0) continue;
    std::vector<std::size_t> piece{seed};
    int vote = pieces.sense[seed] = 1;
    for (std::size_t i = 0; i < piece.size(); ++i) {
      for (const EdgeUse& next : neighbours[piece[i]]) {
        if (pieces.sense[next.face] != 0) continue;
        vote += pieces.sense[next.face] = next.sense * pieces.sense[piece[i]];
        piece.push_back(next.face);
      }
    }
    for (const std::size_t face : piece) pieces.sense[face] *= vote < 0 ? -1 : 1;
    std::sort(piece.begin(), piece.end());
    pieces.faces.push_back(std::move(piece));
  }
  return pieces;
}

TopoDS_Solid solid_of(const TopoDS_Shape& shell) {
  TopoDS_Solid solid;
  BRep_Builder().MakeSolid(solid);
  BRep_Builder().Add(solid, shell);
  return solid;
}

struct Enclosure {
  TopoDS_Shape shell;
  double volume = 0;  // rough: it gives only the sign and the order
  Bnd_Box box;
};

// The largest first.
std::vector<Enclosure> enclosures(const std::vector<TopoDS_Shape>& shells) {
  std::vector<Enclosure> list;
  for (const TopoDS_Shape& shell : shells) {
    GProp_GProps properties;
    BRepGProp::VolumeProperties(shell, properties);
    list.push_back({shell, properties.Mass(), {}});
    BRepBndLib::Add(shell, list.back().box, false);
  }
  std::stable_sort(list.begin(), list.end(),
                   [](const Enclosure& a, const Enclosure& b) { return std::abs(a.volume) > std::abs(b.volume); });
  return list;
}

// Tests points of the inner shell: one that only overlaps has a point outside, and one that coincides has none inside.
bool encloses(const Enclosure& outer, const Enclosure& inner) {
  constexpr std::size_t kSampledEdges = 24;
  if (outer.box.IsOut(inner.box)) return false;
  std::optional<BRepClass3d_SolidClassifier> classifier;
  const std::vector<TopoDS_Shape> edges = subshapes(inner.shell, TopAbs_EDGE);
  bool inside = false;
  for (std::size_t i = 0; i < edges.size(); i += 1 + edges.size() / kSampledEdges) {
    const BRepAdaptor_Curve curve(TopoDS::Edge(edges[i]));
    for (const double share : {0.1, 0.6}) {
      const gp_Pnt point = curve.Value((1 - share) * curve.FirstParameter() + share * curve.LastParameter());
      if (outer.box.IsOut(point)) return false;
      if (!classifier) classifier.emplace(solid_of(outer.volume < 0 ? outer.shell.Reversed() : outer.shell));
      classifier->Perform(point, 10 * BRep_Tool::Tolerance(TopoDS::Edge(edges[i])));
      if (classifier->State() == TopAbs_OUT) return false;
      inside = inside || classifier->State() == TopAbs_IN;
    }
  }
  return inside;
}

}  // namespace

TopoDS_Shape compound_of(const std::vector<TopoDS_Shape>& shapes) {
  TopoDS_Compound compound;
  BRep_Builder().MakeCompound(compound);
  for (const TopoDS_Shape& shape : shapes) BRep_Builder().Add(compound, shape);
  return compound;
}

std::vector<TopoDS_Shape> subshapes(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind) {
  std::vector<TopoDS_Shape> found;
  for (TopExp_Explorer explorer(shape, kind); explorer.More(); explorer.Next()) found.push_back(explorer.Current());
  return found;
}

ShellCheck check_shell(const TopoDS_Shape& faces) {
  std::vector<TopoDS_Shape> list = subshapes(faces, TopAbs_FACE);
  std::erase_if(list, [](const TopoDS_Shape& face) { return !bounds(face); });
  TopTools_IndexedMapOfShape edges;
  std::vector<std::vector<EdgeUse>> uses;
  for (std::size_t face = 0; face < list.size(); ++face) {
    for (TopExp_Explorer explorer(list[face], TopAbs_EDGE); explorer.More(); explorer.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(explorer.Current());
      if (!bounds(edge) || BRep_Tool::Degenerated(edge)) continue;
      const int index = edges.Add(edge);
      uses.resize(edges.Extent());
      uses[index - 1].push_back({face, edge.Orientation() == TopAbs_FORWARD ? 1 : -1});
    }
  }
  const Pieces pieces = find_pieces(list.size(), uses);
  ShellCheck check;
  for (std::size_t i = 0; i < uses.size(); ++i) {
    int balance = 0;
    for (const EdgeUse& use : uses[i]) balance += use.sense * pieces.sense[use.face];
    const TopoDS_Edge& edge = TopoDS::Edge(edges(static_cast<int>(i) + 1));
    if (balance != 0 && !has_no_length(edge)) check.free_edges.push_back(edge);
  }
  if (!check.free_edges.empty()) return check;
  for (const std::vector<std::size_t>& piece : pieces.faces) {
    TopoDS_Shell shell;
    BRep_Builder().MakeShell(shell);
    for (const std::size_t face : piece) {
      const bool turned = pieces.sense[face] < 0;
      BRep_Builder().Add(shell, turned ? list[face].Reversed() : list[face]);
      check.turned_faces += turned ? 1 : 0;
    }
    shell.Closed(true);
    check.shells.push_back(shell);
  }
  return check;
}

Nesting nest_shells(const std::vector<TopoDS_Shape>& shells) {
  const std::vector<Enclosure> list = enclosures(shells);
  Nesting nesting;
  std::vector<TopoDS_Shape> solid_at(list.size());  // null for a void
  for (std::size_t i = 0; i < list.size(); ++i) {
    std::size_t around = i;
    while (around > 0 && !encloses(list[around - 1], list[i])) --around;
    const bool is_void = around > 0 && !solid_at[around - 1].IsNull();
    const bool turn = (list[i].volume < 0) != is_void;
    nesting.turned = nesting.turned || turn;
    const TopoDS_Shape shell = turn ? list[i].shell.Reversed() : list[i].shell;
    if (is_void) {
      if (!nesting.void_turned) nesting.a_void = shell;
      nesting.void_turned = nesting.void_turned || turn || list[around - 1].volume < 0;
      BRep_Builder().Add(solid_at[around - 1], shell);
    } else {
      solid_at[i] = solid_of(shell);
      nesting.solids.push_back(solid_at[i]);
    }
  }
  return nesting;
}

bool voids_oppose(const std::vector<TopoDS_Shape>& shells) {
  if (shells.size() < 2) return true;
  const std::vector<Enclosure> list = enclosures(shells);
  return std::all_of(list.begin() + 1, list.end(), [&](const Enclosure& inner) {
    return inner.volume * list.front().volume < 0 && !list.front().box.IsOut(inner.box);
  });
}

}  // namespace guldin
