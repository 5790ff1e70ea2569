// Draws the bodies of a mass. A view puts a point of the model at the figure's x and y, with z toward the eye.
#pragma once

#include <span>

#include "analyses/mass/report/mass_scene.hpp"
#include "report/figures/canvas.hpp"

namespace guldin {

// The places of two views side by side, and of the key below them.
inline constexpr Box2 kLeftView{{0, 0}, {210, 170}};
inline constexpr Box2 kRightView{{270, 0}, {440, 170}};
inline constexpr Vec2 kKeyBelowViews{0, 196};

inline Vec2 flat(const Vec3& point) { return {point.x, point.y}; }

MassScene scene_of(const MassResult& mass);
Box2 extent_of(const MassScene& scene, const Placement& view);
// Within the figure from (0, 0) to `size`.
void draw_scene(Canvas& canvas, const MassScene& scene, const Placement& view, Vec2 size);

// With the x of `page` to the right and its y upwards, as large as the bodies and `points` fit into `room`.
// Returns the view.
Placement draw_view(Canvas& canvas, const MassScene& scene, const Frame& page, std::span<const Vec3> points,
                    const Box2& room);

}  // namespace guldin
