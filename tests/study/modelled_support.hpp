// Studies of models that are made on the spot.
#pragma once

#include <fmt/core.h>

#include <BRepTools.hxx>

#include "geometry/solids/solid_mesh.hpp"
#include "tests/study/study_support.hpp"
#include "tests/support/solids.hpp"

namespace guldin::test {

inline Results run_on_model(const TopoDS_Shape& shape, const std::string& study) {
  const Scratch scratch;
  BRepTools::Write(shape, scratch.path("m.brep").c_str());
  return run_study(scratch.write("s.toml", "model = 'm.brep'\ninput_units = 'mm'\n" + study), {});
}

inline Results run_on_mesh(const TopoDS_Shape& shape, const std::string& study) {
  const Mesh mesh = mesh_of(Shape(shape)).mesh;
  std::string text = "solid m\n";
  for (const auto& triangle : mesh.triangles) {
    text += "facet normal 0 0 0\nouter loop\n";
    for (const std::uint32_t vertex : triangle) {
      const Vec3& at = mesh.vertices[vertex];
      text += fmt::format("vertex {} {} {}\n", at.x, at.y, at.z);
    }
    text += "endloop\nendfacet\n";
  }
  const Scratch scratch;
  const std::string file = scratch.write("m.stl", text + "endsolid m\n");
  return run_study(scratch.write("s.toml", fmt::format("model = '{}'\n{}", file, study)), {});
}

}  // namespace guldin::test
