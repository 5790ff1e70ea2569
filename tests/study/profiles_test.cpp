#include <random>
#include <set>

#include "analyses/listing/listing.hpp"
#include "catalogue/profiles/catalogue.hpp"
#include "catalogue/profiles/designation.hpp"
#include "catalogue/profiles/shapes.hpp"
#include "properties/section.hpp"
#include "tests/support/checks.hpp"

namespace guldin {
namespace {

using test::contains;
using test::near;
using test::refusal;

// What a fillet of unit radius adds to a square corner.
constexpr double kSpandrel = 1 - kPi / 4;

double area_of(const Region& region) { return section_properties(region).area; }

TEST_CASE("catalogue profiles have their published figures") {
  struct Published {
    const char* name;
    double unit;
    double area;
    double ixx;
    double iyy;
    double wpl_x;
    double tolerance;
  };
  for (const Published& row :
       {Published{"IPE300", 10, 53.81, 8356, 603.8, 628.4, 2e-4},
        Published{"HEB200", 10, 78.08, 5696, 2003, 642.5, 3e-4}, Published{"W14X90", 25.4, 26.5, 999, 362, 157, 1e-2},
        Published{"HSS6X4X1/4", 25.4, 4.30, 20.9, 11.1, 8.53, 5e-3},
        Published{"RHS100x50x5", 10, 13.7, 167, 54.3, 42.6, 5e-3},
        Published{"SHS40x40x6.3", 10, 8.07, 14.7, 14.7, 9.90, 5e-3},
        Published{"SHS150x150x4", 10, 23.2, 821, 821, 127, 5e-3},
        Published{"SHS220x220x17.5", 10, 138, 9320, 9320, 1040, 5e-3},
        Published{"CHS114.3x5", 10, 17.2, 257, 257, 59.8, 5e-3}}) {
    INFO(std::string(row.name));
    const SectionProperties section = section_properties(profile_named(row.name).region);
    CHECK(section.area / std::pow(row.unit, 2) == near(row.area, row.tolerance));
    CHECK(section.central.ixx / std::pow(row.unit, 4) == near(row.ixx, row.tolerance));
    CHECK(section.central.iyy / std::pow(row.unit, 4) == near(row.iyy, row.tolerance));
    CHECK(section.plastic.value_or(PlasticProperties{}).wpl_x / std::pow(row.unit, 3) ==
          near(row.wpl_x, row.tolerance));
    CHECK(norm(section.centroid) < 1e-12);
  }
}

TEST_CASE("a rolled beam has the plastic modulus of its closed form") {
  const double arm = 150 - 10.7 - 15 * (10 - 3 * kPi) / (12 - 3 * kPi);
  const double modulus = 150 * 10.7 * 289.3 + 7.1 * 278.6 * 278.6 / 4 + 4 * kSpandrel * 15 * 15 * arm;
  CHECK(section_properties(profile_named("IPE300").region).plastic.value_or(PlasticProperties{}).wpl_x ==
        near(modulus, 1e-14));
}

TEST_CASE("a profile is found however it is typed") {
  const std::vector<std::vector<const char*>> spellings{
      {"IPE300", "ipe 300", "IPE-300", " Ipe 300.0 "},
      {"HEB200", "HE 200 B", "HE200B", "HEB 200", "HE-B 200"},
      {"W12X26", "W12x26", "W 12×26"},
      {"HSS6X4X1/4", "HSS 6x4x.25", "hss6 x 4 x 0.250", "HSS6x4x¼"},
      {"HSS3-1/2X2-1/2X1/4", "HSS 3 1/2 x 2 1/2 x 1/4", "HSS3.5x2.5x.25", "HSS3½x2½x¼"},
      {"HSS4X4X5/16", "HSS4x4x.313", "HSS4x4x.3125"},
      {"RHS100x50x5", "RHS100x50x5.0", "RHS 100/50/5", "rhs 100*50*5"},
      {"SHS50x50x5", "SHS 50x5", "RHS50x50x5"},
      {"CHS114.3x5", "CHS 114,3x5", "CHS Ø114.3 x 5.0"}};
  for (const auto& names : spellings) {
    for (const std::string name : names) {
      CAPTURE(name);
      CHECK(looks_like_profile(name));
      CHECK(profile_named(name).name == std::string(names.front()));
    }
  }
  for (const char* file : {"IPE300.dxf", "w12.step", "ipe/300", "part1", "w", "", "12"})
    CHECK(!looks_like_profile(file));
}

TEST_CASE("every profile answers to its own name, also without hyphens") {
  std::set<std::string> seen;
  for (const Profile& profile : profiles_matching("")) {
    CHECK(seen.insert(compact_name(profile.name)).second);
    CHECK(profile_named(compact_name(profile.name)).name == profile.name);
  }
  CHECK(seen.size() > 1168);
}

TEST_CASE("an unknown size lists the nearest") {
  CHECK(contains(refusal([] { profile_named("IPE310"); }), "IPE300 and IPE330"));
  CHECK(contains(refusal([] { profile_named("W12x27"); }), "are W12X26"));
  CHECK(contains(refusal([] { profile_named("RHS50x100x5"); }), "are RHS100x50x5"));
  CHECK(contains(refusal([] { profile_named("UPN200"); }), "it holds IPE"));
}

TEST_CASE("the catalogue is listed by a pattern") {
  CHECK(profiles_matching("ipe").size() == 18);
  CHECK(profiles_matching("HE*200").size() == 3);
  const Results results = list_profiles("HE 100 A", {});
  CHECK(results.values.list("profiles").size() == 1);
  CHECK(results.values.number("profiles.0.dimensions.height") == 96);
  CHECK(1000 * results.values.number("profiles.0.mass_per_length") == near(16.7, 3e-3));
}

TEST_CASE("beam shapes have the areas of their closed forms") {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> share(0.5, 1);
  for (int trial = 0; trial < 10; ++trial) {
    const double h = 300 * share(random);
    const double b = 150 * share(random);
    const double w = 8 * share(random);
    const double t = 12 * share(random);
    const double root = 10 * share(random);
    const double toe = 5 * share(random);
    const double fillets = kSpandrel * (root * root - toe * toe);
    const Flanged flanged{h, b, w, t, root, toe};
    CHECK(area_of(i_shape(flanged, 2 * b, 2 * t)) == near(5 * b * t + (h - 3 * t) * w + 4 * fillets));
    CHECK(area_of(channel_shape(flanged)) == near(2 * b * t + (h - 2 * t) * w + 2 * fillets));
    CHECK(area_of(tee_shape(flanged)) == near(b * t + (h - t) * w + 2 * fillets));
    CHECK(area_of(angle_shape({h, b, t, root, toe})) == near((h + b - t) * t + fillets - kSpandrel * toe * toe));
    const double bend = kSpandrel * ((toe + w) * (toe + w) - toe * toe);
    const Walled walled{h, b, w, {}, toe};
    CHECK(area_of(lipped_c_shape(walled, 30)) == near((h + 2 * b + 60 - 4 * w) * w - 4 * bend));
    CHECK(area_of(z_shape(walled, 30)) == near((h + 2 * b + 60 - 4 * w) * w - 4 * bend));
    CHECK(area_of(z_shape(walled, 0)) == near((h + 2 * b - 2 * w) * w - 2 * bend));
    CHECK(section_properties(z_shape(walled, 0)).central.ixy > 0);
    CHECK(area_of(box_shape(walled)) == near((2 * h + 2 * b - 4 * w) * w - 4 * bend));
    CHECK(area_of(tube_shape(h, w)) == near(kPi * (h - w) * w));
  }
}

TEST_CASE("roundings may take a whole side") {
  const Region round = box_shape({100, 100, 10, 50});
  CHECK(round.loops.front().size() == 4);
  CHECK(area_of(round) == near(kPi * 900));
  CHECK(area_of(angle_shape({60, 60, 6, 0, 6})) == near(114 * 6 - 72 * kSpandrel));
}

TEST_CASE("impossible dimensions are refused by name") {
  CHECK(contains(refusal([] { i_shape({100, 50, 60, 5}); }), "'web' (60 mm) must be less than 'width' (50 mm)"));
  CHECK(contains(refusal([] { i_shape({100, 50, 5, 50}); }), "'flange'"));
  CHECK(contains(refusal([] { i_shape({100, 50, 5, 5, 30}); }), "'root_radius' is too large"));
  CHECK(contains(refusal([] { angle_shape({60, 60, 6, 0, 7}); }), "'toe_radius' is too large"));
  CHECK(contains(refusal([] { lipped_c_shape({100, 50, 2}, 50); }), "'lip'"));
  CHECK(contains(refusal([] { box_shape({100, 100, 2, 30, 1}); }), "cuts through the corner"));
  CHECK(contains(refusal([] { tube_shape(10, 5); }), "'diameter'"));
}

}  // namespace
}  // namespace guldin
