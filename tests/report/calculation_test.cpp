#include <algorithm>
#include <filesystem>

#include "analyses/cut/result.hpp"
#include "analyses/scan/result.hpp"
#include "drivers/list.hpp"
#include "report/head.hpp"
#include "report/presenter.hpp"
#include "report/use.hpp"
#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

using Texts = std::vector<std::string>;

std::vector<Block> report_of(const Results& results) { return to_report(presentation(), results).blocks; }

Texts headings(const std::vector<Block>& blocks, bool of_chapters) {
  Texts texts;
  for (const Block& block : blocks) {
    const auto* heading = std::get_if<Heading>(&block);
    if (heading != nullptr && heading->is_chapter == of_chapters) texts.push_back(heading->text);
  }
  return texts;
}

// A line for each note, and for each row with "|" after each cell. Without a name, of all chapters.
std::string chapter(const std::vector<Block>& blocks, const std::string& name = "") {
  std::string text;
  bool is_inside = false;
  for (const Block& block : blocks) {
    const auto* heading = std::get_if<Heading>(&block);
    if (heading != nullptr && heading->is_chapter) is_inside = name.empty() || heading->text == name;
    if (!is_inside) continue;
    if (const auto* note = std::get_if<Note>(&block)) text += note->text + "\n";
    const auto* table = std::get_if<Table>(&block);
    if (table == nullptr) continue;
    for (const Row& row : table->rows) {
      for (const Cell& cell : row.cells) text += cell.text + "|";
      text += "\n";
    }
  }
  return text;
}

void check_says(const std::string& text, const Texts& parts) {
  for (const std::string& part : parts) CHECK_MESSAGE(contains(text, part), part, " is not in ", text);
}

std::string checked(const std::string& that, const std::string& more = "") {
  return chapter(report_of(run_text("[parameters]\nb = '20 mm'\nm = 3\nlow = '-5 mm'\n[section.s]\nparts = [{shape = "
                                    "'rectangle', at = [0, 0], width = 20, height = 30}]\n" +
                                    more + "[check.c]\nthat = '" + that + "'")),
                 "Checks");
}

// The bar AC rises 3 in 5, so a load P at C pulls it with 5P/3, and pushes the level bar BC with 4P/3.
const char* const kBracket = R"(
units = {force = 'kN'}
[parameters]
P = '6 kN'
[material.plain]
e = '200 GPa'
yield = '250 MPa'
[points]
A = [0, 300]
B = [0, 0]
C = [400, 0]
[member]
AC = {type = 'bar', area = 100, material = 'plain'}
BC = {type = 'bar', area = 400, ixx = 1e6, material = 'plain'}
[support]
A = {type = 'pin'}
B = {type = 'pin'}
[load]
hook = {at = 'C', force = [0, '-P'], case = 'live'}
[combination]
light.factors.live = 0.5
heavy.factors.live = 1.5
[check]
tie.that = 'member.AC.axial <= 20 kN'
strut.that = 'member.BC.safety_factor >= 2'
)";

// Its steps are at x = 130 and 170, where it goes from 32 to 40 thick and back.
std::string shaft(const std::string& tables) {
  return "model = '" + std::filesystem::absolute("examples/parts/stepped-shaft.step").string() +
         "'\ngravity = false\nelastic = false\n[body.shaft]\npart = true\nmaterial = 'S355'\n"
         "[support.wall]\ntype = 'fixed'\nface = {near = [0, 0, 0]}\n"
         "[load.pull]\nface = {near = [350, 0, 0]}\nforce = [1000, 0, 0]\n" +
         tables;
}

