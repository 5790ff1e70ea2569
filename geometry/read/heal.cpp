#include "geometry/read/heal.hpp"

#include <fmt/core.h>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Iterator.hxx>
#include <algorithm>

#include <TopoDS.hxx>
#include "core/warnings.hpp"
#include "geometry/kernel/convert.hpp"
#include "geometry/read/shells.hpp"

namespace guldin {
namespace {

// Of the diagonal: gaps that are only round-off, and the widest that are closed with a warning.
constexpr double kRoundOffGap = 1e-6;
constexpr double kWidestGap = 1e-4;

void append(std::vector<TopoDS_Shape>& list, const std::vector<TopoDS_Shape>& more) {
  list.insert(list.end(), more.begin(), more.end());
}

// Shells, and faces in none, sorted by whether they close.
struct Sorted {
  std::vector<TopoDS_Shape> closed;
  std::vector<TopoDS_Shape> open;
  std::vector<TopoDS_Edge> free_edges;
  int turned_faces = 0;
  double closed_gap = 0;
  bool turned_by_sewing = false;  // some faces, which it does without counting them
};

std::ptrdiff_t count_reversed_faces(const TopoDS_Shape& shape) {
  return std::ranges::count_if(subshapes(shape, TopAbs_FACE),
                               [](const TopoDS_Shape& face) { return face.Orientation() == TopAbs_REVERSED; });
}

Sorted sorted(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> pieces = subshapes(shape, TopAbs_SHELL);
  for (TopExp_Explorer face(shape, TopAbs_FACE, TopAbs_SHELL); face.More(); face.Next()) {
    pieces.push_back(face.Current());
  }
  Sorted result;
  for (const TopoDS_Shape& piece : pieces) {
    const ShellCheck check = check_shell(piece);
    append(result.closed, check.shells);
    result.turned_faces += check.turned_faces;
    if (!check.free_edges.empty()) result.open.push_back(piece);
    result.free_edges.insert(result.free_edges.end(), check.free_edges.begin(), check.free_edges.end());
  }
  return result;
}

// As sorted(), after sewing what is open.
Sorted sewn(const TopoDS_Shape& shape) {
  Sorted before = sorted(shape);
  if (before.open.empty()) return before;
  const TopoDS_Shape open = compound_of(before.open);
  Bnd_Box box;
  BRepBndLib::Add(open, box, false);
  if (box.IsVoid() || box.IsOpen()) return before;
  const double diagonal = std::sqrt(box.SquareExtent());
  const double stated = std::min(BRep_Tool::MaxTolerance(open, TopAbs_VERTEX), 10 * kWidestGap * diagonal);
  const double tight = std::max(stated, kRoundOffGap * diagonal);
  Sorted best = before;
  for (const double gap : {tight, kWidestGap * diagonal}) {
    if (gap < tight || best.open.empty()) break;
    BRepBuilderAPI_Sewing sewing(gap);
    sewing.Add(BRepBuilderAPI_Copy(open, false).Shape());  // sewing alters what it is given
    sewing.Perform();
    if (sewing.SewedShape().IsNull()) continue;
    Sorted after = sorted(sewing.SewedShape());
    append(after.closed, before.closed);
    after.turned_faces += before.turned_faces;
    after.turned_by_sewing = count_reversed_faces(sewing.SewedShape()) != count_reversed_faces(open);
    if (gap > tight && after.closed.size() <= best.closed.size()) continue;
    after.closed_gap = gap > tight ? gap : 0;
    if (after.closed.size() == before.closed.size()) after.open = before.open;
    best = std::move(after);
  }
  return best;
}

std::string opening_text(const std::vector<TopoDS_Edge>& edges) {
  const BRepAdaptor_Curve curve(edges.front());
  const Vec3 start = to_vec(curve.Value(curve.FirstParameter()));
  const Vec3 end = to_vec(curve.Value(curve.LastParameter()));
  const std::string count = edges.size() == 1 ? "1 free edge," : fmt::format("{} free edges, the first", edges.size());
  if (point_text(start) == point_text(end)) return fmt::format("{} a loop through {}", count, point_text(start));
  return fmt::format("{} from {} to {}", count, point_text(start), point_text(end));
}

class Healer {
 public:
  Healer(Part& part, Warnings& warnings) : part_(part), warnings_(warnings) {}

  // `shape` is a solid, or the shells that should have been one.
  void add_solid(const TopoDS_Shape& shape) {
    const Sorted own = sorted(shape);
    if (own.open.empty() && own.turned_faces == 0 && shape.ShapeType() == TopAbs_SOLID && voids_oppose(own.closed)) {
      if (!own.closed.empty()) solids_.emplace_back(shape);
      return;
    }
    const Sorted mended = own.open.empty() ? own : sewn(shape);
    if (!mended.open.empty()) {
      sheets_.push_back(compound_of(subshapes(shape, TopAbs_FACE)));
      note_opening(mended);
    } else if (keep_closed(mended).turned && own.open.empty()) {
      warnings_.add(warning::kReoriented, fmt::format("a shell of {} was inside out, and was turned", part_.name));
    }
  }

