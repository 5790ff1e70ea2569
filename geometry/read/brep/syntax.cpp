#include "geometry/read/brep/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <vector>

#include "core/limits.hpp"
#include "core/numerics/knots.hpp"
#include "geometry/read/damage.hpp"

namespace guldin {
namespace {

// A tokeniser. Each method takes tokens from the front of the text, or refuses the text.
class Words {
 public:
  Words(std::string_view text, const std::string& origin) : text_(text), origin_(origin) {}

  [[nodiscard]] Place place(std::size_t at) const {
    return {origin_, 1 + static_cast<int>(std::ranges::count(text_.substr(0, at), '\n'))};
  }
  [[nodiscard]] std::size_t position() const { return at_; }
  [[noreturn]] void refuse(const std::string& cause) const { throw damaged(cause, place(at_)); }

  // Goes to the end of the line that holds `mark`, and gives what follows the mark there.
  std::string_view line_after(std::string_view mark) {
    const std::size_t begin = text_.find(mark) + mark.size();
    at_ = std::min(text_.find('\n', begin), text_.size());
    return text_.substr(begin, at_ - begin);
  }

  std::string_view peek() {
    while (at_ < text_.size() && is_blank(text_[at_])) ++at_;
    std::size_t end = at_;
    while (end < text_.size() && !is_blank(text_[end])) ++end;
    if (end == at_) refuse("it is cut off");
    return text_.substr(at_, end - at_);
  }

  std::string_view word() {
    const std::string_view next = peek();
    at_ += next.size();
    return next;
  }

  [[nodiscard]] long integer_in(std::string_view word, long least, long most) const {
    long value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error != std::errc() || end != word.data() + word.size()) refuse("a whole number is missing");
    if (value < least || value > most) refuse(fmt::format("{} should be from {} to {}", value, least, most));
    return value;
  }

  long integer(long least, long most) { return integer_in(word(), least, most); }
  bool flag() { return integer(0, 1) == 1; }
  // A count of items that follow.
  long count(long least = 0) { return integer(least, static_cast<long>(text_.size())); }

  double real() {
    std::string_view next = word();
    if (next.starts_with('+')) next.remove_prefix(1);
    double value = 0;
    const auto [end, error] = std::from_chars(next.data(), next.data() + next.size(), value);
    const bool underflow = error == std::errc::result_out_of_range && next.find("e-") != std::string_view::npos;
    if ((error != std::errc() && !underflow) || end != next.data() + next.size() || !std::isfinite(value)) {
      refuse("a number is missing");
    }
    return value;
  }

  void reals(long count) {
    for (long i = 0; i < count; ++i) real();
  }

  // The kernel normalises a direction, but only ever writes one of unit length.
  Vec3 direction(int dimension) {
    Vec3 along;
    for (int i = 0; i < dimension; ++i) along[i] = real();
    if (!(std::abs(norm(along) - 1) < 1e-3)) refuse("a direction is not of unit length");
    return along;
  }

  // A record ends with its line, so a number too many or too few shows at once.
  void end_of_line() {
    while (at_ < text_.size() && (text_[at_] == ' ' || text_[at_] == '\t')) ++at_;
    if (at_ < text_.size() && text_[at_] != '\n') refuse("a line has too many numbers, or the one before it too few");
  }

 private:
  static bool is_blank(char c) { return c == ' ' || c == '\n' || c == '\t'; }

  std::string_view text_;
  const std::string& origin_;
  std::size_t at_ = 0;
};

// The numbers of the kinds of record are those of the kernel's "BRep Format" specification.
// NOLINTBEGIN(misc-no-recursion): the limit of nesting bounds it.
class BrepChecker {
 public:
  BrepChecker(std::string_view text, const std::string& origin) : words_(text, origin) {}