TEST_CASE("use is the demand over the capacity, whichever side the limit is on") {
  const auto share = [](double value, double limit, bool is_upper) {
    return use_of(value, limit, is_upper).value().share();
  };
  CHECK(share(150, 200, true) == 0.75);
  CHECK(share(2, 1.5, false) == 0.75);
  CHECK(share(-30, -40, false) == 0.75);
  CHECK(share(-40, -30, true) == 0.75);
  CHECK(share(1, 2, false) == 2);
  CHECK(share(kInfinity, 2, false) == 0);
  CHECK(!use_of(5, 0, false));
  CHECK(!use_of(-500, 200, true));
  CHECK(!use_of(0, 2, false));
  CHECK(!use_of(std::nan(""), 2, true));
  CHECK(use_cell(1.00001).text == "100.1");
  CHECK(use_cell(1 + 1e-12).text == "100");
  CHECK(use_cell(0.6).text == "60");
}

TEST_CASE("a frame's calculation has its chapters in order, its inputs, and what governs") {
  const std::vector<Block> blocks = report_of(run_text(kBracket));
  CHECK(headings(blocks, true) == Texts{"Verdict", "Model", "Inputs", "Assumptions", "Results", "Checks", "Sources"});
  // Under 9 kN, AC has 15 kN and 150 MPa, and BC has 12 kN and 30 MPa.
  check_says(chapter(blocks, "Verdict"), {"Governing check|tie: ", "Governing combination|heavy|", "Use|75 %",
                                          "AC under heavy, at 60 % of its strength (yield)"});
  check_says(chapter(blocks, "Inputs"),
             {"P|6|kN|\nplain|", "|given with the input|", "AC|bar|A|C|500|1|", "2|plain|400|1000000|200000|",
              "A|pin|A|(0, 300)|along x and y|", "hook|live|C|force (0, -6) kN|", "heavy|1.5 × live|"});
  check_says(chapter(blocks, "Results"), {"AC|heavy|15|150|60|yield|", "BC|heavy|-12|30|12|yield|"});
  check_says(chapter(blocks, "Checks"), {"With numbers|15 kN ≤ 20 kN|", "2 / 8.33333 = 24 %"});
  check_says(chapter(blocks, "Assumptions"), {"not a design code's checks", "lateral-torsional"});
  const std::string all = chapter(blocks);
  for (const char* once : {"P|6|kN|", "1.5 × live", "Signs:", "member.BC.safety_factor"}) {
    CHECK(contains(all, once));
    CHECK(all.find(once) == all.rfind(once));
  }
}

TEST_CASE("a member whose strength is unknown has no use") {
  std::string study = kBracket;
  study.replace(study.find("area = 100, material = 'plain'"), 30, "area = 100");
  const std::vector<Block> blocks = report_of(run_text(study));
  check_says(chapter(blocks, "Results"), {"AC|heavy|15|150|—||"});
  check_says(chapter(blocks, "Verdict"), {"BC under heavy, at 12 %", "the use of some others is unknown"});
}

TEST_CASE("empty chapters are left out, and a mass follows what was asked of it") {
  CHECK(headings(report_of(run_text("[parameters]\na = 1")), true) == Texts{"Inputs", "Assumptions", "Sources"});
  const Texts topics = headings(report_of(run_study("examples/cabinet.toml")), false);
  REQUIRE(topics.size() == 2);
  CHECK(topics[0].starts_with("Tipping"));
  CHECK(topics[1].starts_with("Mass"));
}

TEST_CASE("a check has its numbers put in") {
  check_says(checked("section.s.area / b^2 >= 1"), {"(600 mm²) / (20 mm)^2 ≥ 1|", "That is|1.5 ≥ 1|", "= 66.7 %"});
  check_says(checked("400 > section.s.area"), {"400 > 600 mm²|", "600 mm² < 400 mm², which does not hold", "= 150 %"});
  check_says(checked("section.s.area ≤ abs(low) * b * 12"), {"600 mm² ≤ abs(-5 mm) * (20 mm) * 12|", "= 50 %"});
  check_says(checked("value.v.value <= 40", "[value.v]\nis = 'section.s.area / b'\n"),
             {"value.v.value = section.s.area / b = (600 mm²) / (20 mm) = 30 mm|", "= 75 %"});
  // The m after a number is the metre, and the other is the parameter.
  check_says(checked("section.s.perimeter <= m * 1 m"), {"With numbers|100 mm ≤ 3000 mm|"});
  CHECK(!contains(checked("section.s.area >= 0"), "Use|"));
}

