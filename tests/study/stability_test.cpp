// Buckling of whole frames, and free motions that grow. The closed forms are Timoshenko and Gere's.
#include <fmt/core.h>

#include <cmath>
#include <functional>
#include <random>

#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

constexpr double kRigidity = 210000 * 3e6;
constexpr double kHeight = 4000;
constexpr double kLoad = 90000;
constexpr double kEuler = kPi * kPi * kRigidity / (kHeight * kHeight) / kLoad;  // the factor between pinned ends

const std::string kBeams = "gravity = false\nevery.beam = { e = 210000, area = 5000, ixx = 3e6 }\n";
const std::string kColumn = kBeams + "beams = ['AB']\npoints = { A = [0, 0], B = [0, 4000] }\n";
const std::string kPress = "load.P = { at = 'B', force = [0, -90000] }\n";

double factor_of(const Results& results) { return results.values.number("statics.member_buckling_factor"); }
double factor_of(const std::string& study) { return factor_of(run_text(study)); }

// Where a function that is negative at `low` and positive at `high` crosses 0.
double root_of(const std::function<double(double)>& function, double low, double high) {
  for (int step = 0; step < 100; ++step) (function((low + high) / 2) < 0 ? low : high) = (low + high) / 2;
  return low;
}

// For kL = x.
double factor_at(double x) { return kEuler * x * x / (kPi * kPi); }

TEST_CASE("stability: a flagpole's factor does not depend on how it is divided, moved or turned") {
  std::mt19937 random(14);
  std::uniform_real_distribution<double> share(0.05, 0.95);
  for (int trial = 0; trial < 6; ++trial) {
    const Vec2 along{std::cos(7 * share(random)), 0};
    const Vec2 up{along.x, std::sqrt(1 - along.x * along.x)};
    const Vec2 foot{1e4 * share(random), -3e3};
    const Vec2 middle = foot + kHeight * share(random) * up;
    const Vec2 head = foot + kHeight * up;
    const Results results = run_text(kBeams + fmt::format(R"(beams = ['AM', 'BM']
points = {{ A = [{}, {}], M = [{}, {}], B = [{}, {}] }}
support.A.type = 'fixed'
load.P = {{ at = 'B', force = [{}, {}] }})",
                                                          foot.x, foot.y, middle.x, middle.y, head.x, head.y,
                                                          -kLoad * up.x, -kLoad * up.y));
    CHECK(factor_of(results) == near(kEuler / 4, 1e-7));
    CHECK(results.values.number("member.AM.buckling_factor") == near(kEuler / 4, 1e-7));
    CHECK(results.values.number("member.BM.buckling_factor") == near(kEuler / 4, 1e-7));
  }
}

TEST_CASE("stability: the axial force may vary along a member") {
  const std::string fixed = kColumn + "support.A.type = 'fixed'\n";
  // Greenhill's column: qL³/EI = 7.837347.
  CHECK(factor_of(fixed + "load.w = { from = 'A', to = 'B', intensity = 22.5 }") ==
        near(7.8373474 * kEuler / (kPi * kPi), 1e-6));
  CHECK(factor_of(fixed + "load.P = { at = [0, 3000], force = [0, -90000] }") == near(kEuler / 4 * 16 / 9, 1e-6));
}

TEST_CASE("stability: a portal sways") {
  // With rigid axes, x·tan x = 6·(I/L of the beam)/(I/L of a column).
  const double x = root_of([](double y) { return y * std::tan(y) - 4; }, 0, 1.57);
  CHECK(factor_of(R"(beams = ['AB', 'BC', 'CD']
every.beam = { e = 210000, area = 1e9, ixx = 3e6 }
points = { A = [0, 0], B = [0, 4000], C = [6000, 4000], D = [6000, 0] }
support = { A.type = 'pin', D.type = 'pin' }
load.Q = { at = 'C', force = [0, -90000] }
)" + kPress) == near(factor_at(x), 1e-6));
}

TEST_CASE("stability: a slender tie stiffens the joint at which it is fixed") {
  // A strut and a tie in line, fixed to each other over a roller, carry half of the load each. The sum of their
  // stiffnesses against turning there vanishes; the tie's bending keeps to a thin layer at its end.
  const double ratio = 1e-4;
  const auto softness = [&](double x) {
    const double y = x / std::sqrt(ratio);
    return -(x * x / (1 - x / std::tan(x)) + ratio * y * y / (y / std::tanh(y) - 1));
  };
  const Results results = run_text(kBeams + R"(beams = ['AM', 'MB']
member.BC = { type = 'beam', ixx = 300 }
points = { A = [0, 0], M = [0, 2000], B = [0, 4000], C = [0, 8000] }
support = { A.type = 'pin', B.holds = ['x'], C.type = 'pin' }
load.P = { at = 'B', force = [0, -180000] })");
  CHECK(factor_of(results) == near(factor_at(root_of(softness, kPi, 4)), 1e-5));
}

TEST_CASE("stability: in space a column buckles about its weakest axis, however that is turned") {
  const std::string pole = R"(gravity = false
points = { A = [0, 0, 0], B = [0, 0, 1000] }
support.A.type = 'fixed'
load.P = { at = 'B', force = [0, 0, -1000] }
member.AB = { type = 'beam', section = 's', e = 210000, up = [1, 2, 0] }
)";
  const double expected = kPi * kPi * 210000 * (40 * 1000.0 / 12) / 4e6 / 1000;
  CHECK(factor_of(pole + "section.s.parts = [{ shape = 'rectangle', width = 10, height = 40 }]") ==
        near(expected, 1e-6));
  CHECK(factor_of(pole + "section.s.parts = [{ shape = 'polygon', points = [[0, 0], [32, 24], [26, 32], [-6, 8]] }]") ==
        near(expected, 1e-6));
}

