#include "geometry/volume/bonded_solids.hpp"

#include <BOPAlgo_Builder.hxx>
#include <BRepBndLib.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Standard_Failure.hxx>
#include <TopTools_DataMapOfShapeListOfShape.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#include <sstream>

#include "geometry/kernel/convert.hpp"
#include "geometry/kernel/nearest.hpp"
#include "geometry/read/shells.hpp"
#include "geometry/volume/projection.hpp"

namespace guldin {
namespace {

std::vector<std::uint32_t> ascending(std::vector<std::uint32_t> numbers) {
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  return numbers;
}

}  // namespace

std::vector<Shape> solids_in(const Shape& shape) {
  std::vector<Shape> solids;
  for (const TopoDS_Shape& solid : subshapes(shape.occt(), TopAbs_SOLID)) solids.emplace_back(solid);
  return solids;
}

bool lies_on(const Shape& shape, const Vec3& point, double tolerance) {
  Bnd_Box box;
  BRepBndLib::Add(shape.occt(), box, false);
  box.Enlarge(tolerance);
  if (box.IsOut(to_pnt(point))) return false;
  TopTools_IndexedMapOfShape only;
  only.Add(shape.occt());
  const std::vector<NearShape> found = nearest_shapes(only, point, 0);
  return !found.empty() && found.front().distance <= tolerance;
}

struct BondedSolids::Kernel {
  TopTools_DataMapOfShapeListOfShape images;  // of the shapes that bonding has changed
  TopTools_IndexedMapOfShape faces;
  TopTools_IndexedMapOfShape edges;
  std::vector<SurfaceProjection> surfaces;
  std::vector<CurveProjection> curves;

  [[nodiscard]] std::vector<TopoDS_Shape> images_of(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind) const {
    std::vector<TopoDS_Shape> all;
    for (const TopoDS_Shape& one : subshapes(shape, kind)) {
      const TopTools_ListOfShape* pieces = images.Seek(one);
      if (pieces == nullptr) {
        all.push_back(one);
        continue;
      }
      for (const TopoDS_Shape& piece : *pieces) all.push_back(piece);
    }
    return all;
  }

  [[nodiscard]] std::vector<std::uint32_t> numbers_of(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind) const {
    std::vector<std::uint32_t> numbers;
    for (const TopoDS_Shape& image : images_of(shape, kind)) {
      if (const int index = (kind == TopAbs_FACE ? faces : edges).FindIndex(image)) numbers.push_back(index - 1);
    }
    return ascending(std::move(numbers));
  }
};

BondedSolids::BondedSolids() : kernel_(std::make_unique<Kernel>()) {}
BondedSolids::~BondedSolids() = default;

std::unique_ptr<BondedSolids> BondedSolids::bond(std::span<const Solid> solids, std::span<const Shape> imprints,
                                                 double gap) try {
  std::unique_ptr<BondedSolids> bonded(new BondedSolids);
  if (solids.size() + imprints.size() > 1) {
    BOPAlgo_Builder builder;
    for (const Solid& solid : solids)
      builder.AddArgument(solid.inside_out ? solid.shape.occt().Reversed() : solid.shape.occt());
    for (const Shape& imprint : imprints) builder.AddArgument(imprint.occt());
    builder.SetFuzzyValue(gap);
    builder.SetNonDestructive(true);
    builder.SetToFillHistory(false);
    builder.Perform();
    if (builder.HasErrors()) return nullptr;
    bonded->kernel_->images = builder.Images();
  }
  TopTools_IndexedMapOfShape known;
  for (std::size_t i = 0; i < solids.size(); ++i) {
    if (!solids[i].is_filled) continue;
    for (const TopoDS_Shape& cell : bonded->kernel_->images_of(solids[i].shape.occt(), TopAbs_SOLID)) {
      const auto index = static_cast<std::size_t>(known.Add(cell) - 1);
      if (index == bonded->cells_.size()) bonded->cells_.push_back({Shape(cell)});
      bonded->cells_[index].within.push_back(i);
    }
  }
  bonded->number_shapes();
  return bonded;
} catch (const Standard_Failure&) {
  return nullptr;
}

void BondedSolids::number_shapes() {
  Kernel& kernel = *kernel_;
  const auto add_edges = [&](const TopoDS_Shape& face) {
    std::vector<std::uint32_t> numbers;
    for (const TopoDS_Shape& edge : subshapes(face, TopAbs_EDGE)) {
      if (BRep_Tool::Degenerated(TopoDS::Edge(edge))) continue;
      numbers.push_back(kernel.edges.Add(edge) - 1);
      if (numbers.back() < kernel.curves.size()) continue;
      const CurveProjection& curve = kernel.curves.emplace_back(TopoDS::Edge(edge));
      signature_.edge_points.push_back(curve.point_at(ShapeSignature::kAlongEdge));
    }
    return ascending(std::move(numbers));
  };
  for (const Cell& cell : cells_) {
    std::vector<std::uint32_t> numbers;
    for (const TopoDS_Shape& face : subshapes(cell.shape.occt(), TopAbs_FACE)) {
      numbers.push_back(kernel.faces.Add(face) - 1);
      if (numbers.back() < faces_.size()) continue;
      faces_.emplace_back(face);
      signature_.face_points.push_back(kernel.surfaces.emplace_back(TopoDS::Face(face)).point_at(0.5, 0.5));
      signature_.face_edges.push_back(add_edges(face));
    }
    signature_.cell_faces.push_back(ascending(std::move(numbers)));
  }
}

std::string BondedSolids::brep() const {
  std::vector<TopoDS_Shape> shapes;
  for (const Cell& cell : cells_) shapes.push_back(cell.shape.occt());
  std::ostringstream text;
  // The oldest format, since the mesher's Open CASCADE may be older than ours.
  BRepTools::Write(compound_of(shapes), text, false, false, TopTools_FormatVersion_VERSION_1);
  return std::move(text).str();
}

std::vector<std::uint32_t> BondedSolids::faces_of(const Shape& shape) const {
  return kernel_->numbers_of(shape.occt(), TopAbs_FACE);
}

std::vector<std::uint32_t> BondedSolids::edges_of(const Shape& shape) const {
  return kernel_->numbers_of(shape.occt(), TopAbs_EDGE);
}

bool BondedSolids::is_flat(std::uint32_t face) const { return kernel_->surfaces[face].is_flat(); }
bool BondedSolids::is_straight(std::uint32_t edge) const { return kernel_->curves[edge].is_straight(); }

Vec3 BondedSolids::on_face(std::uint32_t face, const Vec3& point) const {
  return kernel_->surfaces[face].nearest(point);
}

Vec3 BondedSolids::on_edge(std::uint32_t edge, const Vec3& point) const { return kernel_->curves[edge].nearest(point); }

}  // namespace guldin
