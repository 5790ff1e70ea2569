// What the mouse and the keyboard do in the view.
#include <QMouseEvent>
#include <QTimer>

#include "ui/viewer/model_view.hpp"
#include "ui/viewer/overlay.hpp"

namespace guldin {
namespace {

constexpr double kClickSlack = 4;  // pixels that the mouse may move in a click
constexpr double kRimReach = 8;    // pixels
constexpr int kAnswerMs = 60;
constexpr double kZoomPerNotch = 1.2;

Vec2 pixel_of(const QSinglePointEvent& event) { return {event.position().x(), event.position().y()}; }

bool extends_selection(Qt::KeyboardModifiers modifiers) {
  return modifiers.testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier);
}

QString description_of(const viewer::Hit& hit, const viewer::Scene& scene) {
  if (hit.instance < 0) return QString::fromStdString(hit.picked.name);
  const Picked::Kind kind = hit.picked.kind;
  QString text = kind == Picked::Kind::face
                     ? ModelView::tr("Face")
                     : (kind == Picked::Kind::edge ? ModelView::tr("Edge") : ModelView::tr("Vertex"));
  if (hit.picked.number > 0) text += ' ' + QString::number(hit.picked.number);
  const int row = scene.instances[hit.instance].row;
  if (row < 0 || scene.instances.size() == 1) return text;
  return ModelView::tr("%1 of %2").arg(text, QString::fromStdString(scene.tree[row].name));
}

}  // namespace

void ModelView::mousePressEvent(QMouseEvent* event) {
  if (drag_ != Drag::none && event->buttons().testFlag(button_) && event->button() != button_) return;
  drag_ = Drag::undecided;
  button_ = event->button();
  pressed_at_ = pixel_of(*event);
  if (event->type() == QEvent::MouseButtonDblClick && button_ == Qt::MiddleButton) fit();
}

void ModelView::mouseMoveEvent(QMouseEvent* event) {
  const Vec2 pixel = pixel_of(*event);
  if (drag_ == Drag::undecided && norm(pixel - pressed_at_) > kClickSlack) begin_drag(event->modifiers());
  if (drag_ == Drag::plane) {
    drag_plane(pixel);
  } else if (drag_ == Drag::camera) {
    renderer_.move(pixel);
    redraw();
  } else if (drag_ == Drag::none) {
    set_hover(hover_at(pixel, event->modifiers()));
  }
}

void ModelView::mouseReleaseEvent(QMouseEvent* event) {
  if (event->button() != button_) return;
  const Drag drag = std::exchange(drag_, Drag::none);
  if (drag == Drag::camera) renderer_.end(pixel_of(*event));
  if (drag != Drag::undecided) return;
  if (button_ == Qt::LeftButton) {
    click(pressed_at_, event->modifiers());
  } else if (button_ == Qt::RightButton) {
    const std::optional<viewer::Hit> hit = picker().surface_at(pressed_at_);
    emit menu_requested(event->globalPosition().toPoint(), hit ? scene_->instances[hit->instance].row : -1);
  }
}

void ModelView::wheelEvent(QWheelEvent* event) {
  if (drag_ == Drag::none) zoom(std::pow(kZoomPerNotch, event->angleDelta().y() / 120.0), event->position());
}

void ModelView::keyPressEvent(QKeyEvent* event) {
  if (event->key() != Qt::Key_Escape || selection_.empty()) return QOpenGLWidget::keyPressEvent(event);
  set_selection({});
  emit selection_changed();
}

void ModelView::leaveEvent(QEvent* /*event*/) { set_hover({}); }

// Its rim counts too, as that is all there is of a plane seen from its side.
bool ModelView::is_on_plane(Vec2 pixel) const {
  if (!plane_ || scene_->box.empty()) return false;
  const QPolygonF outline = viewer::plane_outline(*plane_, scene_->box, projection());
  const QRectF reach(pixel.x - kRimReach, pixel.y - kRimReach, 2 * kRimReach, 2 * kRimReach);
  return outline.containsPoint(viewer::qt_point(pixel), Qt::OddEvenFill) || outline.intersects(reach);
}

ModelView::Hover ModelView::hover_at(Vec2 pixel, Qt::KeyboardModifiers modifiers) const {
  if (const std::optional<Vec3> cube = viewer::cube_direction_at(pixel, projection())) return {{}, cube};
  if (!filter_.contours || !draws_contours() || extends_selection(modifiers))
    return {picker().pick(pixel, filter_), {}, is_on_plane(pixel)};
  if (auto mark = picker().pick(pixel, {.faces = false, .marks = filter_.marks}); mark || plot_.stale)
    return {std::move(mark), {}};
  return {{}, {}, false, viewer::contour_point_at(pixel, plot_, projection()), pixel};
}

