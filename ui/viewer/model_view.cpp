#include "ui/viewer/model_view.hpp"

#include <QEvent>
#include <QGuiApplication>
#include <QPainter>
#include <QTimer>

#include "ui/viewer/overlay.hpp"

namespace guldin {
namespace {

using Kind = Picked::Kind;

constexpr std::uint32_t kSelectedColour = 0xffb04a;
constexpr std::uint32_t kHoveredColour = 0x8fd0ff;
constexpr QRgb kSelectedLineColour = 0xff8c00;
constexpr QRgb kHoveredLineColour = 0x1fa2ff;

constexpr Vec3 kCorner{1, -1, 0.8};
constexpr double kFilledShare = 0.8;  // of the view, after a fit
constexpr double kEmptySpan = 1000;   // mm
constexpr double kLegendRoom = 110;   // pixels

Box3 box_of(const std::vector<Vec3>& points, const Placement& placement = {}) {
  Box3 box;
  for (const Vec3& point : points) box.add(placement(point));
  return box;
}

bool allows(const PickFilter& filter, Kind kind) {
  return (kind == Kind::face && filter.faces) || (kind == Kind::edge && filter.edges) ||
         (kind == Kind::vertex && filter.vertices) || (kind == Kind::part && filter.parts) ||
         (kind == Kind::mark && filter.marks);
}

}  // namespace

class ModelView::Overlay : public QWidget {
 public:
  explicit Overlay(ModelView* view) : QWidget(view), view_(view) { setAttribute(Qt::WA_TransparentForMouseEvents); }

 protected:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    view_->paint_overlay(painter);
  }

 private:
  ModelView* view_;
};

ModelView::ModelView(QWidget* parent)
    : QOpenGLWidget(parent),
      renderer_(qGuiApp->nativeInterface<QNativeInterface::QX11Application>()->display()),
      overlay_(new Overlay(this)),
      scene_(std::make_shared<viewer::Scene>()) {
  setObjectName("view");
  setAccessibleName(tr("Model view"));
  setMouseTracking(true);
  setFocusPolicy(Qt::StrongFocus);
  setContextMenuPolicy(Qt::PreventContextMenu);
  setUpdateBehavior(PartialUpdate);  // the renderer fills every pixel, so Qt need not clear them
  setMinimumSize(240, 200);
  renderer_.resize({1.0 * width(), 1.0 * height()}, devicePixelRatioF());
  take_theme();
  reset_camera();
}

ModelView::~ModelView() {
  makeCurrent();
  renderer_.release();
  makeCurrent();
}

void ModelView::set_scene(std::shared_ptr<const viewer::Scene> scene) {
  set_hover({});
  set_selection({});
  scene_ = std::move(scene);
  hidden_.assign(scene_->instances.size(), false);
  drawn_ = false;
  had_legend_ = plot_.contours != nullptr;
  fitted_ = false;
  awaits_marks_ = scene_->instances.empty();
  makeCurrent();
  renderer_.set_scene(scene_);
  update_contours();
}

void ModelView::set_hidden(const std::vector<bool>& hidden) {
  hidden_ = hidden;
  renderer_.set_hidden(hidden_);
  update_contours();
}

void ModelView::set_hint(const QString& heading, const QString& text) {
  hint_heading_ = heading;
  hint_text_ = text;
  overlay_->update();
}

void ModelView::show_marks(const std::string& layer, const std::vector<Mark>& marks) {
  if (marks.empty()) {
    if (marks_.erase(layer) > 0) overlay_->update();
    return;
  }
  marks_[layer] = marks;
  show_highlights();
  if (!fitted_) return;
  if (awaits_marks_) {
    scene_->instances.empty() ? reset_camera() : fit();
    // Layers that come together are fitted together.
    QTimer::singleShot(0, this, [this] { awaits_marks_ = false; });
  } else if (scene_->instances.empty()) {
    const Box3 box = box_of(mark_points(), projection().to_screen());
    if (box.low.x < 0 || box.low.y < 0 || box.high.x > width() || box.high.y > height()) fit();
  }
}

void ModelView::clear_marks() {
  marks_.clear();
  show_plane({});
  overlay_->update();
}

void ModelView::show_plane(const std::optional<Plane>& plane) {
  // During a drag the plane follows the mouse, and not the panels' late answers.
  if (drag_ == Drag::plane && plane && plane_ && plane->normal == plane_->normal) return;
  if (plane ? plane_ && plane->origin == plane_->origin && plane->normal == plane_->normal : !plane_) return;
  if (drag_ == Drag::plane) drag_ = Drag::none;
  plane_ = plane;
  redraw();
}

