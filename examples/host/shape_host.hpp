// The least that a Qt and Open CASCADE program needs to host Guldin's panels. docs/how-to/embedding.md explains it.
#pragma once

#include <AIS_InteractiveContext.hxx>
#include <AIS_Shape.hxx>
#include <Aspect_DisplayConnection.hxx>
#include <Aspect_NeutralWindow.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepTools.hxx>
#include <OpenGl_GraphicDriver.hxx>
#include <QMouseEvent>
#include <QWidget>
#include <TopExp.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <V3d_View.hxx>
#include <map>
#include <sstream>

#include <TopTools_IndexedMapOfShape.hxx>
#include "plugin/host.hpp"

// Shows one shape. The left button picks a face, with Ctrl one more; the right button turns the view.
class ShapeHost : public QWidget, public guldin::Host {
 public:
  explicit ShapeHost(const TopoDS_Shape& shape) {
    std::ostringstream text;
    BRepTools::Write(shape, text, false, false, TopTools_FormatVersion_CURRENT);  // without triangles
    brep_ = text.str();
    TopExp::MapShapes(shape, TopAbs_FACE, faces_);

    setAttribute(Qt::WA_PaintOnScreen);
    window_->SetNativeHandle(winId());
    window_->SetSize(width(), height());
    viewer_->SetDefaultLights();
    viewer_->SetLightOn();
    view_->SetWindow(window_);
    context_->Display(new AIS_Shape(shape), AIS_Shaded, AIS_Shape::SelectionMode(TopAbs_FACE), false);
  }

  void set_listener(guldin::HostListener& listener) { listener_ = &listener; }

  [[nodiscard]] guldin::HostModel model() const override { return {.file = "", .brep = brep_}; }
  void set_pick_filter(const guldin::PickFilter& /*filter*/) override {}  // it picks only faces
  void clear_selection() override {
    context_->ClearSelected(false);
    update();
  }

  void show_marks(const std::string& layer, const std::vector<guldin::Mark>& marks) override {
    for (const Handle(AIS_Shape) & old : layers_[layer]) context_->Remove(old, false);
    layers_[layer].clear();
    for (guldin::Mark mark : marks) {
      const guldin::Vec3 reach = mark.length * mark.direction;
      if (mark.kind == guldin::Mark::Kind::axis) mark.lines = {{mark.at - reach, mark.at + reach}};
      if (mark.kind == guldin::Mark::Kind::point) draw(layer, BRepBuilderAPI_MakeVertex(point(mark.at)), mark.colour);
      for (const guldin::Mark::Polyline& line : mark.lines) {
        BRepBuilderAPI_MakePolygon polygon;
        for (const guldin::Vec3& corner : line) polygon.Add(point(corner));
        if (polygon.IsDone()) draw(layer, polygon.Wire(), mark.colour);
      }
    }
    update();
  }

 protected:
  [[nodiscard]] QPaintEngine* paintEngine() const override { return nullptr; }
  void paintEvent(QPaintEvent* /*event*/) override { view_->Redraw(); }
  void resizeEvent(QResizeEvent* /*event*/) override {
    window_->SetSize(pixel(rect().bottomRight()).x() + 1, pixel(rect().bottomRight()).y() + 1);
    view_->MustBeResized();
    view_->FitAll(0.2, false);
  }
  void mouseMoveEvent(QMouseEvent* event) override {
    if (event->buttons() == Qt::RightButton) view_->Rotation(pixel(event->pos()).x(), pixel(event->pos()).y());
  }

  void mousePressEvent(QMouseEvent* event) override {
    const QPoint at = pixel(event->pos());
    view_->StartRotation(at.x(), at.y());
    if (event->button() != Qt::LeftButton) return;
    context_->MoveTo(at.x(), at.y(), view_, false);
    const bool adds = event->modifiers().testFlag(Qt::ControlModifier);
    context_->SelectDetected(adds ? AIS_SelectionScheme_XOR : AIS_SelectionScheme_Replace);
    const gp_Pnt hit = context_->HasDetected() ? context_->MainSelector()->PickedPoint(1) : gp_Pnt();
    context_->ClearDetected();
    std::vector<guldin::Picked> selection;
    for (context_->InitSelected(); context_->MoreSelected(); context_->NextSelected()) {
      selection.push_back({.number = faces_.FindIndex(context_->SelectedShape()), .at = {hit.X(), hit.Y(), hit.Z()}});
    }
    if (listener_ != nullptr) listener_->selection_changed(selection);
    update();
  }

 private:
  static gp_Pnt point(const guldin::Vec3& p) { return {p.x, p.y, p.z}; }
  [[nodiscard]] QPoint pixel(QPoint at) const { return at * devicePixelRatioF(); }

  void draw(const std::string& layer, const TopoDS_Shape& shape, QColor colour) {
    const Handle(AIS_Shape) drawn = layers_[layer].emplace_back(new AIS_Shape(shape));
    drawn->SetColor({colour.redF(), colour.greenF(), colour.blueF(), Quantity_TOC_sRGB});
    drawn->SetWidth(2);
    drawn->SetZLayer(Graphic3d_ZLayerId_Topmost);
    context_->Display(drawn, AIS_WireFrame, -1, false);  // -1: it cannot be picked
  }

  Handle(V3d_Viewer) viewer_ = new V3d_Viewer(new OpenGl_GraphicDriver(new Aspect_DisplayConnection()));
  Handle(AIS_InteractiveContext) context_ = new AIS_InteractiveContext(viewer_);
  Handle(V3d_View) view_ = viewer_->CreateView();
  Handle(Aspect_NeutralWindow) window_ = new Aspect_NeutralWindow();
  std::map<std::string, std::vector<Handle(AIS_Shape)>> layers_;
  TopTools_IndexedMapOfShape faces_;
  std::string brep_;
  guldin::HostListener* listener_ = nullptr;
};
