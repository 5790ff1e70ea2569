#include <fmt/core.h>

#include <BRepTools_ShapeSet.hxx>
#include <BRep_CurveRepresentation.hxx>
#include <BRep_TEdge.hxx>
#include <BinTools.hxx>
#include <BinTools_ShapeSet.hxx>
#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>
#include <TopExp.hxx>
#include <algorithm>
#include <sstream>
#include <unordered_map>

#include <TopTools_IndexedMapOfShape.hxx>
#include "geometry/kernel/guard.hpp"
#include "geometry/read/brep/syntax.hpp"
#include "geometry/read/containment.hpp"
#include "geometry/read/damage.hpp"
#include "geometry/read/readers.hpp"

namespace guldin {
namespace {

// Removes blanks and carriage returns from the ends of lines, since the kernel would not recognise its header with
// them.
std::string plain_lines(std::string_view text) {
  std::string plain;
  plain.reserve(text.size() + 1);
  while (!text.empty()) {
    const auto* const end = std::find_if(text.begin(), text.end(), [](char c) { return c == '\r' || c == '\n'; });
    const std::string_view line(text.begin(), end);
    plain.append(line.substr(0, line.find_last_not_of(" \t") + 1)).append("\n");
    text.remove_prefix(line.size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
  }
  return plain;
}

// The kernel's reader, with the limits checked while it reads: even freeing a long chain of compounds overflows the
// stack.
template <class ShapeSet>
class BoundedShapes : public ShapeSet {
 public:
  explicit BoundedShapes(const std::string& origin) : origin_(origin) { this->SetWithTriangles(true); }

  // A file has each shape after its members.
  void AddShapes(TopoDS_Shape& holder, const TopoDS_Shape& member) override {
    const Extents held = extents_[member.TShape().get()];
    Extents& whole = extents_[holder.TShape().get()];
    whole.shapes.add_member(held.shapes);
    if (holder.ShapeType() == TopAbs_COMPOUND) whole.instances.add_member(held.instances);
    check(limits::kModelNesting, whole.instances.levels);
    check(limits::kInstances, whole.instances.count);
    check(limits::kPlacedShapes, whole.shapes.count);
    ShapeSet::AddShapes(holder, member);
  }

 private:
  struct Extents {
    NestingSize instances;
    NestingSize shapes;
  };

  void check(const StatedLimit& limit, std::size_t count) const {
    if (count > limit.most) throw limit.refusal("shape " + std::to_string(this->NbShapes() + 1), {origin_});
  }

  const std::string& origin_;
  std::unordered_map<const TopoDS_TShape*, Extents> extents_;
};

// FreeCAD's exportBinary ends in three integers of its own: the shape, its location and its orientation.
TopoDS_Shape root_of(BinTools_ShapeSet& shapes, std::istringstream& stream) {
  TopoDS_Shape root;
  if (stream.rdbuf()->in_avail() != 3 * sizeof(int)) {
    shapes.ReadSubs(root, stream, shapes.NbShapes());
    return root;
  }
  int index = 0;
  int location = 0;
  int orientation = 0;
  for (int* number : {&index, &location, &orientation}) BinTools::GetInteger(stream, *number);
  if (index < 1 || index > shapes.NbShapes() || location < 0 || location > shapes.Locations().NbLocations() ||
      orientation < TopAbs_FORWARD || orientation > TopAbs_EXTERNAL) {
    return root;
  }
  root = shapes.Shape(index).Oriented(static_cast<TopAbs_Orientation>(orientation));
  root.Location(shapes.Locations().Location(location), false);
  return root;
}

// The kernel leaves a null pointer for a curve or a surface that a binary file names but does not have.
void check_geometry(const TopoDS_Shape& shape, const std::string& origin) {
  TopTools_IndexedMapOfShape edges;
  TopExp::MapShapes(shape, TopAbs_EDGE, edges);
  for (int i = 1; i <= edges.Extent(); ++i) {
    for (const Handle(BRep_CurveRepresentation) & curve : Handle(BRep_TEdge)::DownCast(edges(i).TShape())->Curves()) {
      if (!curve->IsCurveOnSurface()) continue;
      if (curve->PCurve().IsNull() || curve->Surface().IsNull() ||
          (curve->IsCurveOnClosedSurface() && curve->PCurve2().IsNull())) {
        throw damaged(fmt::format("edge {} lacks its curve", i), {origin});
      }
    }
  }
}

}  // namespace

TopoDS_Shape parse_brep(std::string_view text, const std::string& origin) {
  const std::string_view head = text.substr(0, 256);
  const bool binary = head.find("Open CASCADE Topology V") != std::string_view::npos;
  if (!binary && head.find("CASCADE Topology V") == std::string_view::npos) {
    throw Refusal("file-format", "this is not an Open CASCADE BREP file; export it as BREP or STEP", {origin});
  }
  std::string content = binary ? std::string(text) : plain_lines(text);
  if (!binary) check_brep_text(content, origin);
  std::istringstream stream(std::move(content));
  stream.exceptions(std::ios::failbit | std::ios::badbit);  // without which the reader may loop on a cut-off text
  TopoDS_Shape shape;
  try {
    KernelGuard guard;
    guard.mute_standard_output();
    if (binary) {
      BoundedShapes<BinTools_ShapeSet> shapes(origin);
      shapes.Read(stream);
      shape = root_of(shapes, stream);
    } else {
      BoundedShapes<BRepTools_ShapeSet> shapes(origin);
      shapes.Read(stream);
      shapes.Read(shape, stream);
    }
  } catch (const Refusal&) {
    throw;
  } catch (const Standard_OutOfMemory&) {
    throw;
  } catch (const Standard_Failure&) {
    shape.Nullify();
  } catch (const std::exception&) {
    shape.Nullify();
  }
  if (shape.IsNull()) throw damaged("it is cut off or garbled", {origin});
  if (binary) check_geometry(shape, origin);
  return shape;
}

}  // namespace guldin
