// Meshes of several bodies, voids and sheets.
#include <algorithm>
#include <random>

#include "tests/geometry/stl_support.hpp"

namespace guldin::test {
namespace {

Soup inverted(Soup soup) {
  for (Facet& facet : soup) std::swap(facet[0], facet[1]);
  return soup;
}

// About a skew axis, and moved off the origin.
Soup turned(Soup soup, double angle) {
  const Vec3 axis = unit(Vec3{1, 2, 3});
  for (Facet& facet : soup) {
    for (Vec3& p : facet) {
      p = std::cos(angle) * p + std::sin(angle) * cross(axis, p) + (1 - std::cos(angle)) * dot(axis, p) * axis +
          Vec3{7, -3, 5};
    }
  }
  return soup;
}

Model model_of(const std::vector<Soup>& bodies) { return read_mesh(as_text(joined(bodies))); }

double skin_area(const Model& model) {
  const Mesh& mesh = *model.parts.at(0).mesh();
  double area = 0;
  for (const auto& [a, b, c] : mesh.triangles) {
    area += norm(cross(mesh.vertices[b] - mesh.vertices[a], mesh.vertices[c] - mesh.vertices[a])) / 2;
  }
  return area;
}

TEST_CASE("bodies of a mesh that overlap are united") {
  const Model sunk = model_of({cube({}, 4), cube({3, 1, 1}, 2)});
  CHECK(volume(sunk) == near(68));
  CHECK(skin_area(sunk) == near(96 + 8));
  CHECK(sunk.parts[0].body_count() == 1);
  CHECK(sunk.warnings.has("overlap"));
  // No triangles cross in these.
  CHECK(volume(model_of({cube({}, 2), cube({1, 0, 0}, 2)})) == near(12));
  CHECK(volume(model_of({cube({}, 2), block({}, {1, 2, 2})})) == near(8));
  CHECK(volume(model_of({cube({}, 4), cube({0, 1, 1}, 2)})) == near(64));
  CHECK(volume(read_mesh(as_binary(turned(joined({cube({}, 4), cube({0, 1, 1}, 2)}), 1)))) == near(64, 1e-5));
}

TEST_CASE("bodies of a mesh that coincide count once, and those that only touch in full") {
  // The mirror image has the other diagonal on four faces.
  const Soup mirrored = inverted(block({2, 0, 0}, {-2, 2, 2}));
  for (const Model& model : {model_of({cube({}, 2), cube({}, 2)}), model_of({cube({}, 2), mirrored})}) {
    CHECK(volume(model) == near(8));
    CHECK(model.warnings.has("overlap"));
  }
  for (const Soup& pair : {joined({cube({}, 2), cube({2, 0, 0}, 2)}), joined({cube({}, 2), cube({2, 1, 1}, 2)})}) {
    for (const Model& model : {read_mesh(as_text(pair)), read_mesh(as_binary(turned(pair, 2)))}) {
      CHECK(volume(model) == near(16, 1e-5));
      CHECK_FALSE(model.warnings.has("overlap"));
    }
  }
}

TEST_CASE("a void stays one where no other body fills it") {
  const Soup hollow = joined({cube({}, 10), inverted(cube({2, 2, 2}, 6))});
  CHECK(volume(model_of({hollow, block({9, 4, 4}, {3, 1, 1})})) == near(784 + 2));
  CHECK(volume(model_of({hollow, block({-1, 4, 4}, {12, 1, 1})})) == near(784 + 2 + 6));
  CHECK(volume(model_of({hollow, block({1, 4, 4}, {8, 1, 1})})) == near(784 + 6));
  CHECK(volume(model_of({hollow, hollow})) == near(784));
  CHECK_FALSE(model_of({hollow}).warnings.has("void-assumed"));
  CHECK(model_of({cube({}, 10), cube({2, 2, 2}, 6)}).warnings.has("void-assumed"));
}

TEST_CASE("random blocks on a grid fill the cells that they should, also when turned and rounded") {
  std::mt19937 random(5);
  const auto draw = [&](unsigned count) { return static_cast<int>(random() % count); };
  for (int round = 0; round < 6; ++round) {
    CAPTURE(round);
    std::array<bool, 216> cells{};
    Soup soup;
    for (int i = 0; i < 3; ++i) {
      const std::array low{draw(3), draw(3), draw(3)};
      const std::array size{2 + draw(2), 1 + draw(3), 1 + draw(3)};
      const auto vec = [](const std::array<int, 3>& n) { return Vec3{1.0 * n[0], 1.0 * n[1], 1.0 * n[2]}; };
      soup = joined({soup, block(vec(low), vec(size))});
      for (int k = 0; k < size[0] * size[1] * size[2]; ++k) {
        cells[36 * (low[0] + k % size[0]) + 6 * (low[1] + k / size[0] % size[1]) + low[2] + k / size[0] / size[1]] =
            true;
      }
    }
    std::ranges::shuffle(soup, random);
    const auto filled = static_cast<double>(std::ranges::count(cells, true));
    CHECK(volume(read_mesh(as_binary(soup))) == near(filled));
    CHECK(volume(read_mesh(as_binary(turned(soup, 1 + round)))) == near(filled, 1e-5));
  }
}

TEST_CASE("a loose sheet is left out of a mesh, but not a body that is open") {
  const Soup far = cube({10, 0, 0}, 3);
  const Soup flat(far.begin(), far.begin() + 2);
  const Soup bent = joined({flat, {far.begin() + 4, far.begin() + 6}});
  const Soup fin{{Vec3{0, 0, 0}, Vec3{0, 0, 2}, Vec3{-3, -3, 0}}};
  for (const Soup& sheet : {flat, bent, fin}) {
    const Model model = model_of({cube({}, 2), sheet});
    CHECK(volume(model) == near(8));
    CHECK(model.parts[0].mesh()->vertices.size() == 8);
    CHECK(model.warnings.has("entities-ignored"));
    CHECK_FALSE(model.warnings.has("gap-closed"));
  }
  Soup tray = block({10, 0, 0}, {100, 100, 1});
  tray.resize(10);
  Soup cracked = far;
  for (std::size_t i = 0; i < cracked.size(); ++i) {
    for (Vec3& corner : cracked[i]) corner.x += 1e-3 * static_cast<double>(i);
  }
  for (const Soup& open : {Soup(far.begin() + 1, far.end()), Soup(far.begin() + 4, far.end()), tray, cracked}) {
    CHECK(contains(model_of({cube({}, 2), open}).parts[0].opening, "free edges"));
  }
  CHECK(contains(model_of({flat}).parts[0].opening, "free edges"));
}

}  // namespace
}  // namespace guldin::test
