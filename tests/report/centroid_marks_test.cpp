#include <algorithm>
#include <cmath>

#include "drivers/list.hpp"
#include "report/presenter.hpp"
#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

std::vector<Mark> marks_of(const std::string& study) { return to_marks(presentation(), run_text(study)); }

const Mark& labelled(const std::vector<Mark>& marks, const std::string& label) {
  const auto found = std::ranges::find(marks, label, &Mark::label);
  REQUIRE(found != marks.end());
  return *found;
}

TEST_CASE("a block's centre and principal axes are marked, with a density or without") {
  for (const std::string density : {"", "material = 'steel'\n"}) {
    const std::vector<Mark> marks =
        marks_of("[mass.m]\n" + density + "parts = [{ shape = 'box', at = [0, 0, 0], size = [10, 20, 30] }]");
    CHECK(norm(labelled(marks, "C").at - Vec3{5, 10, 15}) < 1e-12);
    CHECK(labelled(marks, "C").path == "mass.m");
    // The greatest moment is about the shortest side.
    CHECK(std::abs(labelled(marks, "1").direction.x) == near(1));
    CHECK(std::abs(labelled(marks, "3").direction.z) == near(1));
  }
}

TEST_CASE("no centre is marked where only some parts have a density") {
  CHECK(marks_of("[mass.m]\nparts = [{ shape = 'sphere', center = [0, 0, 0], radius = 1, material = 'steel' },"
                 "{ shape = 'sphere', center = [5, 0, 0], radius = 1 }]")
            .empty());
}

TEST_CASE("a half circle's centroid is marked at 2r/π from its centre") {
  const std::vector<Mark> marks =
      marks_of("[curve.c]\nparts = [{ shape = 'arc', center = [0, 0], radius = 10, from = 0, to = 180 }]");
  CHECK(norm(labelled(marks, "C").at - Vec3{0, 20 / kPi, 0}) < 1e-9);
  CHECK(std::abs(labelled(marks, "1").direction.z) == near(1));
}

}  // namespace
}  // namespace guldin::test
