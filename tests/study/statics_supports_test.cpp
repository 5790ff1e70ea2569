// What is taken as upright, as one point, and as settled by stiffness on rough contacts.
#include <fmt/core.h>

#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

const std::string kBeams = R"(units = { length = 'm', force = 'kN' }
every.beam = { e = '200 GPa', area = '50 cm^2', ixx = '5000 cm^4' }
)";

TEST_CASE("a post that is slightly off plumb keeps its section's axes") {
  for (const char* lean : {"1e-5, 0", "-0.002, 0.002", "0, -0.003"}) {
    const Results results = run_text(fmt::format(R"(points = {{ A = [0, 0, 0], B = [{}, 3] }}
member.AB = {{ type = 'beam', e = 1, area = 1e9, ixx = 9, iyy = 1, g = 1, j = 1 }}
support.A.type = 'fixed'
load.B.force = [1e-3, 0, 0])",
                                                 lean));
    CHECK(results.values.number("point.B.ux") == near(1e-3 * 27 / 3, 1e-4));
  }
}

TEST_CASE("named points at one place are one point") {
  const std::string walls =
      kBeams + "beams = ['AB', 'CD']\nsupport = { A.type = 'fixed', D.type = 'fixed' }\nload.C.force = [0, -8]\n";
  const std::string points = "points = { A = [0, 0], B = [4, 0], C = [4, 0], D = [8, 0] }\n";
  const Results rigid = run_text(walls + points);
  CHECK(rigid.values.number("support.A.fy") == near(4000, 1e-9));
  // PL³/192EI
  CHECK(rigid.values.number("point.B.uy") == near(-8e3 * 512e9 / (192 * 1e13), 1e-9));
  CHECK(rigid.values.number("point.C.uy") == rigid.values.number("point.B.uy"));
  // A joint says how they are joined: as two cantilevers.
  const Results pinned = run_text(walls + points + "joint.J = { type = 'pin', at = 'B', between = ['AB', 'CD'] }");
  CHECK(pinned.values.number("point.C.uy") == near(-4e3 * 64e9 / (3 * 1e13), 1e-9));
  CHECK(run_text(walls + "points = { A = [0, 0], B = [4, 0], C = [4.0001, 0], D = [8, 0] }").warnings.has("near-miss"));
}

const std::string kTrestles = kBeams + R"(beams = ['AC']
points = { A = [0, 0], B = [4, 0], C = [8, 0] }
support.A = { type = 'contact', friction = 0.3 }
support.B = { type = 'contact', friction = 0.3 }
support.C = { type = 'contact', friction = 0.3 }
)";

TEST_CASE("stiffness shares a load among rough trestles") {
  const std::string spread = kTrestles + "load.w = { from = 'A', to = 'C', intensity = 2 }\n";
  const Results resting = run_text(spread);
  CHECK(resting.values.number("support.A.fy") == near(3000, 1e-9));
  CHECK(resting.values.number("support.B.fy") == near(10000, 1e-9));
  // A push at one end makes that trestle slip, and the next takes the rest.
  const Results pushed = run_text(spread + "load.A.force = [2, 0]");
  CHECK(pushed.values.number("support.B.fy") == near(10000, 1e-9));
  CHECK(pushed.values.number("support.A.fx") == near(-900, 1e-9));
  CHECK(pushed.values.number("support.B.fx") == near(-1100, 1e-9));
  // A load on one span lifts the far end.
  const Results lifted = run_text(kTrestles + "load.P = { at = [1, 0], force = [0, -8] }");
  CHECK(lifted.values.number("support.A.fy") == near(6000, 1e-9));
  CHECK(lifted.values.text("support.C.state") == "open");
}

TEST_CASE("the feet of a portal spread until friction holds them") {
  const auto portal = [](const std::string& friction) {
    return run_text(kBeams + fmt::format(R"(beams = ['AB', 'BC', 'CD']
points = {{ A = [0, 0], B = [0, 3], C = [6, 3], D = [6, 0] }}
support = {{ A = {{ type = 'contact', {0} }}, D = {{ type = 'contact', {0} }} }}
load.w = {{ from = 'B', to = 'C', intensity = 2 }})",
                                         friction));
  };
  // Between pins the thrust is wL²/(4h·(2h/L + 3)), less a little as the beam shortens.
  CHECK(portal("friction = 0.5").values.number("support.A.fx") == near(1500, 2e-3));
  const Results slipped = portal("friction = 0.1");
  CHECK(slipped.values.number("support.A.fx") == near(600, 1e-9));
  CHECK(is_null_at(slipped, "point.A.ux"));
  const Results jerked = portal("friction = 0.1, kinetic = 0.05");
  CHECK(is_null_at(jerked, "support.A.fx"));
  CHECK(jerked.values.number("support.A.fy") == near(6000, 1e-9));
}

}  // namespace
}  // namespace guldin::test
