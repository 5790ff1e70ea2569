#include <algorithm>
#include <random>

#include "tests/geometry/stl_support.hpp"

using namespace guldin;
using namespace guldin::test;

TEST_CASE("STL is read in every form") {
  const Soup soup = cube({1, 2, 3}, 2.5);
  const std::string text = as_text(soup);
  std::string upper = text;
  for (char& c : upper) c = static_cast<char>(std::toupper(c));
  for (const std::string& content :
       {text, upper, as_binary(soup), replaced(text, "\n", "\r\n"), replaced(text, "\n", "\r"),
        replaced(text, ".", ","), replaced(text, "end", "end "), replaced(text, "end", "END_"),
        replaced(text, "normal 0 0 0", "normal -1.#IND 0 nan"), "\xEF\xBB\xBF" + text}) {
    const Model model = read_mesh(content);
    CHECK(volume(model) == near(15.625));
    CHECK(model.parts[0].mesh()->vertices.size() == 8);
    CHECK(model.warnings.list().size() == 1);
    CHECK(model.warnings.has("units-assumed"));
  }
  CHECK(volume(read_mesh(text + as_text(cube({9, 0, 0}, 1)), {LengthUnit{"cm", 10}})) == near(16625));
}

TEST_CASE("an STL file that is cut off is refused") {
  for (const std::string& content : {as_text(cube({}, 1)), as_binary(cube({}, 1))}) {
    for (std::size_t size = 30; size + 9 < content.size(); size += 52) {
      CHECK(contains(refusal([&] { read_mesh(content.substr(0, size)); }), "damaged"));
    }
  }
  CHECK(contains(refusal([] { read_mesh(replaced(as_text(cube({}, 1)), " 1\n", " nan\n")); }), "not a number"));
}

TEST_CASE("bodies face out and voids in, however the triangles were turned") {
  std::mt19937 random(7);
  for (int trial = 0; trial < 20; ++trial) {
    // A hollow cube with an island, and one that touches it along an edge.
    Soup soup = joined({cube({}, 10), cube({1, 1, 1}, 8), cube({4, 4, 4}, 2), cube({10, 10, 0}, 10)});
    std::shuffle(soup.begin(), soup.end(), random);
    for (Facet& triangle : soup) {
      if (random() % 2 == 0) std::swap(triangle[0], triangle[1]);
    }
    const Model model = read_mesh(as_binary(soup));
    CHECK(volume(model) == near(2000 - 512 + 8));
    CHECK(model.parts[0].body_count() == 3);
    CHECK(model.warnings.has("reoriented"));
  }
}

TEST_CASE("a large mesh is welded and oriented, whatever the order of its triangles") {
  constexpr int kCubes = 400;
  Soup soup;
  for (int i = 0; i < kCubes; ++i) soup = joined({soup, cube({3.0 * i, 0, 0}, 2)});
  std::swap(soup[100][1], soup[100][2]);
  std::shuffle(soup.begin(), soup.end(), std::mt19937(1));
  // A text's length tells only roughly how many triangles will come, so its table of corners has to grow.
  for (const std::string& content : {as_binary(soup), replaced(as_text(soup), ".000000000e+00", "")}) {
    const Model model = read_mesh(content);
    CHECK(model.parts.at(0).mesh()->vertices.size() == 8 * kCubes);
    CHECK(model.parts[0].body_count() == kCubes);
    CHECK(volume(model) == near(8 * kCubes));
  }
}

TEST_CASE("a leak is placed, and what only looks like one is mended") {
  const Soup sound = cube({}, 4);
  Soup soup(sound.begin() + 1, sound.end());
  CHECK(contains(read_mesh(as_text(soup)).parts[0].opening, "3 free edges, the first from (0, "));

  const auto [a, b, c] = sound.front();
  const Vec3 middle = 0.5 * (a + b);
  CHECK(volume(read_mesh(as_text(joined({soup, {{a, middle, c}, {middle, b, c}}})))) == near(64));
  const Model cracked = read_mesh(as_text(joined({soup, {{a, b + Vec3{0, 0, 1e-6}, c}}})));
  CHECK(volume(cracked) == near(64, 1e-6));
  CHECK(cracked.warnings.has("gap-closed"));
  const Model doubled = read_mesh(as_text(joined({sound, {sound.front(), {a, a, b}}})));
  CHECK(volume(doubled) == near(64));
  CHECK(doubled.warnings.has("duplicate-removed"));
}