TEST_CASE("stability: a plane column that is drawn in two members still buckles out of its plane") {
  const Results results = run_text(R"(beams = ['AM', 'MB']
every.beam = { e = 210000, area = 5000, ixx = 3e7, iyy = 3e6 }
points = { A = [0, 0], M = [0, 1500], B = [0, 4000] }
support = { A.type = 'pin', B.holds = ['x'] }
)" + kPress);
  CHECK(factor_of(results) == near(kEuler, 1e-6));
  CHECK(results.values.number("member.AM.buckling_factor") == near(kEuler, 1e-6));
}

TEST_CASE("stability: no bracket, slight kink or fixed joint holds a plane column in its plane") {
  const auto column = [](const std::string& members, const std::string& points, const std::string& rest = "") {
    return factor_of(members + "\nevery.beam = { e = 210000, area = 5000, ixx = 3e7, iyy = 3e6 }\n" +
                     "every.bar = { e = 210000, area = 5000, ixx = 3e7 }\n" + "points = { A = [0, 0], B = [0, 4000], " +
                     points + " }\n" + "support.A.type = 'pin'\nsupport.B.holds = ['x']\n" + kPress + rest);
  };
  const std::string bracket = "M = [0, 2000], K = [300, 2000], L = [300, 2200]";
  CHECK(column("beams = ['AM', 'MB', 'MK', 'KL']", bracket) == near(kEuler, 1e-6));
  CHECK(column("beams = ['AM', 'MB']", bracket, "body.lamp.points = ['M', 'K']") == near(kEuler, 1e-6));
  CHECK(column("beams = ['AM', 'MB']", "M = [8, 2000]") == near(kEuler, 1e-4));
  CHECK(column("beams = ['AM', 'NB']", "M = [0, 2000], N = [0, 2000]",
               "joint.splice = { type = 'fixed', at = 'M', between = ['AM', 'NB'] }") == near(kEuler, 1e-6));
  CHECK(column("beams = ['AM', 'MB']\nbars = ['MK']", bracket, "support.K.type = 'pin'") == near(4 * kEuler, 1e-4));
}

TEST_CASE("stability: each member has the factor of the first mode that it takes part in") {
  const Results results = run_text(kBeams + R"(beams = ['AB', 'CD', 'EF']
points = { A = [0, 0], B = [0, 4000], C = [900, 0], D = [900, 2500], E = [1800, 0], F = [1800, 4000] }
support = { A.type = 'fixed', C.type = 'fixed', E.type = 'pin', F.holds = ['x'] }
load = { B.force = [0, -90000], D.force = [0, -90000], F.force = [0, -90000] })");
  CHECK(results.values.number("member.AB.buckling_factor") == near(kEuler / 4, 1e-6));
  CHECK(results.values.number("member.CD.buckling_factor") == near(kEuler / 4 * 1.6 * 1.6, 1e-6));
  CHECK(results.values.number("member.EF.buckling_factor") == near(kEuler, 1e-6));
}