void ModelView::set_hover(const Hover& hover) {
  const bool same_hit = hover.hit ? hover_.hit && hover.hit->is_same(*hover_.hit) : !hover_.hit;
  if (same_hit && hover.cube == hover_.cube && hover.plane == hover_.plane && !hover.contour && !hover_.contour) return;
  hover_ = hover;
  const Qt::CursorShape usual = hover.contour ? Qt::CrossCursor : Qt::ArrowCursor;
  setCursor(hover.plane ? Qt::SizeAllCursor : (hover.cube ? Qt::PointingHandCursor : usual));
  show_highlights();
  emit hover_changed(hover.hit ? description_of(*hover.hit, *scene_)
                               : (hover.contour ? tr("Click to keep this point as a probe") : QString()));
}

void ModelView::click(Vec2 pixel, Qt::KeyboardModifiers modifiers) {
  const Hover under = hover_at(pixel, modifiers);
  if (under.cube) {
    set_hover({});
    return look_from(*under.cube);
  }
  if (under.contour) return emit contours_clicked(under.contour->at);
  const std::optional<viewer::Hit>& hit = under.hit;
  const bool add = extends_selection(modifiers);
  if (!hit && (add || selection_.empty())) return;
  if (!add) selection_.clear();
  if (hit) {
    const auto is_in = [](const std::vector<viewer::Hit>& hits, const viewer::Hit& wanted) {
      return std::ranges::any_of(hits, [&](const viewer::Hit& one) { return one.is_same(wanted); });
    };
    const bool was_selected = is_in(selection_, *hit);
    const auto hits = modifiers.testFlag(Qt::AltModifier) ? std::vector{*hit} : picker().with_whole_surface(*hit);
    std::erase_if(selection_, [&](const viewer::Hit& one) { return is_in(hits, one); });
    if (!was_selected) selection_.insert(selection_.end(), hits.begin(), hits.end());
  }
  // A frame is slow without a graphics card, so the selection is drawn with the answer's marks if they come soon.
  QTimer::singleShot(kAnswerMs, this, &ModelView::show_highlights);
  emit selection_set();
  emit selection_changed();
}

void ModelView::begin_drag(Qt::KeyboardModifiers modifiers) {
  const bool pan = button_ == Qt::MiddleButton || modifiers.testFlag(Qt::ShiftModifier);
  if (button_ == Qt::LeftButton && !pan && is_on_plane(pressed_at_)) {
    drag_ = Drag::plane;
    pressed_plane_ = *plane_;
    set_hover({{}, {}, true});
    return;
  }
  drag_ = Drag::camera;
  fitted_ = false;
  set_hover({});
  const std::optional<viewer::Hit> under = picker().surface_at(pressed_at_);
  Box3 box;
  for (const Vec3& point : content_points()) box.add(point);
  const Vec3 pivot = under ? under->picked.at : (box.empty() ? projection().centre : 0.5 * (box.low + box.high));
  renderer_.begin(pan ? viewer::Renderer::Gesture::pan : viewer::Renderer::Gesture::orbit, pressed_at_, pivot);
}

void ModelView::drag_plane(Vec2 pixel) {
  const viewer::Projection view = projection();
  const auto& [origin, normal] = pressed_plane_;
  Vec2 slide{dot(normal, view.right), -dot(normal, view.up)};
  if (norm(slide) < viewer::kLeastSlide) slide = {0, -1};
  const Box3 reach = viewer::placed(scene_->box, {Mat3{{normal, {}, {}}}, {-dot(normal, origin), 0, 0}});
  const double wish = dot(pixel - pressed_at_, slide) / dot(slide, slide) / view.scale;
  // To a round position, in steps of no more than a pixel.
  const double step = std::pow(10, std::floor(std::log10(1 / view.scale)));
  const double start = dot(normal, origin);
  const double shift = std::clamp(step * std::round((start + wish) / step) - start, reach.low.x, reach.high.x);
  const Plane moved{origin + shift * normal, normal};
  if (moved.origin == plane_->origin) return;
  plane_ = moved;
  redraw();
  emit plane_dragged(moved);
}

}  // namespace guldin