  void add_strays(const TopoDS_Shape& shape) { append(sheets_, subshapes(shape, TopAbs_FACE)); }

  void add_loose(const TopoDS_Shape& shape) {
    Sorted all;
    const Sorted rest = sewn(without_closed_groups(shape, all));
    append(all.closed, rest.closed);
    all.turned_faces += rest.turned_faces;
    all.closed_gap = std::max(all.closed_gap, rest.closed_gap);
    const Nesting nesting = keep_closed(all);
    // Only faces that all point out of the material, as they stand in the file, show that a void is one.
    if (nesting.void_turned || all.turned_faces > 0 || all.turned_by_sewing || rest.turned_by_sewing) {
      note_doubtful_void(nesting.a_void);
    }
    append(sheets_, rest.open);
    // Single faces beside closed shells are strays, like those beside solids.
    const auto single = [](const TopoDS_Shape& piece) { return subshapes(piece, TopAbs_FACE).size() == 1; };
    if (all.closed.empty() || !std::all_of(rest.open.begin(), rest.open.end(), single)) note_opening(rest);
  }

  void note_turned(int faces) {
    if (faces == 0) return;
    warnings_.add(warning::kReoriented,
                  fmt::format("turned {} of the faces of {}, which faced the wrong way", faces, part_.name));
  }

  void finish() {
    const Sheets sheets{sheets_.empty() ? Shape() : Shape(compound_of(sheets_))};
    part_.geometry = sheets;
    if (!solids_.empty()) part_.geometry = Solids{std::move(solids_), sheets};
  }

 private:
  // Each group of faces is sewn alone first, so that bodies that touch are not sewn to each other.
  static TopoDS_Shape without_closed_groups(const TopoDS_Shape& shape, Sorted& all) {
    if (shape.ShapeType() != TopAbs_COMPOUND) return shape;
    std::vector<TopoDS_Shape> rest;
    for (TopoDS_Iterator child(shape); child.More(); child.Next()) {
      rest.push_back(without_closed_groups(child.Value(), all));
      if (shape.NbChildren() == 1 || rest.back().ShapeType() != TopAbs_COMPOUND) continue;
      const Sorted group = sewn(rest.back());
      if (!group.open.empty()) continue;
      rest.pop_back();
      append(all.closed, group.closed);
      all.turned_by_sewing = all.turned_by_sewing || group.turned_by_sewing;
      all.closed_gap = std::max(all.closed_gap, group.closed_gap);
    }
    return compound_of(rest);
  }

  Nesting keep_closed(const Sorted& shells) {
    note_turned(shells.turned_faces);
    if (shells.closed_gap > 0) {
      warnings_.add(warning::kGapClosed, fmt::format("closed gaps of up to {:.2g} mm between the faces of {}",
                                                     shells.closed_gap, part_.name));
    }
    Nesting nesting = nest_shells(shells.closed);
    for (const TopoDS_Shape& solid : nesting.solids) solids_.emplace_back(solid);
    return nesting;
  }

  void note_doubtful_void(const TopoDS_Shape& shell) {
    if (shell.IsNull()) return;
    const Vec3 at = to_vec(BRep_Tool::Pnt(TopoDS::Vertex(TopExp_Explorer(shell, TopAbs_VERTEX).Current())));
    warnings_.add(warning::kVoidAssumed,
                  fmt::format("the closed surface at {} in {} is taken as a void, though it may be a body inside "
                              "another; export the model as solids",
                              point_text(at), part_.name));
  }

  void note_opening(const Sorted& shells) {
    if (part_.opening.empty() && !shells.free_edges.empty()) part_.opening = opening_text(shells.free_edges);
  }

  Part& part_;
  Warnings& warnings_;
  std::vector<Shape> solids_;
  std::vector<TopoDS_Shape> sheets_;
};

}  // namespace

Part empty_part(const Product& product) {
  Part part;
  part.name = product.name;
  part.density = product.density;
  part.material = product.material;
  part.e = product.e;
  part.poisson = product.poisson;
  part.yield = product.yield;
  part.expansion = product.expansion;
  return part;
}

Part healed(const Product& product, bool sew_loose_faces, Warnings& warnings) {
  Part part = empty_part(product);
  Healer healer(part, warnings);
  std::vector<TopoDS_Shape> loose;
  for (const ReadBody& body : product.bodies) {
    healer.note_turned(body.turned_faces);
    const bool all_in_solids = !TopExp_Explorer(body.shape, TopAbs_FACE, TopAbs_SOLID).More();
    if (all_in_solids) {
      for (const TopoDS_Shape& solid : subshapes(body.shape, TopAbs_SOLID)) healer.add_solid(solid);
    } else if (body.meant_solid) {
      healer.add_solid(body.shape);
    } else {
      loose.push_back(body.shape);
    }
  }
  if (sew_loose_faces) {
    healer.add_loose(compound_of(loose));
  } else {
    healer.add_strays(compound_of(loose));
  }
  healer.finish();
  return part;
}

}  // namespace guldin
