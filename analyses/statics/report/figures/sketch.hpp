// A structure, or a part of it, drawn to scale on a canvas.
#pragma once

#include "analyses/mass/report/mass_scene.hpp"
#include "analyses/statics/report/force_set.hpp"
#include "analyses/statics/report/structure_drawing.hpp"
#include "report/figures/chart.hpp"
#include "report/numbers.hpp"

namespace guldin {

// Indices of what is drawn.
struct Selection {
  std::vector<std::size_t> points{};
  std::vector<std::size_t> bodies{};
  std::vector<std::size_t> members{};
  bool whole = false;  // with the ropes and the supports
  // By body. One that has a scene is drawn shaded, and any other as the hull of its places.
  std::span<const MassScene> scenes{};

  static Selection all_of(const Structure& structure, std::span<const MassScene> scenes = {});
};

// As it is seen, with y upwards: a plane problem from the front, and space axonometrically with z upwards.
Vec2 projected(const Vec3& v, bool plane);
// The axes of space, or nothing in a plane.
void draw_triad(Canvas& canvas, Vec2 at, bool plane);

class Sketch {
 public:
  // The view takes in the selection and the places of the forces.
  Sketch(const Structure& structure, Selection selection, const NumberStyle& style, const ForceSet& forces = {},
         double height = 190);

  [[nodiscard]] Vec2 place(const Vec3& at) const { return map_(projected(at, structure_.plane)); }
  [[nodiscard]] Vec2 place(std::size_t point) const { return place(structure_.points[point].at); }
  // Of unit length if it lies in the picture's plane.
  [[nodiscard]] Vec2 seen(const Vec3& direction) const;
  // Points of the figure for each mm.
  [[nodiscard]] double scale() const { return map_.x.x; }
  [[nodiscard]] const Box2& box() const { return box_; }
  [[nodiscard]] const NumberStyle& style() const { return style_; }
  Canvas& canvas() { return canvas_; }

  // In the order in which they cover each other.
  void draw_bodies();
  void draw_member(const Member& member, const Pen& pen);
  void draw_members();
  void draw_ropes();
  void draw_supports();
  void draw_points();
  void draw_forces(const ForceSet& forces);
  // Bodies, members, ropes, supports and points.
  void draw_structure();

  // The places that are known to belong to a body.
  [[nodiscard]] std::vector<Vec3> places_of(std::size_t body) const;
  // Their hull, with a margin.
  static std::vector<Vec2> outline_round(const std::vector<Vec2>& places);

  // With the names of the points, which give way to all other labels.
  [[nodiscard]] Figure finish(std::string caption);

 private:
  // A support's symbol, which arrows keep clear of.
  struct SupportSymbol {
    Vec2 at;
    Vec2 down;
    double depth = 0;
  };

  [[nodiscard]] bool is_modelled(std::size_t body) const;
  void draw_solids();
  void occupy(Vec2 from, Vec2 to);
  // How much of a line would lie on what is drawn already.
  [[nodiscard]] double crowding(Vec2 from, Vec2 to) const;
  [[nodiscard]] Vec2 clearest_direction(Vec2 at, const std::vector<Vec2>& directions) const;
  void draw_support(const Restraint& support);
  void draw_contact(const Restraint& restraint);
  void draw_ground(Vec2 at, Vec2 down, double half_width);
  void draw_profiles(const std::vector<LoadProfile>& profiles);
  void draw_arrow(const Arrow& arrow, bool labelled);
  [[nodiscard]] std::array<Vec2, 2> room_for(const Arrow& arrow, Vec2 along, bool labelled) const;

  const Structure& structure_;
  Selection selection_;
  NumberStyle style_;
  std::vector<LoadProfile> profiles_;
  MassScene solids_;  // of the selected bodies
  Affine2 map_;
  Box2 box_;
  Canvas canvas_;
  std::vector<std::array<Vec2, 2>> occupied_;
  std::vector<std::vector<Vec2>> outlines_;
  std::vector<SupportSymbol> symbols_;
  std::vector<Vec2> couples_;
};

}  // namespace guldin
