#include "ui/viewer/presentation.hpp"

#include <AIS_ConnectedInteractive.hxx>
#include <Graphic3d_ArrayOfSegments.hxx>
#include <Graphic3d_ArrayOfTriangles.hxx>
#include <Graphic3d_AspectFillArea3d.hxx>
#include <Graphic3d_AspectLine3d.hxx>
#include <Graphic3d_Group.hxx>
#include <algorithm>

#include "ui/viewer/contour_colours.hpp"

namespace guldin::viewer {
namespace {

constexpr std::uint32_t kEdgeColour = 0x252b33;
constexpr std::uint32_t kWireColour = 0x3d7fc1;  // legible on a light and on a dark background
constexpr std::uint32_t kOutlineColour = 0x7d8894;

// `ends` are in pairs.
void add_lines(Prs3d_Presentation& presentation, const std::vector<Vec3>& ends, std::uint32_t colour, double width) {
  if (ends.empty()) return;
  const Handle(Graphic3d_ArrayOfSegments) segments = new Graphic3d_ArrayOfSegments(static_cast<int>(ends.size()));
  for (const Vec3& point : ends) segments->AddVertex(point.x, point.y, point.z);
  const Handle(Graphic3d_Group) group = presentation.NewGroup();
  group->SetGroupPrimitivesAspect(new Graphic3d_AspectLine3d(colour_of(colour), Aspect_TOL_SOLID, width));
  group->AddPrimitiveArray(segments);
}

std::vector<Vec3> segments_of(const Shape& shape) {
  std::vector<Vec3> ends;
  for (const std::vector<Vec3>& edge : shape.edges) {
    for (std::size_t i = 1; i < edge.size(); ++i) ends.insert(ends.end(), {edge[i - 1], edge[i]});
  }
  return ends;
}

// The widget does its own picking.
class DrawnObject : public AIS_InteractiveObject {
 public:
  void ComputeSelection(const Handle(SelectMgr_Selection) &, Standard_Integer) override {}
  void Compute(const Handle(PrsMgr_PresentationManager) &, const Handle(Prs3d_Presentation) & presentation,
               Standard_Integer) override {
    draw(*presentation);
  }

 private:
  virtual void draw(Prs3d_Presentation& presentation) const = 0;
};

class OutlineObject : public DrawnObject {
 public:
  OutlineObject(const Shape& shape, double line_width) : shape_(shape), line_width_(line_width) {}

 private:
  void draw(Prs3d_Presentation& presentation) const override {
    add_lines(presentation, segments_of(shape_), kOutlineColour, line_width_);
  }

  const Shape& shape_;
  double line_width_;
};

// Its bands are shaded as the model is, so that no further shader is compiled when they first appear.
class ContourObject : public DrawnObject {
 public:
  ContourObject(ContourPlot plot, const Vec3& origin, double line_width)
      : plot_(std::move(plot)), origin_(origin), line_width_(line_width) {}

 private:
  void draw(Prs3d_Presentation& presentation) const override {
    for (const ContourBand& band : plot_.contours->bands) {
      if (!band.corners.empty()) add_band(presentation, band);
    }
    std::vector<Vec3> ends;
    for (const ContourPoint& end : plot_.contours->edges) ends.push_back(end.displaced(plot_.magnification) - origin_);
    add_lines(presentation, ends, kEdgeColour, line_width_);
  }

  void add_band(Prs3d_Presentation& presentation, const ContourBand& band) const {
    const Handle(Graphic3d_ArrayOfTriangles) triangles = new Graphic3d_ArrayOfTriangles(
        static_cast<int>(band.points.size()), static_cast<int>(band.corners.size()), true);
    for (const ContourPoint& point : band.points) {
      const Vec3 at = point.displaced(plot_.magnification) - origin_;
      triangles->AddVertex(at.x, at.y, at.z, point.normal.x, point.normal.y, point.normal.z);
    }
    for (const std::uint32_t corner : band.corners) triangles->AddEdge(static_cast<int>(corner + 1));

    // It is mostly lit from within, so that a band can be matched with the legend from every side.
    const Quantity_Color colour = colour_of(shown_colour(band, plot_));
    Graphic3d_MaterialAspect material = material_of(0);
    material.SetSpecularColor(colour_of(0));
    material.SetEmissiveColor(Quantity_Color(colour.Rgb() * 0.62F));
    material.SetDiffuseColor(Quantity_Color(colour.Rgb() * 0.5F));
    const Handle(Graphic3d_AspectFillArea3d) aspect = new Graphic3d_AspectFillArea3d();
    aspect->SetInteriorStyle(Aspect_IS_SOLID);
    aspect->SetFrontMaterial(material);
    aspect->SetShadingModel(Graphic3d_TOSM_VERTEX);
    aspect->SetPolygonOffsets(Aspect_POM_Fill, 1, 4);
    aspect->SetFaceCulling(Graphic3d_TypeOfBackfacingModel_BackCulled);
    const Handle(Graphic3d_Group) group = presentation.NewGroup();
    group->SetGroupPrimitivesAspect(aspect);
    group->AddPrimitiveArray(triangles);
  }