void ModelView::show_contours(const ContourPlot& plot) {
  if (!plot.contours && !plot_.contours) return;
  plot_ = plot;
  if (!std::exchange(had_legend_, true) && fitted_) fit();
  update_contours();
}

QString ModelView::reading() const {
  return hover_.contour ? QString::fromStdString(plot_.contours->reading(hover_.contour->share)) : QString();
}

bool ModelView::draws_contours() const { return plot_.contours && std::ranges::count(hidden_, true) == 0; }

void ModelView::update_contours() {
  set_hover({});
  makeCurrent();
  renderer_.set_contours(draws_contours() ? plot_ : ContourPlot());
  show_highlights();
  redraw();
}

void ModelView::set_pick_filter(const PickFilter& filter) {
  // The tree selects parts under any filter, so only what this change forbids is dropped.
  std::erase_if(selection_, [&](const viewer::Hit& hit) {
    return allows(filter_, hit.picked.kind) && !allows(filter, hit.picked.kind);
  });
  filter_ = filter;
  set_hover({});
  set_selection(selection_);
}

void ModelView::set_selection(const std::vector<viewer::Hit>& selection) {
  selection_ = selection;
  show_highlights();
  emit selection_set();
}

std::vector<Picked> ModelView::selection() const {
  std::vector<Picked> picks;
  for (const viewer::Hit& hit : selection_) picks.push_back(hit.picked);
  return picks;
}

void ModelView::reset_camera() {
  const bool flat = viewer::is_flat(scene_->instances.empty() ? box_of(mark_points()) : scene_->box);
  look_from(flat ? Vec3{0, 0, 1} : kCorner);
}

void ModelView::look_from(const Vec3& direction) {
  viewer::Projection view = projection();
  const Vec3 eye = unit(direction);
  view.right = std::hypot(eye.x, eye.y) < 1e-9 ? Vec3{1, 0, 0} : unit(cross({0, 0, 1}, eye));
  view.up = cross(eye, view.right);
  renderer_.set_projection(view);
  fit();
}

void ModelView::fit() {
  viewer::Projection view = projection();
  const Mat3 turn{{view.right, view.up, view.towards_eye()}};
  Box3 box = box_of(content_points(), {turn, {}});
  if (box.empty()) box.add(Vec3{});
  const double legend_room = had_legend_ ? kLegendRoom : 0;
  const double tightest = std::max(box.size().x / std::max(view.size.x - legend_room, 1.0), box.size().y / view.size.y);
  view.centre = transposed(turn) * (0.5 * (box.low + box.high));
  view.scale = tightest > 1e-12 ? kFilledShare / tightest : view.size.y / kEmptySpan;
  view.centre = view.centre - legend_room / 2 / view.scale * view.right;
  renderer_.set_projection(view);
  fitted_ = true;
  redraw();
}

void ModelView::zoom(double factor, const QPointF& about) {
  viewer::Projection view = projection();
  const double span = scene_->box.empty() ? kEmptySpan : std::max(norm(scene_->box.size()), 1e-6);
  const Vec3 fixed = view.point_at({about.x(), about.y()});
  const double scale =
      std::clamp(factor * view.scale, std::min(view.scale, 1 / span), std::max(view.scale, 1e7 / span));
  view.centre = fixed + view.scale / scale * (view.centre - fixed);
  view.scale = scale;
  renderer_.set_projection(view);
  fitted_ = false;
  redraw();
}

QPoint ModelView::point_of(const Vec3& point) const { return viewer::qt_point(projection().pixel_of(point)).toPoint(); }

void ModelView::initializeGL() {
  stand_in_.setSurfaceType(QSurface::OpenGLSurface);
  stand_in_.setFormat(format());
  stand_in_.resize(1, 1);
  failed_ = !renderer_.attach(stand_in_.winId());
  makeCurrent();
}

void ModelView::paintGL() {
  if (!failed_) renderer_.draw();
  drawn_ = true;
}

void ModelView::resizeEvent(QResizeEvent* event) {
  overlay_->resize(size());
  renderer_.resize({1.0 * width(), 1.0 * height()}, devicePixelRatioF());
  if (fitted_) fit();
  QOpenGLWidget::resizeEvent(event);
}

void ModelView::changeEvent(QEvent* event) {
  if (event->type() == QEvent::PaletteChange) take_theme();
  QOpenGLWidget::changeEvent(event);
}

viewer::Picker ModelView::picker() const { return {*scene_, hidden_, marks_, projection(), clip()}; }

// The half towards the eye is cut away, so that the section is always seen.
std::optional<Plane> ModelView::clip() const {
  if (!plane_) return {};
  return Plane{plane_->origin,
               dot(plane_->normal, projection().towards_eye()) < -1e-9 ? -plane_->normal : plane_->normal};
}

