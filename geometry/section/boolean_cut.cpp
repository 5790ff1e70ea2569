#include <BOPAlgo_PaveFiller.hxx>
#include <BOPDS_DS.hxx>
#include <BRepAlgoAPI_Common.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Pln.hxx>
#include <optional>

#include <TopTools_DataMapOfShapeShape.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopTools_MapOfShape.hxx>
#include "core/diagnostics.hpp"
#include "geometry/kernel/convert.hpp"
#include "geometry/section/cut.hpp"
#include "geometry/section/edge_trace.hpp"
#include "geometry/section/face_region.hpp"

namespace guldin {
namespace {

// A piece of the plane that reaches well beyond the solid; none if the plane misses the solid's box.
std::optional<TopoDS_Face> sheet_across(const TopoDS_Shape& solid, const Frame& frame) {
  Bnd_Box box;
  BRepBndLib::Add(solid, box, false);
  if (box.IsVoid()) return std::nullopt;
  const Vec3 half = 0.5 * (to_vec(box.CornerMax()) - to_vec(box.CornerMin()));
  const Vec3 middle = to_vec(box.CornerMin()) + half;
  const Vec3 n = frame.normal();
  const double thickness = std::abs(n.x) * half.x + std::abs(n.y) * half.y + std::abs(n.z) * half.z;
  if (std::abs(dot(middle - frame.origin, n)) > thickness) return std::nullopt;
  const gp_Pln plane(gp_Ax3(to_pnt(frame.lift(frame.flatten(middle))), to_dir(n), to_dir(frame.x)));
  const double reach = 1.5 * norm(half);
  return BRepBuilderAPI_MakeFace(plane, -reach, reach, -reach, reach).Face();
}

// For each new edge, the face of the solid on which it was found.
TopTools_DataMapOfShapeShape cut_faces_of(const BRepAlgoAPI_Common& common, const TopoDS_Face& sheet) {
  BOPDS_DS& data = *common.DSFiller()->PDS();
  TopTools_DataMapOfShapeShape faces;
  for (int i = 0; i < data.InterfFF().Length(); ++i) {
    const BOPDS_InterfFF& pair = data.InterfFF()(i);
    const TopoDS_Shape& face = data.Shape(data.Shape(pair.Index1()).IsSame(sheet) ? pair.Index2() : pair.Index1());
    for (int j = 0; j < pair.Curves().Length(); ++j) {
      for (const Handle(BOPDS_PaveBlock) & block : pair.Curves()(j).PaveBlocks()) {
        const Handle(BOPDS_PaveBlock) real = data.RealPaveBlock(block);
        if (real->HasEdge() && real->OriginalEdge() < 0) faces.Bind(data.Shape(real->Edge()), face);
      }
    }
  }
  return faces;
}

// The kernel can lose a piece without reporting it. Wherever a face passes through the plane, the cut must have an
// edge.
bool is_whole(const TopoDS_Shape& result, const TopTools_DataMapOfShapeShape& cut_faces, const Frame& frame) {
  TopTools_MapOfShape bounding;
  for (TopExp_Explorer edge(result, TopAbs_EDGE); edge.More(); edge.Next()) {
    if (edge.Current().Orientation() != TopAbs_INTERNAL) bounding.Add(edge.Current());
  }
  for (TopTools_DataMapOfShapeShape::Iterator it(cut_faces); it.More(); it.Next()) {
    if (!bounding.Contains(it.Key()) && crosses_plane(TopoDS::Edge(it.Key()), TopoDS::Face(it.Value()), frame)) {
      return false;
    }
  }
  return true;
}

bool reaches_rim(const TopoDS_Shape& result, const TopoDS_Face& sheet) {
  TopTools_IndexedMapOfShape vertices;
  TopExp::MapShapes(result, TopAbs_VERTEX, vertices);
  return vertices.Contains(TopExp_Explorer(sheet, TopAbs_VERTEX).Current());
}

// Nothing if the kernel fails. For a solid that is inside out, the result has only that flag.
std::optional<Cut> try_cut(const TopoDS_Shape& solid, const TopoDS_Face& sheet, const Frame& frame, double fuzz) {
  TopTools_ListOfShape arguments;
  TopTools_ListOfShape tools;
  arguments.Append(sheet);
  tools.Append(solid);
  BRepAlgoAPI_Common common;
  common.SetArguments(arguments);
  common.SetTools(tools);
  common.SetNonDestructive(true);
  common.SetFuzzyValue(fuzz);
  common.Build();
  if (common.HasErrors()) return std::nullopt;
  const TopoDS_Shape& result = common.Shape();
  if (reaches_rim(result, sheet)) return Cut{{}, {}, true};
  const TopTools_DataMapOfShapeShape cut_faces = cut_faces_of(common, sheet);
  if (!is_whole(result, cut_faces, frame)) return std::nullopt;

  TopTools_MapOfShape surface;
  for (TopExp_Explorer face(solid, TopAbs_FACE); face.More(); face.Next()) {
    surface.Add(face.Current());
    for (const TopoDS_Shape& image : common.Modified(face.Current())) surface.Add(image);
  }
  Cut cut;
  for (TopExp_Explorer face(result, TopAbs_FACE); face.More(); face.Next()) {
    (surface.Contains(face.Current()) ? cut.touching : cut.through)
        .push_back(region_of(TopoDS::Face(face.Current()), frame, cut_faces));
  }
  return cut;
}

}  // namespace

std::optional<Cut> boolean_cut(const Shape& solid, const Frame& frame) {
  const std::optional<TopoDS_Face> sheet = sheet_across(solid.occt(), frame);
  if (!sheet) return Cut{};
  // Fuzz lets the kernel join edges across the model's gaps. Those gaps are measured afterwards.
  for (const double fuzz : {0.0, 1e-5, 1e-3}) {
    for (const bool inside_out : {false, true}) {
      std::optional<Cut> cut = try_cut(inside_out ? solid.occt().Reversed() : solid.occt(), *sheet, frame, fuzz);
      if (!cut) break;
      if (cut->inside_out) continue;
      cut->inside_out = inside_out;
      return cut;
    }
  }
  return std::nullopt;
}

}  // namespace guldin