  void check() {
    version_ = words_.integer_in(words_.line_after("CASCADE Topology V").substr(0, 1), 1, 3);
    locations_ = table("Locations", [&](long index) { location(index); });
    plane_curves_ = table("Curve2ds", [&](long /*index*/) { curve(2); });
    curves_ = table("Curves", [&](long /*index*/) { curve(3); });
    polygons_ = table("Polygon3D", [&](long /*index*/) { polygon(); });
    table("PolygonOnTriangulations", [&](long /*index*/) { polygon_on_triangulation(); });
    surfaces_ = table("Surfaces", [&](long /*index*/) { surface(); });
    table("Triangulations", [&](long /*index*/) { triangulation(); });
    table("TShapes", [&](long /*index*/) { shape(); });
    member(words_.word(), {});
    const auto lost = std::ranges::find(shapes_, false, &ShapeRecord::used);
    if (lost != shapes_.end()) throw damaged("nothing holds this shape", words_.place(lost->position));
  }

 private:
  struct ShapeRecord {
    std::string_view kind;
    std::size_t position = 0;
    bool used = false;
  };

  template <class Check>
  long table(std::string_view name, const Check& check_record) {
    if (words_.word() != name) words_.refuse(fmt::format("the table {} should begin here", name));
    table_size_ = words_.count();
    for (long index = 0; index < table_size_; ++index) {
      check_record(index);
      words_.end_of_line();
    }
    return table_size_;
  }

  void location(long earlier) {
    if (words_.integer(1, 2) == 2) {
      while (words_.integer(0, earlier) != 0) words_.integer(-1000, 1000);
      return;
    }
    Mat3 linear;
    for (Vec3& row : linear.rows) {
      row = {words_.real(), words_.real(), words_.real()};
      words_.real();
    }
    const Mat3 square = linear * transposed(linear);
    const Mat3 skew = square - (trace(square) / 3) * Mat3::identity();
    if (!(std::sqrt(trace(skew * skew)) < 1e-3 * trace(square))) words_.refuse("a placement stretches or shears");
  }

  // An origin, and as many axes as there are dimensions.
  void axes(int dimension) {
    words_.reals(dimension);
    std::array<Vec3, 3> along{};
    for (int i = 0; i < dimension; ++i) {
      along.at(i) = words_.direction(dimension);
      for (int j = 0; j < i; ++j) {
        if (std::abs(dot(along.at(i), along.at(j))) > 1e-3) words_.refuse("two axes are not at right angles");
      }
    }
  }

  long degree() { return words_.integer(1, kMostSplineDegree); }

  void poles(long count, int dimension, bool rational) {
    for (long i = 0; i < count; ++i) {
      words_.reals(dimension);
      if (rational && !(words_.real() > 0)) words_.refuse("a weight is not positive");
    }
  }

  void knots(long count, long degree, long pole_count, bool periodic) {
    double before = -kInfinity;
    long sum = 0;
    for (long i = 0; i < count; ++i) {
      const double knot = words_.real();
      if (!(knot > before)) words_.refuse("the knots do not rise");
      before = knot;
      const long multiplicity = words_.integer(1, degree + 1);
      sum += periodic && i == 0 ? 0 : multiplicity;
    }
    if (sum != pole_count + (periodic ? 0 : degree + 1)) words_.refuse("the knots do not fit the poles");
  }

  void nested(std::size_t depth) const {
    if (depth > limits::kModelNesting.most) {
      throw limits::kModelNesting.refusal("a curve or surface", words_.place(words_.position()));
    }
  }

  void curve(int dimension, std::size_t depth = 0) {
    nested(depth);
    const long kind = words_.integer(1, 9);
    if (kind == 1) {  // a line
      words_.reals(dimension);
      words_.direction(dimension);
    } else if (kind <= 5) {  // a circle, an ellipse, a parabola or a hyperbola
      axes(dimension);
      words_.reals(kind % 2 == 0 ? 1 : 2);
    } else if (kind == 6) {  // a Bézier curve
      const bool rational = words_.flag();
      poles(degree() + 1, dimension, rational);
    } else if (kind == 7) {  // a B-spline
      const bool rational = words_.flag();
      const bool periodic = words_.flag();
      const std::array sizes{degree(), words_.count(2), words_.count(2)};
      poles(sizes[1], dimension, rational);
      knots(sizes[2], sizes[0], sizes[1], periodic);
    } else {  // a trimmed curve or an offset
      words_.reals(kind == 8 ? 2 : 1);
      if (kind == 9 && dimension == 3) words_.direction(3);
      curve(dimension, depth + 1);
    }
  }

