#include "core/expression.hpp"

#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

double value(const std::string& text, const Dimension& dimension, const Names& names = {}) {
  return Expression(text).evaluate_as(dimension, {}, names);
}

std::string complaint(const std::string& text, const Dimension& dimension = kNumber) {
  return refusal([&] { value(text, dimension); });
}

TEST_CASE("a density is the same however it is spelled") {
  for (const char* text : {"7850 kg/m^3", "7850kg/m3", "7.85 g/cm³", "7850 kg·m⁻³", "7.85 kg/L", "7.85e-9 t/mm^3",
                           "7850 KG/M^3", "7850 kg / m**3", "7.85 g/cc"}) {
    CAPTURE(text);
    CHECK(value(text, kDensity) == near(7.85e-6));
  }
}

TEST_CASE("units have their defined sizes") {
  // The conversions are those of NIST Special Publication 811.
  CHECK(value("1 in²", kArea) == near(645.16));
  CHECK(value("1 lbf", kForce) == near(4.4482216152605));
  CHECK(value("1 ksi", kStress) == near(6.894757, 1e-7));
  CHECK(value("1 lb/in^3", kDensity) == near(2.767990e-5, 1e-6));
  CHECK(value("1 kg*m/s^2", kForce) == near(1));
  CHECK(value("2 kg * 9.81 m/s²", kForce) == near(19.62));
  CHECK(value("180°", kAngle) == near(kPi));
}

TEST_CASE("operators bind as in print") {
  CHECK(value("-2^2", kNumber) == -4);
  CHECK(value("2^3^2", kNumber) == 512);
  CHECK(value("2^-1 + 8/4/2 - 3 - 1", kNumber) == -2.5);
  CHECK(value("6 kN / 2 m", kForce / kLength) == near(3));
  CHECK(value("3/8 in", kLength) == near(9.525));
  CHECK(value("(27 cm^3)^(1/3) + sqrt(4 mm^2)", kLength) == near(32));
  CHECK(value("max(1 in, 2 cm, 3 mm) * cos(60 deg)", kLength) == near(12.7));
}

TEST_CASE("mixed numbers, and feet with inches, are read as a drawing means them") {
  const std::vector<std::pair<std::string, double>> inches{{"2-3/8 in", 2.375},
                                                           {"2 3/8 in", 2.375},
                                                           {"-2-3/8 in", -2.375},
                                                           {"2-3/8in", 2.375},
                                                           {"2-3/8\"", 2.375},
                                                           {"3/8\"", 0.375},
                                                           {"35 ft-6 in", 426},
                                                           {"35 ft 6 in", 426},
                                                           {"35ft 6in", 426},
                                                           {"35 feet 6 inches", 426},
                                                           {"-35 ft-6 in", -426},
                                                           {"35 ft-6 1/2 in", 426.5},
                                                           {"35 ft-6-1/2 in", 426.5},
                                                           {"35 ft-1/2 in", 420.5},
                                                           {"35'-0 1/2\"", 420.5},
                                                           {"35'-6\"", 426},
                                                           {"35'6''", 426},
                                                           {"35′–6″", 426},
                                                           {"12' 3 1/2\"", 147.5},
                                                           {"35'", 420},
                                                           {"1-1/2 ft", 18},
                                                           {"0'-6.25\"", 6.25},
                                                           {"2*2-3/8 in", 4.75},
                                                           {"10 in - 2-3/8 in", 7.625},
                                                           {"35 ft-6 in / 2", 213},
                                                           {"max(1'-1\", 2 3/8 in)", 13},
                                                           {"(2-1/2 in)^2 / 1-1/4 in", 5},
                                                           {"35 ft - 6 in", 414},
                                                           {"2 in - 3/8 in", 1.625},
                                                           {"2 in-3/8 in", 1.625},
                                                           {"(1-1/3)*3 in", 2}};
  for (const auto& typed : inches) {
    CAPTURE(typed.first);
    CHECK(value(typed.first, kLength) == near(25.4 * typed.second));
  }
  CHECK(value("1-1/2 kip", kForce) == near(1.5 * 4448.2216152605));
  CHECK(value("2 - 3/8", kNumber) == 1.625);
  CHECK(value("2 3/8", kNumber) == 2.375);
}

