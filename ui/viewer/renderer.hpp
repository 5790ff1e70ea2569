// Open CASCADE's viewer: the camera, the shaded model, tinted faces and the cut. It knows nothing of Qt.
#pragma once

#include <memory>
#include <optional>

#include "plugin/contours.hpp"
#include "ui/viewer/projection.hpp"
#include "ui/viewer/scene.hpp"

namespace guldin::viewer {

struct Tint {
  int instance = 0;
  int face = -1;  // all, if negative
  std::uint32_t colour = 0;

  friend bool operator==(const Tint&, const Tint&) = default;
};

// Places in the view are in the widget's pixels, not the device's.
class Renderer {
 public:
  enum class Gesture { orbit, pan };

  // Xlib's connection, which it does not own. One of its own would set up the OpenGL driver a second time.
  explicit Renderer(void* display);
  ~Renderer();

  // These three need the widget's OpenGL context to be current. False if Open CASCADE cannot use it.
  // The window is never drawn in, and must last until release().
  bool attach(std::uintptr_t native_window);
  void draw();
  void release();

  void resize(Vec2 size, double pixel_ratio);
  void set_ground(std::uint32_t top, std::uint32_t bottom);
  void set_scene(std::shared_ptr<const Scene> scene);
  void set_hidden(const std::vector<bool>& hidden);
  // It takes the place of the parts, of which only the edges stay.
  void set_contours(const ContourPlot& plot);
  // Whether anything changed. Tints are drawn over a kept picture of the model.
  bool set_tints(const std::vector<Tint>& tints);
  // What the normal points to is cut away.
  void set_clip(const std::optional<Plane>& plane);

  [[nodiscard]] Projection projection() const;
  void set_projection(const Projection& projection);
  void begin(Gesture gesture, Vec2 pixel, const Vec3& pivot);
  void move(Vec2 pixel);
  void end(Vec2 pixel);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace guldin::viewer
