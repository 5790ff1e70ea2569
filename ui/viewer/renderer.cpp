#include "ui/viewer/renderer.hpp"

#include <AIS_InteractiveContext.hxx>
#include <AIS_ViewController.hxx>
#include <Aspect_DisplayConnection.hxx>
#include <Aspect_NeutralWindow.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <OpenGl_Context.hxx>
#include <OpenGl_FrameBuffer.hxx>
#include <OpenGl_GlCore11.hxx>
#include <OpenGl_GraphicDriver.hxx>
#include <V3d_AmbientLight.hxx>
#include <V3d_DirectionalLight.hxx>
#include <V3d_View.hxx>
#include <map>
#include <string_view>

#include <Graphic3d_Vec2.hxx>
#include "ui/viewer/presentation.hpp"

namespace guldin::viewer {
namespace {

// Pale, so that marks and tints stand out.
constexpr std::array<std::uint32_t, 8> kPartColours{0xb9c4d0, 0xd3c8ae, 0xb0c9b6, 0xcdb7b7,
                                                    0xbdb7d0, 0xa9c8cc, 0xc9cbab, 0xc4c4c4};
constexpr std::uint32_t kCapColour = 0xf7d9a0;

gp_XYZ xyz_of(const Vec3& v) { return {v.x, v.y, v.z}; }
Vec3 vec_of(const gp_XYZ& v) { return {v.X(), v.Y(), v.Z()}; }

// Qt's buffer is not sRGB, so the picture would be too dark if it were written as such.
class WidgetBuffer : public OpenGl_FrameBuffer {
 public:
  void BindBuffer(const Handle(OpenGl_Context) & gl) override {
    OpenGl_FrameBuffer::BindBuffer(gl);
    gl->SetFrameBufferSRGB(true, false);
  }
  void BindDrawBuffer(const Handle(OpenGl_Context) & gl) override {
    OpenGl_FrameBuffer::BindDrawBuffer(gl);
    gl->SetFrameBufferSRGB(true, false);
  }
};

// It only moves the camera, and does so at once: the widget picks, and says when to draw.
class Navigator : public AIS_ViewController {
 public:
  Navigator() {
    SetLockOrbitZUp(true);
    SetShowRotateCenter(false);
    SetShowPanAnchorPoint(false);
    SetAllowDragging(false);
    SetAllowHighlight(false);
    SetMouseDoubleClickInterval(0);
  }

  gp_Pnt GravityPoint(const Handle(AIS_InteractiveContext) &, const Handle(V3d_View) &) override { return pivot; }
  void handleMoveTo(const Handle(AIS_InteractiveContext) &, const Handle(V3d_View) &) override {}
  void handleViewRedraw(const Handle(AIS_InteractiveContext) &, const Handle(V3d_View) &) override {}

  gp_Pnt pivot;
};

bool is_software(OpenGl_Context& gl) {
  const std::string_view name = reinterpret_cast<const char*>(gl.core11fwd->glGetString(GL_RENDERER));
  return name.starts_with("llvmpipe") || name.starts_with("softpipe");
}

}  // namespace

class Renderer::State {
 public:
  void flush() {
    if (view->Window().IsNull()) return;
    navigator.FlushViewEvents(context, view, true);
    view->Invalidate();
  }
  [[nodiscard]] Graphic3d_Vec2i device_pixel(Vec2 pixel) const {
    return Graphic3d_Vec2i(Graphic3d_Vec2d(std::round(ratio * pixel.x), std::round(ratio * pixel.y)));
  }
  [[nodiscard]] Placement placement_of(int instance) const {
    return Placement{.shift = -anchor} * scene->instances[instance].placement;
  }
  void add_outlines() {
    std::vector<Handle(AIS_InteractiveObject)> originals;
    for (const Shape& shape : scene->shapes) originals.push_back(outlined(shape, ratio));
    for (int i = 0; i < std::ssize(scene->instances); ++i) {
      outlines.push_back(instance_of(originals[scene->instances[i].shape], placement_of(i)));
      outlines.back()->SetZLayer(Graphic3d_ZLayerId_BotOSD);  // under the contours, with whose edges they would fight
      context->Display(outlines.back(), 0, -1, false);
    }
  }
  void update_visibility() const {
    for (std::size_t i = 0; i < instances.size(); ++i) {
      context->MainPrsMgr()->SetVisibility(instances[i], 0, !hidden[i] && contours.IsNull());
    }
    for (const auto& outline : outlines) context->MainPrsMgr()->SetVisibility(outline, 0, !contours.IsNull());
    view->View()->InvalidateZLayerBoundingBox(Graphic3d_ZLayerId_Default);
    view->View()->InvalidateBVHData(Graphic3d_ZLayerId_Default);
    view->Invalidate();
  }

