#include <algorithm>
#include <filesystem>

#include "drivers/list.hpp"
#include "report/document.hpp"
#include "report/figures/solid_view.hpp"
#include "report/presenter.hpp"
#include "tests/study/study_support.hpp"

using namespace guldin;

namespace {

template <class Wanted, class Items>
std::vector<Wanted> all_of_type(const Items& items) {
  std::vector<Wanted> found;
  for (const auto& item : items) {
    if (const auto* one = std::get_if<Wanted>(&item)) found.push_back(*one);
  }
  return found;
}

// The numbers in a column of the table whose title starts so; the last is the sum.
std::vector<double> column(const Results& results, const std::string& title, const std::string& head) {
  std::vector<double> numbers;
  for (const Table& table : all_of_type<Table>(to_document(presentation(), results).blocks)) {
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
      if (!table.title.starts_with(title) || !table.columns[i].title.starts_with(head + " (")) continue;
      for (const Row& row : table.rows) numbers.push_back(row.cells[i].number.value_or(kInfinity));
    }
  }
  REQUIRE(!numbers.empty());
  return numbers;
}

void check_sum(const Results& results, const std::string& own, const std::string& shift, const std::string& path) {
  CHECK(column(results, "Own", own).back() + column(results, "Own", shift).back() ==
        doctest::Approx(results.values.number(path)).epsilon(1e-9));
}

}  // namespace

TEST_CASE("the table of pieces counts an overlap once, and a hole as far as it cuts") {
  const Results results = test::run_text(R"(
    [material.soft]
    e = "10 GPa"
    [material.stiff]
    e = "30 GPa"
    [section.a]
    parts = [{shape='rectangle', at=[0, 0], width=40, height=10, material='soft'},
             {shape='rectangle', at=[0, 0], width=10, height=30, material='stiff'},
             {shape='circle', center=[10, 0], radius=4, hole=true}])");
  const std::vector<double> expected{400, 900, -100, -4 * kPi, -12 * kPi, 1200 - 16 * kPi};
  const std::vector<double> areas = column(results, "Pieces", "A");
  REQUIRE(areas.size() == expected.size());
  for (std::size_t i = 0; i < areas.size(); ++i) CHECK(areas[i] == doctest::Approx(expected[i]).epsilon(1e-10));
  CHECK(column(results, "Own", "Ixx")[1] == doctest::Approx(3 * 10 * 27000 / 12.0));
  CHECK(column(results, "Pieces", "A·y").back() / areas.back() ==
        doctest::Approx(results.values.number("section.a.cy")));
  check_sum(results, "Ixx", "A·dy²", "section.a.ixx");
  check_sum(results, "Iyy", "A·dx²", "section.a.iyy");
  check_sum(results, "Ixy", "A·dx·dy", "section.a.ixy");
}

TEST_CASE("the tables of a composite mass add up to its results") {
  const Results results = run_study("examples/flywheel.toml", {});
  CHECK(column(results, "First", "m")[1] == doctest::Approx(-7850e-9 * kPi * 1600 * 50));
  CHECK(column(results, "First", "m").back() == doctest::Approx(results.values.number("mass.flywheel.mass")));
  check_sum(results, "Ixx", "m·Dx²", "mass.flywheel.ixx");
  check_sum(results, "Iyy", "m·Dy²", "mass.flywheel.iyy");
  check_sum(results, "Izz", "m·Dz²", "mass.flywheel.izz");
  check_sum(results, "Ixz", "m·dx·dz", "mass.flywheel.ixz");
}

TEST_CASE("a view hides the part of a line that lies behind a face") {
  SolidView view({100, 100});
  view.add({{{20, 20, 0}, {60, 20, 0}, {60, 80, 0}, {20, 80, 0}}, {{0, 1, 2}, {0, 2, 3}}}, {Placement{}});
  view.add_wire({{0, 50, -10}, {100, 50, -10}}, {});
  Canvas canvas;
  view.draw(canvas);
  const std::vector<FigurePath> paths = all_of_type<FigurePath>(canvas.finish("").items);
  CHECK(std::abs(rough_area(paths.front().chains.front())) == doctest::Approx(40 * 60).epsilon(0.01));
  CHECK(rough_length(Region{paths.back().chains}) == doctest::Approx(60).epsilon(0.02));
}

TEST_CASE("no two labels meet in any figure of the examples") {
  std::size_t figures = 0;
  for (const auto& entry : std::filesystem::directory_iterator("examples")) {
    if (entry.path().extension() != ".toml") continue;
    const Results results = run_study(entry.path().string(), {});
    CHECK(all_of_type<Figure>(to_document(presentation(), results).blocks).empty());
    for (const Figure& figure : all_of_type<Figure>(to_document(presentation(), results, {.figures = true}).blocks)) {
      ++figures;
      CHECK(std::isfinite(figure.width + figure.height));
      const std::vector<FigureText> texts = all_of_type<FigureText>(figure.items);
      for (std::size_t i = 0; i < texts.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
          const Box2 a = box_of(texts[i]);
          const Box2 b = box_of(texts[j]);
          const bool apart = a.low.x >= b.high.x || b.low.x >= a.high.x || a.low.y >= b.high.y || b.low.y >= a.high.y;
          CHECK_MESSAGE(apart, entry.path().string(), ": ", texts[i].text, " meets ", texts[j].text);
        }
      }
    }
  }
  CHECK(figures >= 15);
}
