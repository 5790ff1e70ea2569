#include <algorithm>
#include <filesystem>

#include "drivers/list.hpp"
#include "report/document.hpp"
#include "report/presenter.hpp"
#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

template <class Kind, class Items>
std::vector<Kind> all(const Items& items) {
  std::vector<Kind> found;
  for (const auto& item : items) {
    if (const auto* one = std::get_if<Kind>(&item)) found.push_back(*one);
  }
  return found;
}

Document illustrated(const Results& results) { return to_document(presentation(), results, {.figures = true}); }

Figure captioned(const Results& results, const std::string& words) {
  for (const Figure& figure : all<Figure>(illustrated(results).blocks)) {
    if (contains(figure.caption, words)) return figure;
  }
  FAIL("no figure of ", words);
  return {};
}

Figure example(const std::string& name, const std::string& words) {
  return captioned(run_study("examples/statics/" + name + ".toml"), words);
}

bool says(const Figure& figure, const std::string& text) {
  return std::ranges::count(all<FigureText>(figure.items), text, &FigureText::text) > 0;
}

// How many arrow heads of this colour point this way, with y upwards.
int heads(const Figure& figure, Colour colour, Vec2 way) {
  int count = 0;
  for (const FigurePath& path : all<FigurePath>(figure.items)) {
    if (path.fill != colour || path.chains.front().size() != 3) continue;
    const Loop& head = path.chains.front();
    const Vec2 seen = unit(head[0].point(0) - head[1].point(0.5));
    count += norm(Vec2{seen.x, -seen.y} - unit(way)) < 1e-9 ? 1 : 0;
  }
  return count;
}

std::string beam(const std::string& supports, const std::string& load) {
  return "units = {length = 'm', force = 'kN'}\n[points]\nA = [0, 0]\nB = [4, 0]\nC = [6, 0]\n"
         "[member]\nAC = {type = 'beam'}\n[support]\n" +
         supports + "\n[load]\n" + load;
}

const char* const kOverhang = "A = {type = 'pin'}\nB = {type = 'roller'}";

TEST_CASE("in every example of statics, labels lie apart and inside the figure, and the drawn forces balance") {
  for (const auto& file : std::filesystem::directory_iterator("examples/statics")) {
    if (file.path().extension() != ".toml") continue;
    INFO(file.path().string());
    const Document document = illustrated(run_study(file.path().string()));
    const std::vector<Figure> figures = all<Figure>(document.blocks);
    CHECK(!figures.empty());
    for (const Figure& figure : figures) {
      std::vector<Box2> earlier;
      for (const FigureText& text : all<FigureText>(figure.items)) {
        INFO(figure.caption, ": ", text.text);
        const Box2 box = box_of(text);
        CHECK((box.low.x >= 0 && box.low.y >= 0 && box.high.x <= figure.width && box.high.y <= figure.height));
        CHECK(std::ranges::none_of(earlier, [&](const Box2& other) {
          return box.low.x < other.high.x && other.low.x < box.high.x && box.low.y < other.high.y &&
                 other.low.y < box.high.y;
        }));
        earlier.push_back(box);
      }
    }
    for (const Table& table : all<Table>(document.blocks)) {
      if (table.columns.front().title != "Equilibrium") continue;
      for (const Row& row : table.rows) CHECK(row.cells[2].text == (contains(row.cells[1].text, "?") ? "—" : "0"));
    }
  }
}

TEST_CASE("arrows point as the forces act, and turn round with the load") {
  // About B, 10 kN at the tip needs 10·2/4 = 5 kN at A in the load's own sense.
  for (const double sign : {1.0, -1.0}) {
    const std::string load = sign > 0 ? "P = {at = 'C', force = [0, 10]}\nH = {at = 'C', force = [3, 0]}"
                                      : "P = {at = 'C', force = [0, -10]}\nH = {at = 'C', force = [-3, 0]}";
    const Figure figure = captioned(run_text(beam(kOverhang, load)), "the whole");
    CHECK(heads(figure, ink::kVermilion, {0, sign}) == 1);
    CHECK(heads(figure, ink::kVermilion, {sign, 0}) == 1);
    CHECK(heads(figure, ink::kBlue, {-sign, 0}) == 1);
    CHECK(heads(figure, ink::kBlue, {sign, 0}) == 0);
    CHECK(says(figure, "Ay = 5 kN"));
    CHECK(says(figure, "B = 15 kN"));
  }
  const Figure truss = example("roof-truss", "the whole");
  CHECK(heads(truss, ink::kBlue, {0, 1}) == 2);
  // The cut bars of the left part: BC pulls, and EF and EC push.
  const Figure left = example("roof-truss", "of left");
  for (const Vec2 way : {Vec2{1, 0}, Vec2{-1, 0}, Vec2{-4, 3}}) CHECK(heads(left, ink::kGreen, way) == 1);
  // Friction keeps the ladder's foot from sliding away from the wall.
  CHECK(heads(example("ladder", "the whole"), ink::kBlue, {1, 0}) == 1);
}