  void surface(std::size_t depth = 0) {
    nested(depth);
    const long kind = words_.integer(1, 11);
    if (kind <= 5) {  // a plane, a cylinder, a cone, a sphere or a torus
      axes(3);
      words_.reals(kind == 1 ? 0 : 1 + kind % 2);
    } else if (kind <= 7) {  // an extrusion or a revolution
      words_.reals(kind == 6 ? 0 : 3);
      words_.direction(3);
      curve(3, depth + 1);
    } else if (kind <= 9) {
      spline_surface(kind == 8);
    } else {  // a trimmed surface or an offset
      words_.reals(kind == 10 ? 4 : 1);
      surface(depth + 1);
    }
  }

  void spline_surface(bool bezier) {
    const std::array rational{words_.flag(), words_.flag()};
    const std::array periodic{!bezier && words_.flag(), !bezier && words_.flag()};
    const std::array degrees{degree(), degree()};
    if (bezier) return poles((degrees[0] + 1) * (degrees[1] + 1), 3, rational[0] || rational[1]);
    const std::array pole_counts{words_.count(2), words_.count(2)};
    const std::array knot_counts{words_.count(2), words_.count(2)};
    poles(pole_counts[0] * pole_counts[1], 3, rational[0] || rational[1]);
    for (const std::size_t i : {0, 1}) knots(knot_counts.at(i), degrees.at(i), pole_counts.at(i), periodic.at(i));
  }

  // No figure rests on the polygons and triangles that are stored for display, so any word does for a coordinate.
  void skip(long count) {
    for (long i = 0; i < count; ++i) words_.word();
  }

  void polygon() {
    const long nodes = words_.count(1);
    skip(1 + nodes * (words_.flag() ? 4 : 3));
  }

  void polygon_on_triangulation() {
    const long nodes = words_.count(1);
    long highest = 0;
    for (long i = 0; i < nodes; ++i) highest = std::max(highest, words_.count(1));
    highest_nodes_.push_back(highest);
    skip(2);  // "p" and the deflection
    if (words_.flag()) skip(nodes);
  }

  void triangulation() {
    const long nodes = words_.count();
    const long triangles = words_.count();
    const bool has_parameters = words_.flag();
    const bool has_normals = version_ >= 3 && words_.flag();
    skip(1 + nodes * (has_parameters ? 5 : 3));
    for (long i = 0; i < 3 * triangles; ++i) words_.integer(1, nodes);
    if (has_normals) skip(3 * nodes);
    node_counts_.push_back(nodes);
  }

  void on_surface() {
    words_.integer(1, surfaces_);
    words_.integer(0, locations_);
  }

  void tolerance() {
    if (words_.real() < 0) words_.refuse("a tolerance is negative");
  }

  void vertex() {
    tolerance();
    words_.reals(3);
    words_.end_of_line();
    for (words_.real(); const long kind = words_.integer(0, 3); words_.real()) {
      if (kind == 1) {
        words_.integer(1, curves_);
        words_.integer(0, locations_);
        continue;
      }
      if (kind == 2) words_.integer(1, plane_curves_);
      if (kind == 3) words_.real();
      on_surface();
    }
  }

  void continuity(std::string_view word) const {
    constexpr std::array<std::string_view, 7> kNames{"C0", "G1", "C1", "G2", "C2", "C3", "CN"};
    if (std::ranges::find(kNames, word) == kNames.end()) words_.refuse("a continuity such as C0 is missing");
  }

  void edge_on_surface(bool seam) {
    words_.integer(1, plane_curves_);
    if (seam) {
      // The kernel writes no blank between the second curve and the continuity.
      const std::string_view word = words_.word();
      const std::size_t letter = std::min(word.find_first_of("CG"), word.size());
      static_cast<void>(words_.integer_in(word.substr(0, letter), 1, plane_curves_));
      continuity(letter == word.size() ? words_.word() : word.substr(letter));
    }
    on_surface();
    words_.reals(version_ == 2 ? 6 : 2);
  }

