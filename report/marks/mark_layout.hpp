// Collects marks, and finds room for each symbol, arrow and label beside those before it.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/mark.hpp"
#include "report/numbers.hpp"

namespace guldin {

// With more marks of one role, those of each colour are merged into one, and symbols are kept plain.
inline constexpr std::size_t kMostMarks = 2000;

class MarkLayout {
 public:
  // What is to be marked.
  struct Subject {
    bool plane = false;
    std::size_t item_count = 0;  // of the most numerous kind
    Box3 box;                    // round all of it
    std::vector<Box3> solids;    // which arrows and symbols keep out of
  };

  MarkLayout(Subject subject, NumberStyle style);

  [[nodiscard]] bool plane() const { return plane_; }
  // There are too many items to keep their marks apart.
  [[nodiscard]] bool is_crowded() const { return crowded_; }
  // The diagonal of the subject's box.
  [[nodiscard]] double size() const { return size_; }
  // The height of a support's symbol.
  [[nodiscard]] double symbol_size() const { return (plane_ ? 0.032 : 0.04) * size_; }
  // Up and to the right in a host's first view.
  [[nodiscard]] Vec3 up() const { return plane_ ? Vec3{0, 1, 0} : Vec3{0, 0, 1}; }
  [[nodiscard]] Vec3 right() const { return plane_ ? Vec3{1, 0, 0} : unit(Vec3{1, 1, 0}); }
  // A unit vector at right angles to the direction: in the plane, or level.
  [[nodiscard]] Vec3 across(const Vec3& direction) const;
  // Down, up, and to each side.
  [[nodiscard]] std::vector<Vec3> sides() const;
  // For labels: "4 kN", and "4".
  [[nodiscard]] std::string with_unit(double value, const Dimension& dimension) const;
  [[nodiscard]] std::string number(double value, const Dimension& dimension) const;

  // Later marks keep clear of this line.
  void occupy(const Mark::Polyline& line);
  // The direction in which a line from `at` covers least. A later one must be better by the margin, on a scale on
  // which a line that lies on another counts 2.
  [[nodiscard]] Vec3 clearest_direction(const Vec3& at, const std::vector<Vec3>& directions, double reach,
                                        double margin = 0.05) const;
  // The direction that continues the occupied line which ends at this point, if there is exactly one.
  [[nodiscard]] std::optional<Vec3> continuation_at(const Vec3& at) const;
  // Gives the number of couples that are drawn round the point already.
  std::size_t add_couple(const Vec3& at);
  // A support's symbol reaches this far from its point, and arrows start beyond it.
  void add_symbol(const Vec3& at, const Vec3& down, double depth);
  [[nodiscard]] double symbol_depth(const Vec3& at, const Vec3& direction) const;

  // Puts the label at the first of the places at which it covers least of the labels before it.
  void label(Mark& mark, std::string text, const std::vector<Vec3>& places);
  void keep_clear_of_label(const Mark& mark) { labels_.push_back(label_box(mark.label, mark.at)); }
  // An estimate, for a view that just holds everything.
  [[nodiscard]] double width_of(std::string_view text) const;

  void add(Mark mark) { marks_.push_back(std::move(mark)); }
  [[nodiscard]] std::vector<Mark> take();

 private:
  struct Symbol {
    Vec3 at;
    Vec3 down;
    double depth = 0;
  };

  [[nodiscard]] double crowding(const Vec3& at, const Vec3& direction, double reach) const;
  [[nodiscard]] Vec2 projected(const Vec3& v) const;
  [[nodiscard]] Box2 label_box(std::string_view text, const Vec3& at) const;

  bool plane_;
  bool crowded_;
  NumberStyle style_;
  Box3 box_;
  double size_;
  std::vector<Box3> solids_;
  std::vector<std::array<Vec3, 2>> occupied_;
  std::vector<Symbol> symbols_;
  std::vector<Vec3> couples_;
  std::vector<Box2> labels_;
  std::vector<Mark> marks_;
};

}  // namespace guldin
