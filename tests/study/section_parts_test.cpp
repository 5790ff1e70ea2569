#include <map>
#include <string>

#include "analyses/section/parts/keys.hpp"
#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

struct Sample {
  std::string keys;
  double area;
};

TEST_CASE("each declared shape of a part is built, and has the area of its closed form") {
  const std::string flanged = "height=100, width=50, web=4, flange=6";
  const std::string walled = "height=100, width=50, thickness=2";
  const std::map<std::string, Sample> samples{
      {"profile", {"profile='CHS114.3x5'", kPi * 5 * (114.3 - 5)}},
      {"rectangle", {"width=3, height=4", 12}},
      {"polygon", {"points=[[0, 0], [3, 0], [0, 4]]", 6}},
      {"circle", {"diameter=4", 4 * kPi}},
      {"sector", {"radius=4, from=30, to=120", 4 * kPi}},
      {"ellipse", {"a=3, b=4", 12 * kPi}},
      {"between", {"lower=0, upper='x^2', x=[0, 3]", 9}},
      {"i", {flanged + ", bottom_width=30, bottom_flange=10", 50 * 6 + 30 * 10 + 4 * 84}},
      {"channel", {flanged, 2 * 50 * 6 + 4 * 88}},
      {"tee", {flanged, 50 * 6 + 4 * 94}},
      {"angle", {walled, 2 * (100 + 48)}},
      {"z", {walled, 2 * (100 + 2 * 48)}},
      {"lipped_c", {walled + ", lip=10", 2 * (100 + 2 * 48 + 2 * 8)}},
      {"box", {walled, 100 * 50 - 96 * 46}},
      {"tube", {"diameter=10, thickness=1", 9 * kPi}}};
  for (const TableSpec& shape : section_part_tables()) {
    if (shape.table == "file" || shape.table == "model") continue;
    INFO(shape.table);
    const Sample& sample = samples.at(shape.table);
    const Results results = run_text("[section.s]\ntorsion = false\nparts = [{shape='" + shape.table + "', " +
                                     sample.keys + ", rotate=17, move=[5, 6]}]");
    CHECK(results.values.number("section.s.area") == near(sample.area, 1e-10));
  }
}

TEST_CASE("a part takes only the keys of its own shape") {
  const auto refusal_of = [](const std::string& part) {
    return refusal([&] { run_text("[section.s]\nparts = [" + part + "]"); });
  };
  CHECK(contains(refusal_of("{shape='circle', radius=3, width=2}"), "the key 'width' is unknown"));
  CHECK(contains(refusal_of("{shap='circle', radius=3}"), "did you mean 'shape'"));
  CHECK(contains(refusal_of("{radius=3}"), "it needs 'shape', 'profile' or 'file'"));
}

}  // namespace
}  // namespace guldin::test
