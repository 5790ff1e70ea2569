// Small STL files for tests.
#pragma once

#include <fmt/core.h>

#include "tests/geometry/read_support.hpp"

namespace guldin::test {

using Facet = std::array<Vec3, 3>;
using Soup = std::vector<Facet>;

inline Soup block(Vec3 corner, Vec3 size) {
  Soup soup;
  for (int axis = 0; axis < 3; ++axis) {
    Vec3 u;
    Vec3 v;
    Vec3 w;
    u[(axis + 1) % 3] = size[(axis + 1) % 3];
    v[(axis + 2) % 3] = size[(axis + 2) % 3];
    w[axis] = size[axis];
    const Vec3 top = corner + w;
    soup.insert(soup.end(), {{corner, corner + v, corner + u + v},
                             {corner, corner + u + v, corner + u},
                             {top, top + u, top + u + v},
                             {top, top + u + v, top + v}});
  }
  return soup;
}

inline Soup cube(Vec3 corner, double side) { return block(corner, {side, side, side}); }

inline Soup joined(const std::vector<Soup>& soups) {
  Soup all;
  for (const Soup& soup : soups) all.insert(all.end(), soup.begin(), soup.end());
  return all;
}

inline std::string as_text(const Soup& soup) {
  std::string text = "solid vertex holder\n";
  for (const Facet& triangle : soup) {
    text += "facet normal 0 0 0\n outer loop\n";
    for (const Vec3& p : triangle) text += fmt::format("  vertex {:+.9e} {} {}\n", p.x, p.y, p.z);
    text += " endloop\nendfacet\n";
  }
  return text + "endsolid\n";
}

inline std::string as_binary(const Soup& soup) {
  std::string bytes = "solid, but binary";
  bytes.resize(80, ' ');
  const auto put = [&](auto value) { bytes.append(reinterpret_cast<const char*>(&value), sizeof value); };
  put(static_cast<std::uint32_t>(soup.size()));
  for (const Facet& triangle : soup) {
    for (const Vec3& p : {Vec3{}, triangle[0], triangle[1], triangle[2]}) {
      for (const double x : {p.x, p.y, p.z}) put(static_cast<float>(x));
    }
    put(std::uint16_t{0});
  }
  return bytes;
}

inline Model read_mesh(const std::string& content, const ReadOptions& options = {}) {
  return read_model(Scratch().write("mesh.STL", content), options);
}

inline double volume(const Model& model) {
  CHECK(model.parts.at(0).opening == "");
  const Mesh& mesh = *model.parts[0].mesh();
  double sum = 0;
  for (const auto& [a, b, c] : mesh.triangles) sum += dot(mesh.vertices[a], cross(mesh.vertices[b], mesh.vertices[c]));
  return sum / 6;
}

}  // namespace guldin::test
