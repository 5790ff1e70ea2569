// Where the marks of statics are put. It knows their scale, and what room those before have taken.
#pragma once

#include "analyses/statics/shown.hpp"
#include "core/mark.hpp"
#include "report/numbers.hpp"

namespace guldin {

// With more marks of one role, those of each colour become one, and symbols are kept plain.
inline constexpr std::size_t kMostMarks = 2000;

class Stage {
 public:
  Stage(const AssembledStructure& assembled, const Units& units);

  [[nodiscard]] bool plane() const { return plane_; }
  [[nodiscard]] bool is_crowded() const { return crowded_; }
  // The diagonal of the box round all that is drawn.
  [[nodiscard]] double size() const { return size_; }
  // The height of a support.
  [[nodiscard]] double symbol() const { return (plane_ ? 0.032 : 0.04) * size_; }
  [[nodiscard]] Vec3 up() const { return plane_ ? Vec3{0, 1, 0} : Vec3{0, 0, 1}; }
  // As it is first seen.
  [[nodiscard]] Vec3 right() const { return plane_ ? Vec3{1, 0, 0} : unit(Vec3{1, 1, 0}); }
  // Of unit length, and square to the direction: in the plane, or level.
  [[nodiscard]] Vec3 across(const Vec3& direction) const;
  // Down, up, and to each side.
  [[nodiscard]] std::vector<Vec3> sides() const;
  // Rounded, in the result's units: "4 kN".
  [[nodiscard]] std::string amount(double value, const Dimension& dimension) const;
  [[nodiscard]] std::string number(double value, const Dimension& dimension) const;

  void occupy(const Mark::Polyline& line);
  // That along which a line from `at` stays clearest of the structure and of what is occupied. A later one must
  // be better by the margin, which is 2 for a line that lies on another.
  [[nodiscard]] Vec3 freest(const Vec3& at, const std::vector<Vec3>& directions, double reach,
                            double margin = 0.05) const;
  // Straight on from the one occupied line that ends there.
  [[nodiscard]] std::optional<Vec3> behind_end(const Vec3& at) const;
  // How many couples turn round the point already.
  std::size_t add_couple(const Vec3& at);
  // A support's symbol, past which arrows start.
  void add_seat(const Vec3& at, const Vec3& down, double depth);
  [[nodiscard]] double depth_of_seat(const Vec3& at, const Vec3& direction) const;

  // Sets the label, at that of the places where it covers least of the labels before; the first of equals.
  void label(Mark& mark, std::string text, const std::vector<Vec3>& places);
  // About how wide it is in a view that just holds everything.
  [[nodiscard]] double width_of(std::string_view text) const;

  void add(Mark mark) { marks_.push_back(std::move(mark)); }
  [[nodiscard]] std::vector<Mark> take();

 private:
  struct Footing {
    Vec3 at;
    Vec3 down;
    double depth = 0;
  };

  [[nodiscard]] double crowding(const Vec3& at, const Vec3& direction, double reach) const;
  [[nodiscard]] Vec2 seen(const Vec3& v) const;

  bool plane_;
  bool crowded_;
  NumberStyle style_;
  Box3 box_;
  double size_ = 0;
  std::vector<Box3> solids_;
  std::vector<std::array<Vec3, 2>> occupied_;
  std::vector<Footing> seats_;
  std::vector<Vec3> couples_;
  std::vector<Box2> labels_;
  std::vector<Mark> marks_;
};

}  // namespace guldin