  Handle(OpenGl_GraphicDriver) driver;
  Handle(Aspect_NeutralWindow) window = new Aspect_NeutralWindow();
  Handle(AIS_InteractiveContext) context;
  Handle(V3d_View) view;
  Handle(Graphic3d_ClipPlane) clip = new Graphic3d_ClipPlane();
  Navigator navigator;
  std::shared_ptr<const Scene> scene;
  std::vector<Handle(AIS_InteractiveObject)> instances;
  std::vector<bool> hidden;
  Handle(AIS_InteractiveObject) contours;
  std::vector<Handle(AIS_InteractiveObject)> outlines;  // of the instances, once there have been contours
  std::vector<Tint> tints;
  std::vector<Handle(AIS_InteractiveObject)> tint_objects;
  Vec3 anchor;  // OpenGL's origin in the model: its single precision would shake a part that lies far off
  Vec2 size{1, 1};
  double ratio = 1;
};

Renderer::Renderer(void* display) : state_(std::make_unique<State>()) {
  State& s = *state_;
  Message::DefaultMessenger()->ChangePrinters().Clear();
  s.driver = new OpenGl_GraphicDriver(new Aspect_DisplayConnection(static_cast<Aspect_XDisplay*>(display)), false);
  s.driver->ChangeOptions().buffersNoSwap = true;
  s.driver->ChangeOptions().buffersOpaqueAlpha = true;
  s.driver->ChangeOptions().useSystemBuffer = false;
  s.window->SetVirtual(true);

  const Handle(V3d_Viewer) viewer = new V3d_Viewer(s.driver);
  const Handle(V3d_DirectionalLight) key = new V3d_DirectionalLight(gp_Dir(0.3, -0.5, -1), Quantity_NOC_WHITE, true);
  key->SetIntensity(0.8F);
  const Handle(V3d_AmbientLight) ambient = new V3d_AmbientLight(Quantity_NOC_WHITE);
  ambient->SetIntensity(0.25F);
  viewer->AddLight(key);
  viewer->AddLight(ambient);
  viewer->SetLightOn();
  // The bottom layer is drawn with a depth test like the model's, as Mesa would stall to compile a shader without one.
  Graphic3d_ZLayerSettings layer = viewer->ZLayerSettings(Graphic3d_ZLayerId_Default);
  viewer->SetZLayerSettings(Graphic3d_ZLayerId_BotOSD, layer);
  layer.SetClearDepth(true);
  viewer->SetZLayerSettings(Graphic3d_ZLayerId_Default, layer);
  s.context = new AIS_InteractiveContext(viewer);
  s.view = viewer->CreateView();
  s.view->SetImmediateUpdate(false);
  s.view->SetShadingModel(Graphic3d_TOSM_VERTEX);

  s.clip->SetOn(false);
  s.clip->SetCapping(true);
  Graphic3d_MaterialAspect cap = material_of(0);  // unlit, so that it is as bright from every side
  cap.SetEmissiveColor(colour_of(kCapColour));
  s.clip->SetCappingMaterial(cap);
  s.view->AddClipPlane(s.clip);
}

Renderer::~Renderer() = default;

bool Renderer::attach(std::uintptr_t native_window) try {
  State& s = *state_;
  const Handle(OpenGl_Context) gl = new OpenGl_Context();
  if (!gl->Init(false)) return false;
  const Projection before = projection();
  const Graphic3d_Vec2i size = s.device_pixel(s.size);
  s.window->SetNativeHandle(static_cast<Aspect_Drawable>(native_window));
  s.window->SetSize(size.x(), size.y());
  s.view->SetWindow(s.window, gl->RenderingContext());
  // Without a graphics card, smooth edges would cost several times the rest of a frame.
  s.view->ChangeRenderingParams().NbMsaaSamples = is_software(*gl) ? 0 : 4;
  set_projection(before);
  return true;
} catch (const Standard_Failure&) {
  return false;
}

void Renderer::draw() {
  State& s = *state_;
  const Handle(OpenGl_Context) gl = s.driver->GetSharedContext();
  if (gl.IsNull()) return;
  if (gl->DefaultFrameBuffer().IsNull()) gl->SetDefaultFrameBuffer(new WidgetBuffer());
  if (!gl->DefaultFrameBuffer()->InitWrapper(gl)) return;
  const Graphic3d_Vec2i size = gl->DefaultFrameBuffer()->GetVPSize();
  if (s.window->SetSize(size.x(), size.y())) {
    s.view->MustBeResized();
    s.view->Invalidate();
  }
  if (s.view->IsInvalidated()) {
    s.view->Redraw();
  } else {
    s.view->RedrawImmediate();
  }
}

void Renderer::release() {
  State& s = *state_;
  set_scene(nullptr);
  s.context.Nullify();
  s.view->Remove();
  s.view.Nullify();
  s.driver.Nullify();
}

void Renderer::resize(Vec2 size, double pixel_ratio) {
  Projection kept = projection();
  state_->size = kept.size = {std::max(size.x, 1.0), std::max(size.y, 1.0)};
  state_->ratio = pixel_ratio;
  set_projection(kept);
}

void Renderer::set_ground(std::uint32_t top, std::uint32_t bottom) {
  state_->view->SetBgGradientColors(colour_of(top), colour_of(bottom), Aspect_GradientFillMethod_Vertical);
  state_->view->Invalidate();
}

void Renderer::set_scene(std::shared_ptr<const Scene> scene) {
  State& s = *state_;
  const Projection kept = projection();
  s.context->RemoveAll(false);
  s.instances.clear();
  s.contours.Nullify();
  s.outlines.clear();
  s.tints.clear();
  s.tint_objects.clear();
  s.scene = std::move(scene);
  if (!s.scene) return;
  s.hidden.assign(s.scene->instances.size(), false);
  s.anchor = s.scene->box.empty() ? Vec3{} : 0.5 * (s.scene->box.low + s.scene->box.high);
  std::vector<Handle(AIS_InteractiveObject)> originals;
  for (const Shape& shape : s.scene->shapes) {
    originals.push_back(shaded_with_edges(shape, kPartColours[originals.size() % kPartColours.size()], s.ratio));
  }
  for (int i = 0; i < std::ssize(s.scene->instances); ++i) {
    s.instances.push_back(instance_of(originals[s.scene->instances[i].shape], s.placement_of(i)));
    s.context->Display(s.instances.back(), 0, -1, false);
  }
  set_projection(kept);
}

void Renderer::set_hidden(const std::vector<bool>& hidden) {
  state_->hidden = hidden;
  state_->update_visibility();
}

void Renderer::set_contours(const ContourPlot& plot) {
  State& s = *state_;
  if (!s.contours.IsNull()) s.context->Remove(s.contours, false);
  s.contours.Nullify();
  if (plot.contours && s.scene) {
    if (s.outlines.empty()) s.add_outlines();
    s.contours = contoured(plot, s.anchor, s.ratio);
    s.context->Display(s.contours, 0, -1, false);
  }
  s.update_visibility();
}

bool Renderer::set_tints(const std::vector<Tint>& tints) {
  State& s = *state_;
  if (tints == s.tints) return false;
  // The hovered ones come last, so a large selection is not built again as the mouse moves.
  const std::size_t kept =
      std::mismatch(tints.begin(), tints.end(), s.tints.begin(), s.tints.end()).first - tints.begin();
  for (; s.tint_objects.size() > kept; s.tint_objects.pop_back()) s.context->Remove(s.tint_objects.back(), false);
  std::map<std::tuple<int, int, std::uint32_t>, Handle(AIS_InteractiveObject)> originals;
  for (std::size_t i = kept; i < tints.size(); ++i) {
    const Tint& tint = tints[i];
    const int shape = s.scene->instances[tint.instance].shape;
    Handle(AIS_InteractiveObject)& original = originals[{shape, tint.face, tint.colour}];
    if (original.IsNull()) original = tinted(s.scene->shapes[shape], tint.face, tint.colour);
    s.tint_objects.push_back(instance_of(original, s.placement_of(tint.instance)));
    s.tint_objects.back()->SetZLayer(Graphic3d_ZLayerId_Top);
    s.context->Display(s.tint_objects.back(), 0, -1, false);
  }
  s.tints = tints;
  return true;
}

void Renderer::set_clip(const std::optional<Plane>& plane) {
  State& s = *state_;
  s.clip->SetOn(plane.has_value());
  if (plane) s.clip->SetEquation(gp_Pln(xyz_of(plane->origin - s.anchor), gp_Dir(xyz_of(-plane->normal))));
  s.view->Invalidate();
}

Projection Renderer::projection() const {
  const State& s = *state_;
  const Graphic3d_Camera& camera = *s.view->Camera();
  const Vec3 up = vec_of(camera.OrthogonalizedUp().XYZ());
  return {s.anchor + vec_of(camera.Center().XYZ()), cross(vec_of(camera.Direction().XYZ()), up), up,
          s.size.y / camera.ViewDimensions().Y(), s.size};
}

void Renderer::set_projection(const Projection& projection) {
  State& s = *state_;
  Graphic3d_Camera& camera = *s.view->Camera();
  const Vec3 centre = projection.centre - s.anchor;
  const double span = std::min(s.size.x, s.size.y) / projection.scale;
  camera.SetEyeAndCenter(xyz_of(centre + span * projection.towards_eye()), xyz_of(centre));
  camera.SetUp(xyz_of(projection.up));
  camera.SetAspect(s.size.x / s.size.y);
  camera.SetScale(span);
  s.view->Invalidate();
}

void Renderer::begin(Gesture gesture, Vec2 pixel, const Vec3& pivot) {
  State& s = *state_;
  s.navigator.pivot = xyz_of(pivot - s.anchor);
  const Aspect_VKeyMouse button =
      gesture == Gesture::orbit ? Aspect_VKeyMouse_LeftButton : Aspect_VKeyMouse_MiddleButton;
  s.navigator.UpdateMouseButtons(s.device_pixel(pixel), button, Aspect_VKeyFlags_NONE, false);
  s.flush();
}

void Renderer::move(Vec2 pixel) {
  State& s = *state_;
  s.navigator.UpdateMousePosition(s.device_pixel(pixel), s.navigator.PressedMouseButtons(), Aspect_VKeyFlags_NONE,
                                  false);
  s.flush();
}

void Renderer::end(Vec2 pixel) {
  State& s = *state_;
  s.navigator.UpdateMouseButtons(s.device_pixel(pixel), Aspect_VKeyMouse_NONE, Aspect_VKeyFlags_NONE, false);
  s.flush();
}

}  // namespace guldin::viewer
