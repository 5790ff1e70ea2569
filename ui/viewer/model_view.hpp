// The 3D view: the model, its marks and its contours, the camera, the selection and the cutting plane.
#pragma once

#include <QOpenGLWidget>
#include <QWindow>

#include "ui/viewer/picker.hpp"
#include "ui/viewer/renderer.hpp"

namespace guldin {

class ModelView : public QOpenGLWidget {
  Q_OBJECT

 public:
  explicit ModelView(QWidget* parent = nullptr);
  ~ModelView() override;

  // It clears the selection and shows all parts. The camera stays.
  void set_scene(std::shared_ptr<const viewer::Scene> scene);
  [[nodiscard]] const viewer::Scene& scene() const { return *scene_; }
  // Whether the scene has been drawn since it was set.
  [[nodiscard]] bool is_drawn() const { return drawn_; }
  // One for each instance.
  void set_hidden(const std::vector<bool>& hidden);
  // Written in the middle while there is nothing else to see.
  void set_hint(const QString& heading, const QString& text = {});

  void show_marks(const std::string& layer, const std::vector<Mark>& marks);
  [[nodiscard]] const viewer::MarkLayers& marks() const { return marks_; }
  // It removes the cutting plane too.
  void clear_marks();
  void show_plane(const std::optional<Plane>& plane);
  [[nodiscard]] const std::optional<Plane>& plane() const { return plane_; }
  // It is drawn only while no part is hidden, as it does not tell parts apart.
  void show_contours(const ContourPlot& plot);
  [[nodiscard]] const ContourPlot& contours() const { return plot_; }
  // What is written beside the pointer; empty if nothing.
  [[nodiscard]] QString reading() const;

  // Neither of these two emits selection_changed().
  void set_pick_filter(const PickFilter& filter);
  void set_selection(const std::vector<viewer::Hit>& selection);
  [[nodiscard]] std::vector<Picked> selection() const;
  [[nodiscard]] const std::vector<viewer::Hit>& selected_hits() const { return selection_; }

  // From the top if all is flat, and else from a corner.
  void reset_camera();
  // The direction is from the model towards the eye.
  void look_from(const Vec3& direction);
  void fit();
  // The next marks are fitted too, unless the user moves the camera first.
  void await_marks() { awaits_marks_ = true; }
  void zoom(double factor, const QPointF& about);
  [[nodiscard]] viewer::Projection projection() const { return renderer_.projection(); }
  // Where a point of the model is in this widget.
  [[nodiscard]] QPoint point_of(const Vec3& point) const;

 signals:
  // Emitted for a change by the user or by a call.
  void selection_set();
  // These are emitted only for the user's actions.
  void selection_changed();
  void plane_dragged(const guldin::Plane& plane);
  void contours_clicked(const guldin::Vec3& at);
  void hover_changed(const QString& description);
  // `row` is that of the part under the mouse, or -1.
  void menu_requested(const QPoint& global_position, int row);

 protected:
  void initializeGL() override;
  void paintGL() override;
  void resizeEvent(QResizeEvent* event) override;
  void changeEvent(QEvent* event) override;

  // In model_view_input.cpp.
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  void leaveEvent(QEvent* event) override;

 private:
  class Overlay;
  enum class Drag { none, undecided, camera, plane };

  struct Hover {
    std::optional<viewer::Hit> hit;
    std::optional<Vec3> cube;
    bool plane = false;
    std::optional<ContourPoint> contour{};
    Vec2 pixel{};
  };

  [[nodiscard]] viewer::Picker picker() const;
  [[nodiscard]] std::optional<Plane> clip() const;
  [[nodiscard]] std::vector<Vec3> mark_points() const;
  [[nodiscard]] std::vector<Vec3> content_points() const;
  [[nodiscard]] bool draws_contours() const;
  void update_contours();
  void paint_overlay(QPainter& painter) const;
  void paint_hint(QPainter& painter) const;
  void take_theme();
  void redraw();
  void show_highlights();

  [[nodiscard]] bool is_on_plane(Vec2 pixel) const;
  [[nodiscard]] Hover hover_at(Vec2 pixel, Qt::KeyboardModifiers modifiers) const;
  void set_hover(const Hover& hover);
  void click(Vec2 pixel, Qt::KeyboardModifiers modifiers);
  void begin_drag(Qt::KeyboardModifiers modifiers);
  void drag_plane(Vec2 pixel);

  // Open CASCADE binds the context to a window for each frame. The real one would be costly, and is gone once closed.
  QWindow stand_in_;
  viewer::Renderer renderer_;
  Overlay* overlay_;
  std::shared_ptr<const viewer::Scene> scene_;
  std::vector<bool> hidden_;
  viewer::MarkLayers marks_;
  std::optional<Plane> plane_;
  ContourPlot plot_;
  PickFilter filter_;
  std::vector<viewer::Hit> selection_;
  Hover hover_;
  QString hint_heading_;
  QString hint_text_;
  bool drawn_ = false;
  bool failed_ = false;  // OpenGL cannot be used
  bool fitted_ = true;   // the user has not moved the camera since the last fit
  bool awaits_marks_ = true;
  bool had_legend_ = false;  // with this model; its room is kept, so that the model does not jump as it comes and goes

  Drag drag_ = Drag::none;
  Qt::MouseButton button_ = Qt::NoButton;
  Vec2 pressed_at_;
  Plane pressed_plane_;
};

}  // namespace guldin