TEST_CASE("stability: a spring or a bar holds a rigid post up to its stiffness times the height") {
  const std::string post = kPress + R"(points = { A = [0, 0], B = [0, 4000], C = [1000, 4000] }
body.post.points = ['A', 'B']
support = { A.type = 'pin', C.type = 'pin' }
)";
  const Results held = run_text(post + "member.BC = { type = 'spring', stiffness = 45, free_length = 1000 }");
  CHECK(factor_of(held) == near(2, 1e-9));
  CHECK(!held.warnings.has("unstable"));
  // A spring's force is given, so the post's swaying is a free motion.
  const Results weak = run_text(post + "member.BC = { type = 'spring', stiffness = 22, free_length = 1000 }");
  CHECK(weak.warnings.has("unstable"));
  CHECK(weak.passed);
  CHECK(is_null_at(run_text(post + "bars = ['BC']"), "statics.member_buckling_factor"));
  const Results soft = run_text(post + "member.BC = { e = 1000, area = 9 }");
  CHECK(factor_of(soft) == near(0.4, 1e-9));
  CHECK(soft.values.text("statics.failure") == "buckling");
}

TEST_CASE("stability: of slack guys, only the one that the mode tightens holds") {
  const std::string pole = kBeams + kPress + R"(beams = ['AB']
every.cable = { e = 10000, area = 3 }
points = { A = [0, 0], B = [0, 4000], L = [-1000, 4000], R = [1000, 4000] }
support = { A.type = 'fixed', L.type = 'pin', R.type = 'pin' }
)";
  // A spring k at the head: tan x = x − x³·EI/(k·L³).
  const double give = kRigidity / (30 * std::pow(kHeight, 3));
  const double x = root_of([&](double y) { return std::tan(y) - y + y * y * y * give; }, 1.571, 4.49);
  CHECK(factor_of(pole + "cables = ['LB', 'RB']") == near(factor_at(x), 1e-6));
  CHECK(factor_of(pole + "cables = ['LB']") == near(kEuler / 4, 1e-6));
}

TEST_CASE("stability: the factor is null where it depends on a stiffness that is not given") {
  const std::string jib = kBeams + kPress + R"(beams = ['AB']
points = { A = [0, 0], B = [4000, 0], C = [0, 4000] }
support = { A.type = 'pin', C.type = 'pin' }
check.stiff.that = 'member.AB.buckling_factor > 2'
)";
  const Results open = run_text(jib + "cables = ['BC']");
  CHECK(is_null_at(open, "statics.member_buckling_factor"));
  CHECK(open.warnings.has("buckling-unsettled"));
  const Results known = run_text(jib + "member.BC = { type = 'cable', e = 210000, area = 500 }");
  CHECK(factor_of(known) == near(kEuler, 1e-6));
  CHECK(known.passed);
  // A flagpole's mode does not stretch it.
  CHECK(factor_of(kPress + R"(member.AB = { type = 'beam', e = 210000, ixx = 3e6 }
points = { A = [0, 0], B = [0, 4000] }
support.A.type = 'fixed')") == near(kEuler / 4, 1e-6));
}

TEST_CASE("stability: what buckles has no equilibrium, and keeps its forces") {
  const Results results = run_text(kColumn + "support.A.type = 'fixed'\nload.P = { at = 'B', force = [0, -180000] }");
  CHECK(!results.passed);
  CHECK(results.values.text("statics.status") == "no-equilibrium");
  CHECK(results.values.text("statics.failure") == "buckling");
  CHECK(contains(results.values.text("statics.words"), "member AB buckles at 0.54 times these loads"));
  CHECK(results.values.number("member.AB.axial") == near(-180000));
  CHECK(std::abs(results.values.number("statics.motions.0.points.B.0")) == near(1, 1e-6));
}

TEST_CASE("stability: a study with combinations buckles only if one of them does") {
  const std::string pole = kColumn + kPress + R"(support.A.type = 'fixed'
load.Q = { at = 'B', force = [0, -90000] }
combination.one.factors = { P = 1 }
)";
  const Results apart = run_text(pole + "combination.other.factors = { Q = 0.5 }");
  CHECK(apart.passed);
  CHECK(factor_of(apart) == near(kEuler / 8, 1e-6));
  CHECK(apart.values.number("combination.other.statics.member_buckling_factor") == near(kEuler / 2, 1e-6));
  const Results heavy = run_text(pole + "combination.other.factors = { Q = 1.5 }");
  CHECK(!heavy.passed);
  CHECK(heavy.values.text("combination.other.statics.failure") == "buckling");
  CHECK(heavy.warnings.list().back().path == "combination.other");
}

