#include "study/evaluate/evaluate.hpp"

#include <BRepPrimAPI_MakeBox.hxx>

#include <algorithm>
#include "analyses/mass/request.hpp"
#include "analyses/mass/result.hpp"
#include "analyses/section/result.hpp"
#include "drivers/command.hpp"
#include "geometry/read/read_model.hpp"
#include "study/results/result_spec.hpp"
#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

// 10 × 20 × 30 mm, with a corner at the origin.
Model block() { return model_of(Shape(BRepPrimAPI_MakeBox(10, 20, 30).Shape()), "Block"); }

// Blocks at x = 0, 100 and 200; the last two make up the motor.
Model machine() {
  Model model = block();
  model.tree = {
      {"Machine", "", {}}, {"Block", "base", 0}, {"Motor", "", 0}, {"Block", "rotor", 2}, {"Block", "stator", 2}};
  model.instances.resize(3, model.instances.front());
  for (const std::size_t i : {0, 1, 2}) {
    model.instances[i].placement.shift.x = 100.0 * static_cast<double>(i);
    model.instances[i].node = i == 0 ? 1 : i + 2;
  }
  return model;
}

Study study_of(const std::string& command, const Model& model, const TypedOptions& options) {
  return to_study({command, "", std::make_shared<const Model>(model), options});
}

Results weigh(const Model& model, const TypedOptions& options, const std::vector<Assignment>& rows = {}) {
  if (rows.empty()) return evaluate(study_of("mass", model, options));
  Study study;
  study.model.built = std::make_shared<const Model>(model);
  MassRequest request = mass_request({*std::ranges::find(commands(), "mass", &CommandSpec::name), options}, {});
  request.assignments = rows;
  study.add(mass_task(request));
  return evaluate(study);
}

TEST_CASE("a block has the textbook's mass properties") {
  const Results results =
      weigh(block(), {{"material", {"Steel"}}, {"units", {"cm"}}, {"about", {"-1", "0", "0"}}, {"axis", {"z"}}});
  const Value& mass = *results.values.find("mass");
  const double m = 6000 * 7.85e-6;
  CHECK(mass.number("mass") == near(m));
  CHECK(mass.number("ixx") == near(m * (400 + 900) / 12));
  CHECK(mass.number("ixy_o") == near(m * 15 * 10));
  CHECK(mass.number("i3") == near(m * (100 + 400) / 12));
  CHECK(mass.number("i_axis") == near(m * (100 + 400) / 3));
  CHECK(mass.number("rz") == near(std::sqrt(500.0 / 12)));
  CHECK(results.values.number("model.box.size.2") == near(30));
  CHECK(norm(results.structs.at<MassResult>("mass").total.centre - Vec3{5, 10, 15}) < 1e-12);
  CHECK(results.warnings.list().empty());
  for (const ResultSpec& spec : mass_fields().specs()) {
    const bool is_asked_for = !spec.name.ends_with("_c") && spec.group != mass_fields()["mass_min"].group;
    if (!spec.symbol.empty() && is_asked_for) CHECK(std::isfinite(mass.number(spec.name)));
  }
}

TEST_CASE("a density comes from the table, else the option, else the file, else is unknown") {
  Model model = machine();
  CHECK(weigh(model, {}).warnings.has("no-density"));
  CHECK(std::isnan(weigh(model, {}).values.number("mass.mass")));
  model.parts[0].density = 2e-6;
  CHECK(weigh(model, {}).values.number("mass.mass") == near(0.036));
  const Results mixed = weigh(model, {{"density", {"3 g/cm^3"}}},
                              {{"motor", Material{"", 5e-6}, {}, {}}, {"rotor", Material{"", 7e-6}, {}, {}}});
  CHECK(mixed.values.number("mass.mass") == near(0.006 * (3 + 7 + 5)));
  CHECK(mixed.values.number("mass.cx") == near(5 + (700.0 + 1000) / 15));
  CHECK(mixed.values.number("mass.parts.1.share") == near(7.0 / 15));
}

TEST_CASE("a sub-assembly's known mass is spread over all of it, whichever part is asked for") {
  const std::vector<Assignment> rows{{"Motor", {}, 2.0, {}}, {"Block", Material{"", 1e-5}, {}, {}}};
  const Results all = weigh(machine(), {}, rows);
  CHECK(all.values.number("mass.mass") == near(2.06));
  CHECK(all.values.number("mass.parts.1.count") == 2);
  CHECK(weigh(machine(), {{"part", {"rotor"}}}, rows).values.number("mass.mass") == near(1));
  CHECK(weigh(machine(), {{"part", {"Motor"}}}, rows).values.number("mass.cx") == near(155));
}

TEST_CASE("a stored centroid is compared with the centre that the exporter meant") {
  Model model = machine();
  model.parts.push_back(model.parts[0]);
  model.parts[0].density = 1e-6;
  model.parts[1].density = 2e-6;
  model.instances[2].part = 1;
  model.stored.volume = 18000 / 1.01;
  for (const double x : {105.0, 130.0}) {
    model.stored.centroid = Vec3{x, 10, 15.5};
    const Results results = weigh(model, {{"material", {"steel"}}});
    CHECK(results.values.number("model.stored.deviation.volume") == near(0.01, 1e-10));
    CHECK(results.values.number("model.stored.deviation.centroid") == near(0.5));
    CHECK(results.values.text("model.stored.centroid_of") == (x == 105 ? "volume" : "mass"));
  }
}

