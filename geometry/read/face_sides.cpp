#include "geometry/read/face_sides.hpp"

#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepTools_ReShape.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeShape.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS.hxx>
#include <algorithm>

#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>
#include "core/diagnostics.hpp"
#include "geometry/read/shells.hpp"

namespace guldin {
namespace {

TopoDS_Shape unplaced(const TopoDS_Shape& shape) { return shape.Located({}).Oriented(TopAbs_FORWARD); }

// A face that the kernel has put on the wrong side.
struct Correction {
  std::vector<TopoDS_Shape> healed;
  TopoDS_Shape right;
  Vec3 place;
  bool turned = false;  // otherwise it is only badly closed, which the integrator's error shows
};

// Whether the neighbouring face confirms the stated side. It does not if it runs along their edge the same way,
// or if the two would meet in a knife edge: then the file has a wrong flag, and the kernel has put that right.
bool is_confirmed(const StatedFace& stated, const TopTools_IndexedDataMapOfShapeListOfShape& faces_at, bool alone) {
  bool has_neighbour = false;
  for (const TopoDS_Edge& edge : outline_edges(stated.face)) {
    for (const TopoDS_Shape& other : faces_at.FindFromKey(edge)) {
      if (other.IsSame(stated.face)) continue;
      has_neighbour = true;
      const std::vector<TopoDS_Shape> others = subshapes(other, TopAbs_EDGE);
      if (std::ranges::any_of(others, [&](const TopoDS_Shape& use) { return use.IsEqual(edge); })) return false;
      if (dot(normal_at(stated.face, edge), normal_at(TopoDS::Face(other), edge)) < -0.999) return false;
    }
  }
  return has_neighbour || alone;
}

// The faces of a body, sewn again. Null if it was closed and is so no more.
TopoDS_Shape sewn(const TopoDS_Shape& body, const TopoDS_Shape& faces) {
  BRepBuilderAPI_Sewing sewing(10 * BRep_Tool::MaxTolerance(faces, TopAbs_EDGE));
  for (const TopoDS_Shape& face : subshapes(faces, TopAbs_FACE)) sewing.Add(face);
  sewing.Perform();
  if (body.ShapeType() != TopAbs_SOLID || sewing.SewedShape().IsNull()) return sewing.SewedShape();
  const std::vector<TopoDS_Shape> solids = nest_shells(check_shell(sewing.SewedShape()).shells).solids;
  if (solids.empty()) return {};
  return solids.size() == 1 ? solids.front() : compound_of(solids);
}

// Null if a body cannot be closed with the corrected faces.
TopoDS_Shape corrected(const TopoDS_Shape& shape, const std::vector<Correction>& corrections) {
  BRepTools_ReShape faces;
  faces.ModeConsiderLocation() = true;
  for (const Correction& correction : corrections) {
    if (correction.right.IsNull()) return {};
    for (const TopoDS_Shape& face : correction.healed) faces.Remove(unplaced(face));
  }
  BRepTools_ReShape bodies;
  bodies.ModeConsiderLocation() = true;
  for (const auto& [kind, outside] : {std::pair{TopAbs_SOLID, TopAbs_SHAPE}, std::pair{TopAbs_SHELL, TopAbs_SOLID},
                                      std::pair{TopAbs_FACE, TopAbs_SHELL}}) {
    for (TopExp_Explorer each(shape, kind, outside); each.More(); each.Next()) {
      const TopoDS_Shape body = unplaced(each.Current());
      std::vector<TopoDS_Shape> list;
      bool changed = false;
      for (const TopoDS_Shape& face : subshapes(body, TopAbs_FACE)) {
        if (!faces.IsRecorded(unplaced(face))) {
          list.push_back(face);
          continue;
        }
        changed = true;
        for (const Correction& correction : corrections) {
          if (correction.healed.front().IsPartner(face)) list.push_back(correction.right.Moved(face.Location()));
        }
      }
      if (!changed) continue;
      const TopoDS_Shape whole = list.empty() ? compound_of({}) : sewn(body, compound_of(list));
      if (whole.IsNull()) return {};
      bodies.Replace(body, whole);
    }
  }
  return bodies.Apply(shape);
}

std::vector<Correction> find_corrections(const TopoDS_Shape& shape, const std::vector<StatedFace>& stated,
                                         const TopTools_DataMapOfShapeShape& history, bool trust_lone_faces) {
  std::vector<Correction> corrections;
  TopTools_IndexedDataMapOfShapeListOfShape faces_at;
  TopTools_MapOfShape seen;
  for (const StatedFace& each : stated) {
    const TopoDS_Shape own = unplaced(each.face);
    if (each.outline.empty() || !seen.Add(own)) continue;
    const TopoDS_Shape* replacement = history.Seek(own);
    if (replacement != nullptr && replacement->IsNull()) continue;
    Correction correction{subshapes(replacement == nullptr ? own : *replacement, TopAbs_FACE), {}, {}, false};
    bool broken = false;
    for (const TopoDS_Shape& face : correction.healed) {
      correction.turned = correction.turned || each.outline.is_reversed_in(TopoDS::Face(face));
      broken = broken || !encloses_area(TopoDS::Face(face));
    }
    if (!correction.turned && !broken) continue;
    if (faces_at.IsEmpty()) TopExp::MapShapesAndUniqueAncestors(shape, TopAbs_EDGE, TopAbs_FACE, faces_at);
    if (!is_confirmed(each, faces_at, trust_lone_faces)) continue;
    correction.place = each.outline.point();
    correction.right = each.outline.faces_on_left(correction.healed);
    if (!correction.right.IsNull()) correction.right.Compose(each.face.Orientation());
    corrections.push_back(std::move(correction));
  }
  return corrections;
}

}  // namespace

std::vector<StatedFace> faces_on_closed_surfaces(const TopoDS_Shape& shape) {
  std::vector<StatedFace> stated;
  for (const TopoDS_Shape& each : subshapes(shape, TopAbs_FACE)) {
    const TopoDS_Face& face = TopoDS::Face(each);
    if (lies_on_closed_surface(face)) stated.push_back({face, FaceOutline(TopoDS::Face(unplaced(face)))});
  }
  return stated;
}

TopoDS_Shape with_stated_sides(const ShapeProcess_ShapeContext& healed, const std::vector<StatedFace>& stated,
                               LoneOutlines lone_outlines) {
  const std::vector<Correction> corrections =
      find_corrections(healed.Shape(), stated, healed.Map(), lone_outlines == LoneOutlines::directed);
  if (corrections.empty()) return healed.Result();
  if (TopoDS_Shape right = corrected(healed.Result(), corrections); !right.IsNull()) return right;
  const auto turned = std::ranges::find_if(corrections, &Correction::turned);
  if (turned == corrections.end()) return healed.Result();
  throw Refusal("broken-face", "the face at " + point_text(turned->place) +
                                   " cannot be built on the right side of its outline; split it in its CAD program");
}

}  // namespace guldin