  void edge_on_triangulation(int polygons) {
    long highest = 0;
    for (int i = 0; i < polygons; ++i) highest = std::max(highest, highest_nodes_[index_in(highest_nodes_)]);
    if (highest > node_counts_[index_in(node_counts_)]) words_.refuse("an edge does not fit its triangles");
    words_.integer(0, locations_);
  }

  std::size_t index_in(const std::vector<long>& table) {
    return words_.integer(1, static_cast<long>(table.size())) - 1;
  }

  void edge() {
    tolerance();
    for (int i = 0; i < 3; ++i) words_.flag();
    while (const long kind = words_.integer(0, 7)) {
      if (kind == 1 || kind == 5) {
        words_.integer(1, kind == 1 ? curves_ : polygons_);
        words_.integer(0, locations_);
        words_.reals(kind == 1 ? 2 : 0);
      } else if (kind <= 3) {
        edge_on_surface(kind == 3);
      } else if (kind == 4) {
        continuity(words_.word());
        on_surface();
        on_surface();
      } else {
        edge_on_triangulation(kind == 6 ? 1 : 2);
      }
      words_.end_of_line();
    }
  }

  void face() {
    if (words_.peek() != "2") {
      words_.flag();
      tolerance();
      words_.integer(0, surfaces_);
      words_.integer(0, locations_);
      words_.end_of_line();
    }
    if (words_.peek() != "2") return;
    words_.word();
    index_in(node_counts_);
  }

  void shape() {
    // What each kind may hold; a compound holds anything.
    constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kKinds{{{"Ve", " "},
                                                                                   {"Ed", "Ve"},
                                                                                   {"Wi", "Ed"},
                                                                                   {"Fa", "Wi Ve"},
                                                                                   {"Sh", "Fa"},
                                                                                   {"So", "Sh Ed Ve"},
                                                                                   {"CS", "So"},
                                                                                   {"Co", ""}}};
    const std::string_view name = words_.word();
    const auto* const kind = std::ranges::find_if(kKinds, [&](const auto& each) { return each.first == name; });
    if (kind == kKinds.end()) words_.refuse("a shape should begin here");
    const std::size_t position = words_.position();
    if (name == "Ve") vertex();
    if (name == "Ed") edge();
    if (name == "Fa") face();
    const std::string_view flags = words_.word();
    if (flags.size() != 7 || flags.find_first_not_of("01") != std::string_view::npos) {
      words_.refuse("a shape's seven flags are missing");
    }
    for (std::string_view word = words_.word(); word != "*"; word = words_.word()) member(word, kind->second);
    shapes_.push_back({name, position});
  }

  // An orientation and an index, which counts back from the end of the table, and then a location.
  void member(std::string_view word, std::string_view kinds) {
    if (word.find_first_of("+-ie") != 0) words_.refuse("a shape's orientation is missing");
    const long least = table_size_ - static_cast<long>(shapes_.size()) + 1;
    ShapeRecord& held = shapes_[table_size_ - words_.integer_in(word.substr(1), least, table_size_)];
    if (!kinds.empty() && kinds.find(held.kind) == std::string_view::npos) {
      words_.refuse("a shape holds one of the wrong kind");
    }
    held.used = true;
    words_.integer(0, locations_);
  }

  Words words_;
  long version_ = 1;
  long table_size_ = 0;  // of the table that is being read
  long locations_ = 0;
  long plane_curves_ = 0;
  long curves_ = 0;
  long polygons_ = 0;
  long surfaces_ = 0;
  std::vector<long> highest_nodes_;  // of each polygon on a triangulation
  std::vector<long> node_counts_;    // of each triangulation
  std::vector<ShapeRecord> shapes_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

void check_brep_text(std::string_view text, const std::string& origin) { BrepChecker(text, origin).check(); }

}  // namespace guldin