TEST_CASE("a load along a body is drawn as a profile, times its combination's factor") {
  const Results results = run_text(
      "units = {length = 'm', force = 'kN'}\n[points]\nA = [0, 0]\nB = [4, 0]\n[body.plank]\npoints = ['A', 'B']\n"
      "[support]\nA = {type = 'pin'}\nB = {type = 'roller'}\n[load.w]\nfrom = 'A'\nto = 'B'\nintensity = 3\ncase = "
      "'live'\n"
      "[combination]\nfull.factors = {live = 1.5}");
  const Figure once = captioned(results, "the whole");
  CHECK(says(once, "3 kN/m"));
  CHECK(heads(once, ink::kVermilion, {0, -1}) > 5);
  CHECK(says(captioned(results, "Combination full"), "4.5 kN/m"));
}

TEST_CASE("a wall's couple turns against the load") {
  const Figure figure = captioned(run_text(beam("A = {type = 'fixed'}", "P = {at = 'C', force = [0, -10]}")), "whole");
  CHECK(says(figure, "M A = 60 kN·m"));
  int arcs = 0;
  for (const FigurePath& path : all<FigurePath>(figure.items)) {
    if (!path.pen || path.pen->colour != ink::kBlue || path.chains[0][0].kind() != Segment::Kind::arc) continue;
    const Segment& arc = path.chains[0][0];
    // With y downwards, counter-clockwise is negative.
    CHECK(cross(arc.point(0) - arc.arc().centre, arc.point(0.1) - arc.arc().centre) < 0);
    ++arcs;
  }
  CHECK(arcs == 1);
}

TEST_CASE("what statics leaves open is marked, and what it settles is not") {
  const Figure figure =
      captioned(run_text(beam("A = {type = 'pin'}\nB = {type = 'pin'}", "P = {at = 'C', force = [3, -10]}")), "whole");
  CHECK(says(figure, "Ax = ?"));
  CHECK(says(figure, "By = 15 kN"));
}

TEST_CASE("diagrams label both sides of a jump, and the peaks") {
  // w = 2 on all 6 m: A = 3 and B = 9, so V jumps from −5 to 4 at B, where M = −4; M peaks at 3²/(2·2).
  const Figure chart = captioned(run_text(beam(kOverhang, "w = {from = 'A', to = 'C', intensity = 2}")), "Along");
  std::vector<std::string> values;
  for (const FigureText& text : all<FigureText>(chart.items)) {
    if (text.colour == ink::kBlack) values.push_back(text.text);
  }
  for (const char* value : {"3", "-5", "4", "2.25", "-4"}) CHECK(std::ranges::count(values, value) == 1);
}

TEST_CASE("trusses tell tension from compression in words, and mechanisms show their motion") {
  const Figure truss = example("roof-truss", "Axial forces");
  for (const char* label : {"32 T", "16 C", "20 C", "0"}) CHECK(says(truss, label));
  CHECK(std::ranges::any_of(all<FigurePath>(example("unbraced-bay", "Dashed").items),
                            [](const FigurePath& path) { return path.pen && path.pen->colour == ink::kPurple; }));
}

TEST_CASE("concurrent forces get a polygon with their resultant") {
  const Results results = run_text("[load]\na = {at = [1, 1], force = [3, 0]}\nb = {at = [1, 1], force = [0, 4]}");
  const Figure sides = captioned(results, "polygon");
  CHECK(says(sides, "R = 5 N"));
  CHECK(heads(sides, ink::kPurple, {3, 4}) == 1);
  CHECK(all<Figure>(to_document(presentation(), results).blocks).empty());
}

}  // namespace
}  // namespace guldin::test
