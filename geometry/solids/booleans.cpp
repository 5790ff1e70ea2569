#include "geometry/solids/booleans.hpp"

#include <BOPAlgo_Builder.hxx>
#include <BOPAlgo_PaveFiller.hxx>
#include <BRepAlgoAPI_Common.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <Standard_Failure.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopTools_IndexedMapOfShape.hxx>

#include <TopTools_ListOfShape.hxx>
#include "geometry/read/shells.hpp"

namespace guldin {
namespace {

std::vector<SolidCell> cells_of(std::span<const Shape> shapes, const BOPAlgo_Builder& builder) {
  std::vector<SolidCell> cells;
  TopTools_IndexedMapOfShape known;
  const auto add = [&](const TopoDS_Shape& cell, std::size_t shape) {
    const auto index = static_cast<std::size_t>(known.Add(cell) - 1);
    if (index == cells.size()) cells.push_back({Shape(cell), {}, {}});
    cells[index].within.push_back(shape);
  };
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    for (TopExp_Explorer solid(shapes[i].occt(), TopAbs_SOLID); solid.More(); solid.Next()) {
      if (const TopTools_ListOfShape* splits = builder.Images().Seek(solid.Current())) {
        for (const TopoDS_Shape& split : *splits) add(split, i);
      } else {
        add(solid.Current(), i);
      }
    }
  }
  return cells;
}

void find_outer_faces(std::vector<SolidCell>& cells) {
  TopTools_DataMapOfShapeInteger uses;
  for (const SolidCell& cell : cells) {
    for (TopExp_Explorer face(cell.solid.occt(), TopAbs_FACE); face.More(); face.Next()) {
      uses.Bind(face.Current(), uses.IsBound(face.Current()) ? 2 : 1);
    }
  }
  for (SolidCell& cell : cells) {
    std::vector<TopoDS_Shape> outer;
    for (TopExp_Explorer face(cell.solid.occt(), TopAbs_FACE); face.More(); face.Next()) {
      if (uses.Find(face.Current()) == 1) outer.push_back(face.Current());
    }
    if (!outer.empty()) cell.outer_faces = Shape(compound_of(outer));
  }
}

Shape unless_empty(const TopoDS_Shape& shape) {
  return !shape.IsNull() && TopExp_Explorer(shape, TopAbs_EDGE).More() ? Shape(shape) : Shape();
}

}  // namespace

std::optional<Subtraction> subtract(const Shape& body, const Shape& hole, const SubtractOptions& options) {
  try {
    TopTools_ListOfShape both;
    both.Append(body.occt());
    both.Append(hole.occt());
    if (options.hole_first) both.Reverse();
    BOPAlgo_PaveFiller intersection;
    intersection.SetFuzzyValue(options.fuzz);
    intersection.SetArguments(both);
    intersection.SetNonDestructive(true);
    intersection.Perform();
    if (intersection.HasErrors()) return std::nullopt;
    BRepAlgoAPI_Common removed(body.occt(), hole.occt(), intersection);
    BRepAlgoAPI_Cut rest(body.occt(), hole.occt(), intersection);
    if (removed.HasErrors() || rest.HasErrors()) return std::nullopt;
    return Subtraction{unless_empty(removed.Shape()), unless_empty(rest.Shape())};
  } catch (const Standard_Failure&) {
    return std::nullopt;
  }
}

Shape without_all(const Shape& body, std::span<const Shape> holes) try {
  TopTools_ListOfShape arguments;
  TopTools_ListOfShape tools;
  arguments.Append(body.occt());
  for (const Shape& hole : holes) tools.Append(hole.occt());
  BRepAlgoAPI_Cut cut;
  cut.SetArguments(arguments);
  cut.SetTools(tools);
  cut.SetNonDestructive(true);
  cut.SetToFillHistory(false);
  cut.SetCheckInverted(false);
  cut.Build();
  return cut.HasErrors() ? Shape() : unless_empty(cut.Shape());
} catch (const Standard_Failure&) {
  return {};
}

std::optional<std::vector<SolidCell>> partition(std::span<const Shape> shapes, bool last_first, double fuzz) try {
  TopTools_ListOfShape arguments;
  for (const Shape& shape : shapes) arguments.Append(shape.occt());
  if (last_first) arguments.Reverse();
  BOPAlgo_Builder builder;
  builder.SetArguments(arguments);
  builder.SetFuzzyValue(fuzz);
  builder.SetNonDestructive(true);
  builder.SetToFillHistory(false);
  builder.Perform();
  if (builder.HasErrors()) return std::nullopt;
  std::vector<SolidCell> cells = cells_of(shapes, builder);
  find_outer_faces(cells);
  return cells;
} catch (const Standard_Failure&) {
  return std::nullopt;
}

}  // namespace guldin