std::vector<Vec3> ModelView::mark_points() const {
  std::vector<Vec3> points;
  for (const auto& [layer, marks] : marks_) {
    for (const Mark& mark : marks) {
      if (mark.kind == Mark::Kind::axis) continue;  // it is drawn to reach beyond what it belongs to
      if (mark.kind != Mark::Kind::shape || !mark.label.empty()) points.push_back(mark.at);
      for (const Mark::Polyline& line : viewer::lines_of(mark)) points.insert(points.end(), line.begin(), line.end());
      points.insert(points.end(), mark.triangles.begin(), mark.triangles.end());
    }
  }
  return points;
}

std::vector<Vec3> ModelView::content_points() const {
  std::vector<Vec3> points = mark_points();
  for (std::size_t i = 0; i < hidden_.size(); ++i) {
    if (hidden_[i]) continue;
    const viewer::Instance& instance = scene_->instances[i];
    for (const Vec3& corner : viewer::corners_of(scene_->shapes[instance.shape].box)) {
      points.push_back(instance.placement(corner));
    }
  }
  return points;
}

void ModelView::paint_overlay(QPainter& painter) const {
  if (failed_ || (scene_->instances.empty() && marks_.empty())) return paint_hint(painter);
  const viewer::Picker shown = picker();
  if (plane_ && !scene_->box.empty()) paint_plane(painter, *plane_, scene_->box, shown.projection, hover_.plane);
  for (const viewer::Hit& hit : selection_) paint_highlight(painter, hit, shown, kSelectedLineColour);
  if (hover_.hit) paint_highlight(painter, *hover_.hit, shown, kHoveredLineColour);
  paint_marks(painter, marks_, shown.projection, palette());
  paint_cube(painter, shown.projection, hover_.cube, palette());
  if (plot_.contours)
    viewer::paint_legend(painter, plot_, draws_contours() ? QString() : tr("Show all parts to see it"), palette());
  if (hover_.contour) viewer::paint_reading(painter, reading(), hover_.pixel, shown.projection.size, palette());
}

void ModelView::paint_hint(QPainter& painter) const {
  if (failed_) painter.fillRect(rect(), palette().window());
  const int middle = height() / 2 - 30;
  const int margin = std::max(20, (width() - 480) / 2);
  painter.setPen(palette().color(QPalette::Text));
  painter.drawText(QRect(margin, middle + 14, width() - 2 * margin, middle), Qt::AlignHCenter | Qt::TextWordWrap,
                   failed_ ? tr("The view needs OpenGL through GLX, which this display lacks.") : hint_text_);
  QFont large = font();
  large.setPointSizeF(1.7 * QFontInfo(large).pointSizeF());
  painter.setFont(large);
  painter.drawText(QRect(20, 0, width() - 40, middle), Qt::AlignHCenter | Qt::AlignBottom | Qt::TextWordWrap,
                   failed_ ? tr("The model cannot be drawn") : hint_heading_);
}

void ModelView::take_theme() {
  const bool dark = palette().color(QPalette::Window).lightness() < 128;
  renderer_.set_ground(dark ? 0x3b424c : 0xfafbfd, dark ? 0x1c1f24 : 0xd5dce5);
  redraw();
}

void ModelView::redraw() {
  if (hover_.contour) set_hover({});  // another point may now lie under the pointer
  renderer_.set_clip(clip());
  update();
  overlay_->update();
}

void ModelView::show_highlights() {
  std::vector<viewer::Tint> tints;
  const auto add = [&](const std::vector<viewer::Hit>& hits, std::uint32_t colour) {
    std::set<std::string> parts;
    for (const viewer::Hit& hit : hits) {
      if (hit.picked.kind == Kind::face && !hidden_[hit.instance]) tints.push_back({hit.instance, hit.index, colour});
      if (hit.picked.kind == Kind::part) parts.insert(hit.picked.name);
    }
    for (int i = 0; !parts.empty() && i < std::ssize(hidden_); ++i) {
      if (!hidden_[i] && scene_->belongs_to(scene_->instances[i], parts)) tints.push_back({i, -1, colour});
    }
  };
  if (!draws_contours()) add(selection_, kSelectedColour);  // a tint would hide their colours
  const auto is_hovered = [&](const viewer::Hit& hit) { return hit.is_same(*hover_.hit); };
  if (hover_.hit && std::none_of(selection_.begin(), selection_.end(), is_hovered)) {
    add(picker().with_whole_surface(*hover_.hit), kHoveredColour);
  }
  makeCurrent();
  if (renderer_.set_tints(tints)) update();
  overlay_->update();
}

}  // namespace guldin