TEST_CASE("what may be one value or a subtraction is refused") {
  for (const char* text : {"2-3/8", "2 -3/8 in", "2- 3/8 in", "2-9/8 in", "35 ft -6 in", "35 ft-6", "35'-6",
                           "3 ft-18 in", "3.5 ft-6 in", "pi/2-1/4 in"}) {
    CAPTURE(text);
    CHECK(contains(complaint(text, kLength), "may be one value or a subtraction"));
  }
  CHECK(contains(complaint("35' - 6\"", kLength), "leave out the spaces"));
  for (const char* text : {"1'000 mm", "35 ft 6", "1 000/3", "2 9/8 in", "5 000 mm", "2½ in", "6\" 2'"}) {
    CAPTURE(text);
    CHECK(contains(complaint(text, kLength), "cannot read"));
  }
}

TEST_CASE("typographic signs are read whole, or refused") {
  CHECK(value("–5\u00A0kN", kForce) == -5000);
  CHECK(value("−5\u202FkN – 1 kN", kForce) == -6000);
  CHECK(value("3 \u00B5m + 4 \u03BCm", kLength) == near(0.007));
  CHECK(value("2 kN·m", kForce * kLength) == 2e6);
  CHECK(contains(complaint("2–3 mm", kLength), "range"));
  CHECK(contains(complaint("5 kN [dead]", kForce), "an operator is missing"));
}

TEST_CASE("the caller's names come first, except in a number's unit") {
  double m = 3;
  const Names names = [&m](std::string_view name) -> std::optional<Quantity> {
    if (name == "m") return Quantity{m, kMass};
    if (name == "section.arm.area") return Quantity{50, kArea};
    return std::nullopt;
  };
  const Expression twice("2*m");
  CHECK(twice.evaluate(names).value == 6);
  m = 4;
  CHECK(twice.evaluate(names).value == 8);
  CHECK(value("2 m * section.arm.area", kVolume, names) == 1e5);
  CHECK(value("5 kg/m^3", kDensity, names) == near(5e-9));
  CHECK(value("8 N / m", kAcceleration, names) == 2);
}

TEST_CASE("bare numbers take the chosen units") {
  Units units;
  units.length = unit_of("Inches", kLength);
  units.mass = unit_of("lb", kMass);
  CHECK(Expression("2").evaluate_as(kLength, units) == near(50.8));
  CHECK(Expression("90").evaluate_as(kAngle, units) == near(kPi / 2));
  CHECK(units.symbol(kMassMoment) == "lb·in²");
  CHECK(units.symbol(kStress) == "N/in²");
  CHECK(contains(refusal([] { unit_of("kg", kLength); }), "mm, cm"));
}

TEST_CASE("a bad expression is refused with its cause") {
  CHECK(contains(complaint("7850", kDensity), "needs its unit"));
  CHECK(contains(complaint("5 kg", kLength), "is a mass, not a length"));
  CHECK(contains(complaint("1 m + 1 kg"), "adds a length and a mass"));
  CHECK(contains(complaint("sin(30)"), "30 deg"));
  CHECK(contains(complaint("7,85 g/cm^3"), "decimals with a point"));
  CHECK(contains(complaint("sqr(4)"), "did you mean 'sqrt'"));
  CHECK(contains(complaint("1/0"), "divides by zero"));
  CHECK(contains(complaint("sqrt(-1)"), "finite"));
  CHECK(contains(complaint("(1 + 2"), "')' is missing"));
  CHECK(contains(complaint(""), "missing"));
  CHECK(contains(complaint(std::string(1000, '(')), "100 levels"));
}

}  // namespace
}  // namespace guldin::test
