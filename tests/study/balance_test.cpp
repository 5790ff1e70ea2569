#include "tests/study/weights_support.hpp"

namespace guldin::test {
namespace {

const std::string kDrum = "{ shape = 'cylinder', base = [0, 0, 0], radius = 60, height = 300, mass = 20 }";

std::string rotor(const std::string& parts, const std::string& keys) {
  return "mass.m.parts = [" + parts + "]\n[balance.b]\n" + keys;
}

}  // namespace

TEST_CASE("the example's two planes share each unbalance by the lever rule") {
  const Results results = run_study("examples/rotor.toml");
  const Value& drum = *results.values.find("balance.drum");
  CHECK(drum.number("unbalance") == near(std::hypot(1, 1.5), 1e-9));
  CHECK(drum.number("force") == near(1e-3 * std::hypot(1, 1.5) * std::pow(100 * kPi, 2), 1e-9));
  CHECK(drum.number("corrections.0.mass") == near(std::hypot(2.0 / 3, 0.5) / 50, 1e-9));
  CHECK(drum.number("corrections.0.angle") == near(kPi + std::atan(0.75), 1e-9));
  CHECK(drum.number("corrections.1.mass") == near(std::hypot(1.0 / 3, 1) / 50, 1e-9));
  CHECK(drum.number("corrections.1.angle") == near(kPi + std::atan(3), 1e-9));
}

TEST_CASE("a skew disc has only a couple, of m r² sin 2α / 8") {
  const Results results =
      run_text(rotor("{ shape = 'disc', center = [0, 0, 0], direction = [3, 0, 4], radius = 100, mass = 2 }",
                     "axis = 'z'\nplanes = [-50, 50]\nradius = [80, 40]\nspeed = '10 rad/s'"));
  const double couple = 2 * 100 * 100 * (2 * 0.6 * 0.8) / 8;
  CHECK(results.values.number("balance.b.unbalance") == 0);
  CHECK(is_null_at(results, "balance.b.angle"));
  CHECK(results.warnings.has("no-unbalance"));
  CHECK(results.values.number("balance.b.couple") == near(couple));
  CHECK(results.values.number("balance.b.moment") == near(couple * 100 / 1000));
  CHECK(results.values.number("balance.b.corrections.0.mass") == near(couple / 100 / 80));
  // The rim is high at −x, so the upper plane needs its mass at +x.
  CHECK(norm(vector_at(results, "balance.b.corrections.1.at") - Vec3{40, 0, 50}) < 1e-9);
}

TEST_CASE("one plane cancels the force, and leaves the couple of its offset") {
  const Results results =
      run_text(rotor(kDrum + ", " + bead({0, 50, 100}, 0.02), "axis = 'z'\nplanes = 300\nradius = 40"));
  CHECK(results.values.number("balance.b.corrections.0.mass") == near(1.0 / 40, 1e-9));
  CHECK(results.values.number("balance.b.corrections.0.angle") == near(1.5 * kPi, 1e-9));
  CHECK(results.values.number("balance.b.residual_couple") == near(200, 1e-9));
  CHECK(results.values.find("balance.b.force") == nullptr);
}

TEST_CASE("a balanced rotor needs no mass, and gets no place for one") {
  const Results results = run_text(rotor(kDrum, "axis = 'z'\nplanes = [0, 300]\nradius = 50"));
  CHECK(results.values.number("balance.b.corrections.1.mass") == 0);
  CHECK(is_null_at(results, "balance.b.corrections.1.at"));
}

TEST_CASE("the corrections cancel the centrifugal forces and moments of any rotor, in any unit") {
  for (unsigned seed = 1; seed <= 20; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Vec3 through = dice.within(1000);
    const Vec3 axis = unit(dice.within(1));
    const double unit_size = seed % 2 == 0 ? 25.4 : 1;
    Vec3 force;
    Vec3 moment;
    const auto spin = [&](const Vec3& at, double mass) {
      const Vec3 outward = mass * cross(axis, cross(at - through, axis));
      force += outward;
      moment += cross(at - through, outward);
    };
    std::string parts;
    for (int i = 0; i < 4; ++i) {
      const Vec3 at = through + dice.within(200);
      const double mass = dice.between(1, 5);
      parts += bead(at / unit_size, mass) + ", ";
      spin(at, mass);
    }
    const std::string keys = fmt::format("axis = {{ through = {}, direction = {} }}\nplanes = [9, -4]\nradius = [7, 3]",
                                         toml_point(through / unit_size), toml_point(axis));
    const Results results = run_text((seed % 2 == 0 ? "units.length = 'in'\n" : "") + rotor(parts, keys));
    CHECK(results.values.number("balance.b.unbalance") == near(norm(force), 1e-10));
    CHECK(dot(vector_at(results, "balance.b.corrections.0.at") - through, axis) == near(9 * unit_size, 1e-10));
    for (const std::string path : {"balance.b.corrections.0", "balance.b.corrections.1"}) {
      spin(vector_at(results, path + ".at"), results.values.number(path + ".mass"));
    }
    CHECK(norm(force) < 1e-6);
    CHECK(norm(moment) < 1e-4);
  }
}

TEST_CASE("bad input to a balance is named") {
  const std::string keys = "axis = 'z'\nplanes = [0, 300]\nradius = 50\n";
  check_refused(rotor(kDrum, "axis = 'z'\nplanes = [100, '0.1 m']\nradius = 50"), "planes: the two planes coincide");
  check_refused(rotor(kDrum, "axis = 'z'\nplanes = [0, 1, 2]\nradius = 50"), "one or two places");
  check_refused(rotor(kDrum, "axis = 'z'\nplanes = 0\nradius = [50, 60]"), "one for each plane");
  check_refused(rotor(kDrum, "axis = 'z'\nplanes = 0\nradius = 0"), "balance.b.radius");
  check_refused(rotor(kDrum, keys + "of = 'fan'"), "there is no [mass.fan]");
  check_refused("[balance.b]\n" + keys, "the study has none");
  check_refused("mass.n.parts = [" + kDrum + "]\n" + rotor(kDrum, keys), "it needs 'of'");
  check_refused(rotor("{ name = 'ball', shape = 'sphere', center = [0, 0, 0], radius = 5 }", keys),
                "no density is known for 'ball'");
}

}  // namespace guldin::test