TEST_CASE("stability: a range ends where the frame buckles") {
  const Results results = run_text(kColumn + R"(support.A.type = 'fixed'
parameters.P = '1000 N'
load.P = { at = 'B', force = [0, '-P'] }
range.P.within = ['0 N', '500 kN'])");
  CHECK(results.values.number("range.P.max") == near(kLoad * kEuler / 4, 1e-7));
  CHECK(results.values.text("range.P.max_limit") == "buckling");
}

TEST_CASE("stability: a column on one pin is unstable, and a pendulum is not") {
  const Results column = run_text(kColumn + kPress + "support.A.type = 'pin'");
  CHECK(column.passed);
  CHECK(column.warnings.has("unstable"));
  CHECK(factor_of(column) == near(kEuler, 1e-6));
  CHECK(!run_text(kColumn + "support.B.type = 'pin'\nload.A.force = [0, -9]").warnings.has("unstable"));
  // A seesaw, with its load on an arm above or below the pivot.
  const std::string seesaw =
      kBeams + "beams = ['AB']\npoints = { A = [-900, 0], M = [0, 0], B = [900, 0] }\nsupport.M.type = 'pin'\n";
  CHECK(run_text(seesaw + "load.P = { at = [0, 100], on = 'AB', force = [0, -9] }").warnings.has("unstable"));
  CHECK(!run_text(seesaw + "load.P = { at = [0, -100], on = 'AB', force = [0, -9] }").warnings.has("unstable"));
}

TEST_CASE("stability: crossed slack cables steady a bay, and one alone does not") {
  const std::string bay = R"(bars = ['AB', 'BC', 'CD']
points = { A = [0, 0], B = [0, 3], C = [4, 3], D = [4, 0] }
support = { A.type = 'pin', D.type = 'pin' }
load.B.force = [0, -12]
)";
  CHECK(!run_text(bay + "cables = ['AC', 'BD']").warnings.has("unstable"));
  CHECK(run_text(bay + "cables = ['AC']").warnings.has("unstable"));
}

TEST_CASE("stability: a sling rolls over if its load is too high") {
  const auto failure = [](const std::string& study, double height) {
    return run_text(fmt::format(fmt::runtime(study), height)).values.text("statics.failure");
  };
  // On two legs in space, the limit is the line between the lugs.
  const std::string skid = R"(cables = ['HA', 'HB']
points = {{ H = [0, 0, 1500], A = [-1000, 0, 0], B = [1000, 0, 0] }}
body.skid = {{ points = ['A', 'B'], mass = 800, center = [0, 0, {}] }}
support.H.type = 'pin')";
  CHECK(failure(skid, 1) == "unstable");
  CHECK(failure(skid, 0).empty());
  CHECK(failure(skid, -1).empty());
  // On four, whose forces are unknown, it is the hook.
  const std::string crate = R"(cables = ['HA', 'HB', 'HC', 'HD']
points = {{ H = [0, 0, 1500], A = [-900, -500, 0], B = [900, -500, 0], C = [900, 500, 0], D = [-900, 500, 0] }}
body.crate = {{ points = ['A', 'B', 'C', 'D'], mass = 800, center = [0, 0, {}] }}
support.H.type = 'pin')";
  CHECK(failure(crate, 1501) == "unstable");
  CHECK(failure(crate, 1499).empty());
  // A bent spreader of beams, which can also turn about the vertical.
  const std::string spreader = R"(cables = ['HA', 'HB']
beams = ['AM', 'MB']
points = {{ H = [0, 0, 1500], A = [-600, -800, 0], B = [600, 800, 0], M = [0, 0, {}] }}
load.M.force = [0, 0, -50]
support.H.type = 'pin')";
  CHECK(failure(spreader, 300) == "unstable");
  CHECK(failure(spreader, -300).empty());
}

TEST_CASE("stability: a ball rests in a smooth groove, where a plank would slide off") {
  const std::string groove = R"(support.L = { type = 'contact', on = 'b', at = [-30, 0], normal = [3, 4] }
support.R = { type = 'contact', on = 'b', at = [30, 0], normal = [-3, 4] }
)";
  CHECK(!run_text(groove + "body.b = { weight = 10, center = [0, 40] }").warnings.has("unstable"));
  CHECK(!run_text(groove + R"(points = { L = [-30, 0], R = [30, 0], O = [0, 40] }
body.b = { points = ['L', 'R', 'O'], weight = 10, center = 'O' })")
             .warnings.has("unstable"));
  // Its ends slide on straight faces, so its middle is at its highest.
  CHECK(run_text(groove + "body.b = { weight = 10, center = [0, 0] }").warnings.has("unstable"));
}

}  // namespace
}  // namespace guldin::test
