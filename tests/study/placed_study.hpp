// Studies of one shape, as it is drawn and also moved and turned.
#pragma once

#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <random>

#include "geometry/kernel/convert.hpp"
#include "tests/study/modelled_support.hpp"

namespace guldin::test {

// Its texts and results are those of the shape's own axes.
class Pose {
 public:
  // The seed 0 leaves the shape where it is.
  explicit Pose(unsigned seed) {
    if (seed == 0) return;
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> any(-1, 1);
    motion_.SetRotation(gp_Ax1({}, gp_Dir{any(random), any(random), any(random)}), 3 * any(random));
    motion_.SetTranslationPart(gp_Vec{900 * any(random), 900 * any(random), 900 * any(random)});
  }

  [[nodiscard]] TopoDS_Shape moved(const TopoDS_Shape& shape) const {
    return BRepBuilderAPI_Transform(shape, motion_, true).Shape();
  }
  [[nodiscard]] Vec3 place(const Vec3& at) const { return to_placement(motion_)(at); }
  [[nodiscard]] std::string point(const Vec3& at) const { return text_of(place(at)); }
  [[nodiscard]] std::string vector(const Vec3& own) const { return text_of(to_placement(motion_).linear * own); }
  [[nodiscard]] std::string near(const Vec3& at) const { return "{near = " + point(at) + "}"; }

  // `path` lacks the letter of the axis: "support.root.f".
  [[nodiscard]] Vec3 result(const Results& results, const std::string& path) const {
    const auto part = [&](const char* axis) { return results.values.number(path + axis); };
    return transposed(to_placement(motion_).linear) * Vec3{part("x"), part("y"), part("z")};
  }

 private:
  static std::string text_of(const Vec3& v) { return fmt::format("[{}, {}, {}]", v.x, v.y, v.z); }

  gp_Trsf motion_;
};

inline TopoDS_Shape rod(const gp_Pnt& base, const gp_Dir& axis, double radius, double length) {
  return BRepPrimAPI_MakeCylinder(gp_Ax2(base, axis), radius, length).Shape();
}

inline void check_vector(const Vec3& found, const Vec3& expected, double tolerance = 1e-8) {
  for (int i = 0; i < 3; ++i) CHECK(found[i] == near(expected[i], tolerance, norm(expected) + 1e-3));
}

}  // namespace guldin::test