TEST_CASE("a part without mass has no centre") {
  const Results results = weigh(machine(), {}, {{"base", {}, 0.0, {}}});
  CHECK(results.values.number("mass.cx") == near(155));
  CHECK(results.values.find("mass.parts.0.cx")->as<std::monostate>() != nullptr);
}

TEST_CASE("without a density the volume's figures stand, and the centre too unless another part has a density") {
  const Results bare = weigh(block(), {{"axis", {"z"}}});
  for (const std::string name : {"mass", "density", "ixx", "ixy", "i1", "izz_o", "i_axis", "tensor", "parts.0.share"}) {
    CHECK_MESSAGE(bare.values.find("mass." + name)->as<std::monostate>() != nullptr, name);
  }
  CHECK(bare.values.number("mass.volume") == near(6000));
  CHECK(bare.values.number("mass.cz") == near(15));
  CHECK(bare.values.number("mass.ixx_v") == near(6000 * (400 + 900) / 12.0));
  CHECK(bare.values.number("mass.r_axis") == near(std::sqrt(500.0 / 3)));
  CHECK(bare.values.list("mass.axes").size() == 3);

  const Results mixed = weigh(machine(), {}, {{"base", Material{"", 1e-6}, {}, {}}});
  CHECK(std::isnan(mixed.values.number("mass.cx")));
  CHECK(std::isnan(mixed.values.number("mass.rx")));
  CHECK(mixed.values.number("mass.cx_v") == near(105));
  CHECK(mixed.values.number("mass.parts.0.mass") == near(0.006));
  CHECK(mixed.values.number("mass.parts.1.cx") == near(155));
  CHECK(mixed.values.list("mass.axes").empty());
}

TEST_CASE("a row whose material has no density does not weigh nothing") {
  const Results results = weigh(machine(), {{"material", {"steel"}}}, {{"Motor", Material{"resin"}, {}, {}}});
  CHECK(std::isnan(results.values.number("mass.mass")));
  CHECK(results.warnings.has("no-density"));
}

TEST_CASE("an unlikely density is doubted where the model stores it, and only noted where the user states it") {
  Model model = block();
  model.parts[0].density = 7.85e-9;
  CHECK(weigh(model, {}).warnings.has("density-doubtful"));
  const Results stated = weigh(model, {{"density", {"1.2 kg/m^3"}}});
  CHECK(stated.warnings.has("density-implausible"));
  CHECK_FALSE(stated.warnings.has("density-doubtful"));
}

TEST_CASE("a name that matches nothing is refused with the nearest") {
  CHECK(contains(refusal([] { weigh(machine(), {{"part", {"Moter"}}}); }), "did you mean 'Motor'"));
  const std::string message = refusal([] { weigh(machine(), {}, {{"Blok", {}, 1.0, {"t.csv", 2}}}); });
  CHECK(contains(message, "t.csv:2: the model has no part 'Blok'; did you mean 'Block'"));
}

TEST_CASE("a section is given in its reference axes") {
  Study study = study_of("section", block(), {{"plane", {"z=7"}}, {"axes_origin", {"5,0"}}, {"axes-angle", {"90"}}});
  const Results results = evaluate(study);
  const Value& section = *results.values.find("section");
  CHECK(section.number("ixx") == near(20 * 1000.0 / 12));
  CHECK(section.number("iyy_o") == near(10 * 8000.0 / 3));
  CHECK(section.number("cx") == near(10));
  const Frame& principal = results.structs.at<SectionResult>("section").principal_axes;
  CHECK(norm(principal.origin - Vec3{5, 10, 7}) < 1e-12);
  CHECK(std::abs(principal.x.x) == near(1));
  CHECK(section.find("ea") == nullptr);
  for (const ResultSpec& spec : section_fields().specs()) {
    if (!spec.symbol.empty()) CHECK(std::isfinite(section.number(spec.name)) == (spec.group != "With its material"));
  }
}

TEST_CASE("a face that is named twice counts once") {
  CHECK(evaluate(study_of("surface", block(), {{"face", {"1", "Face1", "2"}}})).values.number("surface.area") ==
        near(1200));
}

TEST_CASE("bad options are refused by name") {
  const auto complaint = [](const std::string& command, const TypedOptions& options) {
    return refusal([&] { to_study({command, "a.step", nullptr, options}); });
  };
  CHECK(contains(complaint("mass", {{"densty", {"1"}}}), "did you mean 'density'"));
  CHECK(contains(complaint("mass", {{"density", {"7850"}}}), "--density: a density needs its unit"));
  CHECK(contains(complaint("mass", {{"thickness", {"-1"}}}), "greater than zero"));
  CHECK(contains(complaint("mass", {{"material", {"alumnium"}}}), "did you mean 'aluminium'"));
  CHECK(contains(complaint("section", {{"near", {"1,2"}}}), "X,Y,Z"));
  CHECK(contains(complaint("section", {{"plane", {"0,0,0:0,0,0"}}}), "no direction"));
  CHECK(contains(complaint("section", {{"plane", {"z=1"}}, {"face", {"1"}}}), "not both"));
}

}  // namespace
}  // namespace guldin::test