TEST_CASE("a check on what is unknown has a reason, and no use") {
  const std::string text =
      checked("mass.w.mass <= 1 kg", "[mass.w]\nparts = [{shape = 'box', at = [0, 0, 0], size = [1, 2, 3]}]\n");
  check_says(text, {"FAILED|because mass.w.mass"});
  CHECK(!contains(text, "Use|"));
  CHECK(!contains(text, "With numbers"));
}

TEST_CASE("a material's source tells built-in figures from stated ones") {
  const auto inputs = [](const std::string& material) {
    return chapter(report_of(run_text("[material.own]\nbased_on = 'S355'\nyield = 300\n[section.r]\nprofile = "
                                      "'IPE80'\ntorsion = false\n[section.s]\nprofile = 'IPE300'\n"
                                      "torsion = false\nmaterial = '" +
                                      material + "'")),
                   "Inputs");
  };
  check_says(inputs("S355"), {"|built in: structural steel, EN 10025-2|", "355 to 16, 345 to 40"});
  check_says(inputs("own"), {"|300|", "|given with the input, based on"});
}

TEST_CASE("a modelled body is drawn shaded, with its support and its load labelled") {
  const std::vector<Block> blocks = report_of(run_text(shaft("")));
  int figures = 0;
  for (const Block& block : blocks) {
    const auto* figure = std::get_if<Figure>(&block);
    if (figure == nullptr || contains(figure->caption, "polygon")) continue;
    std::vector<Colour> fills;
    std::string labels;
    for (const auto& item : figure->items) {
      if (const auto* text = std::get_if<FigureText>(&item)) labels += text->text + "|";
      if (const auto* path = std::get_if<FigurePath>(&item); path != nullptr && path->fill)
        fills.push_back(*path->fill);
    }
    CHECK(fills.size() > 8);
    CHECK(std::ranges::count(fills, ink::kMaterial) == 0);
    check_says(labels, {"pull = 1000 N|", figures == 0 ? "wall: fixed|" : "wall x = 1000 N|"});
    ++figures;
  }
  CHECK(figures == 2);
}

TEST_CASE("charts have both sides of a shoulder, and the table has the worst plane") {
  // No station lies in a step.
  const Results results =
      run_text(shaft("[cut.c]\nfrom = [0, 0, 0]\nto = [320, 0, 0]\ncount = 3\n"
                     "[scan.s]\nalong = 'x'\ncount = 3\ntorsion = false\n"));
  const auto check_step = [](const auto& profile, const auto& area_of) {
    const auto after = std::ranges::find_if(profile, [](const auto& one) { return one.position > 170; });
    REQUIRE((after != profile.begin() && after != profile.end()));
    CHECK(after->position - (after - 1)->position < 0.01);
    CHECK(area_of(*(after - 1)) == doctest::Approx(kPi * 20 * 20));
    CHECK(area_of(*after) == doctest::Approx(kPi * 16 * 16));
  };
  check_step(results.structs.at<CutResults>("cut.c").front().profile, [](const CutStation& one) { return one.area; });
  check_step(results.structs.at<ScanResult>("scan.s").profile,
             [](const ScanStation& one) { return one.property(&SectionProperties::area); });

  // The jib is worst at the tie's hole, 1520 along a line with stations 205.6 apart.
  const std::string jib = chapter(report_of(run_study("examples/parts/jib-crane.toml")), "Results");
  const std::size_t row = jib.find("\n1520|");
  REQUIRE(row != std::string::npos);
  CHECK(jib.find("\n1439|") < row);
  CHECK(jib.substr(row, jib.find("\n1644|") - row).ends_with("|worst|"));
}

}  // namespace
}  // namespace guldin::test