  ContourPlot plot_;
  Vec3 origin_;
  double line_width_;
};

class ShapeObject : public DrawnObject {
 public:
  // With no line width, it is a highlight over the shape.
  ShapeObject(const Shape& shape, int face, std::uint32_t colour, double line_width)
      : shape_(shape), face_(face), colour_(colour), line_width_(line_width) {}

 private:
  void draw(Prs3d_Presentation& presentation) const override {
    add_faces(presentation);
    if (line_width_ == 0) return;
    add_lines(presentation, segments_of(shape_), shape_.closed ? kEdgeColour : kWireColour,
              line_width_ * (shape_.closed ? 1 : 2));
  }

  void add_faces(Prs3d_Presentation& presentation) const {
    std::size_t begin = shape_.corners.size();
    std::size_t end = 0;
    for (const Shape::Run& run : shape_.runs) {
      if (face_ >= 0 && run.face != face_) continue;
      begin = std::min(begin, run.begin);
      end = run.end;
    }
    if (begin >= end) return;
    const auto [low, high] = std::minmax_element(shape_.corners.data() + begin, shape_.corners.data() + end);
    const bool smooth = !shape_.normals.empty();
    const Handle(Graphic3d_ArrayOfTriangles) triangles =
        new Graphic3d_ArrayOfTriangles(static_cast<int>(*high - *low + 1), static_cast<int>(end - begin), smooth);
    for (std::uint32_t i = *low; i <= *high; ++i) {
      const Vec3& point = shape_.points[i];
      const int added = triangles->AddVertex(point.x, point.y, point.z);
      if (smooth) triangles->SetVertexNormal(added, shape_.normals[i].x, shape_.normals[i].y, shape_.normals[i].z);
    }
    for (std::size_t i = begin; i < end; ++i) triangles->AddEdge(static_cast<int>(shape_.corners[i] - *low + 1));

    const Handle(Graphic3d_AspectFillArea3d) aspect = new Graphic3d_AspectFillArea3d();
    aspect->SetInteriorStyle(Aspect_IS_SOLID);
    aspect->SetFrontMaterial(material_of(colour_));
    aspect->SetShadingModel(smooth ? Graphic3d_TOSM_VERTEX : Graphic3d_TOSM_FACET);
    // Edges are drawn in front of highlights, and those in front of faces.
    aspect->SetPolygonOffsets(Aspect_POM_Fill, 1, line_width_ > 0 ? 4 : 2);
    aspect->SetFaceCulling(shape_.closed ? Graphic3d_TypeOfBackfacingModel_BackCulled
                                         : Graphic3d_TypeOfBackfacingModel_DoubleSided);
    const Handle(Graphic3d_Group) group = presentation.NewGroup();
    group->SetClosed(shape_.closed && line_width_ > 0);  // only these are capped
    group->SetGroupPrimitivesAspect(aspect);
    group->AddPrimitiveArray(triangles);
  }

  const Shape& shape_;
  int face_;
  std::uint32_t colour_;
  double line_width_;
};

}  // namespace

Quantity_Color colour_of(std::uint32_t rgb) {
  return {(rgb >> 16 & 255) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0, Quantity_TOC_sRGB};
}

Graphic3d_MaterialAspect material_of(std::uint32_t rgb) {
  Graphic3d_MaterialAspect material(Graphic3d_NameOfMaterial_UserDefined);
  material.SetAmbientColor(colour_of(rgb));
  material.SetDiffuseColor(colour_of(rgb));
  material.SetSpecularColor(colour_of(0x303030));
  material.SetEmissiveColor(colour_of(0));
  material.SetShininess(0.2F);
  return material;
}

Handle(AIS_InteractiveObject) shaded_with_edges(const Shape& shape, std::uint32_t colour, double line_width) {
  return new ShapeObject(shape, -1, colour, line_width);
}

Handle(AIS_InteractiveObject) tinted(const Shape& shape, int face, std::uint32_t colour) {
  return new ShapeObject(shape, face, colour, 0);
}

Handle(AIS_InteractiveObject) outlined(const Shape& shape, double line_width) {
  return new OutlineObject(shape, line_width);
}

Handle(AIS_InteractiveObject) contoured(const ContourPlot& plot, const Vec3& origin, double line_width) {
  return new ContourObject(plot, origin, line_width);
}

Handle(AIS_InteractiveObject) instance_of(const Handle(AIS_InteractiveObject) & original, const Placement& placement) {
  const auto& [x, y, z] = placement.linear.rows;
  gp_Trsf motion;
  motion.SetValues(x.x, x.y, x.z, placement.shift.x, y.x, y.y, y.z, placement.shift.y, z.x, z.y, z.z,
                   placement.shift.z);
  const Handle(AIS_ConnectedInteractive) instance = new AIS_ConnectedInteractive();
  instance->Connect(original, motion);
  return instance.get();
}

}  // namespace guldin::viewer
