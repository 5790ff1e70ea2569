// Forms against the study's real reader, and against every example.
#include "plugin/forms/forms.hpp"

#include <algorithm>
#include <filesystem>

#include "core/text.hpp"
#include "drivers/find/find.hpp"
#include "drivers/list.hpp"
#include "platform/files.hpp"
#include "plugin/forms/presets.hpp"
#include "plugin/forms/settings.hpp"
#include "study/read/study_file.hpp"
#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

using Kind = KeySpec::Kind;

const KeySpec& field_of(const std::string& table, const std::string& key) {
  return *std::ranges::find(form_of(table)->fields, key, &KeySpec::key);
}

std::string toml(const std::string& table, const std::string& key, const std::string& typed) {
  return toml_of_typed(field_of(table, key), typed);
}

std::string complaint(const std::string& table, const std::string& key, const std::string& typed) {
  return refusal([&] { toml(table, key, typed); });
}

std::string written(const std::string& text, const std::string& table, const std::string& name,
                    const FormValues& values) {
  StudyText study(text);
  write_form(study, *form_of(table), name, values);
  return study.text();
}

TEST_CASE("typed values become TOML") {
  CHECK(toml("load", "magnitude", " 4 kN ") == "\"4 kN\"");
  CHECK(toml("load", "magnitude", "?") == "\"?\"");
  CHECK(toml("load", "magnitude", "2.50") == "2.50");
  CHECK(toml("load", "magnitude", "-.5") == "-0.5");
  CHECK(toml("load", "force", "0, max(1,P), -P*cos(t)") == R"*([0, "max(1,P)", "-P*cos(t)"])*");
  CHECK(toml("load", "force", "(a+b)*2; (c)") == R"*(["(a+b)*2", "(c)"])*");
  CHECK(toml("load", "force", "(0,0,5)") == "[0, 0, 5]");
  CHECK(toml("load", "moment", "(M)") == "\"(M)\"");
  CHECK(toml("load", "direction", "+Z") == "\"z\"");
  CHECK(toml("load", "from", R"(35'-6", 2-3/8")") ==
        "[" + toml_string(R"(35'-6")") + ", " + toml_string(R"(2-3/8")") + "]");
  CHECK(toml("load", "from", "12") == "\"12\"");
  CHECK(toml("body", "points", "A, B, (0, 2)") == R"(["A", "B", [0, 2]])");
  CHECK(toml("body", "points", "0, 0; 1, 2") == "[[0, 0], [1, 2]]");
  CHECK(toml("body", "part", "All") == "true");
  CHECK(toml("body", "part", "\"Bolt, M8\", Nut (2)") == R"*(["Bolt, M8", "Nut (2)"])*");
  CHECK(toml("body", "materials", "Pin = 304, M 1 = { mass = 4 }") == R"({ Pin = "304", "M 1" = { mass = 4 } })");
  CHECK(toml("rope", "path", "A, around D radius 5 cm CW, B") ==
        R"(["A", { around = "D", radius = "5 cm", turn = "cw" }, "B"])");
  CHECK(toml("combination", "factors", "dead = 1.35; live=k") == R"({ dead = 1.35, live = "k" })");
  CHECK(toml("check", "that", "member.top chord.axial ≤ 3 kN") == "\"member.top chord.axial ≤ 3 kN\"");
}

TEST_CASE("a decimal comma is refused, never misread") {
  for (const auto& [key, typed] : {std::pair{"magnitude", "1,5"},
                                   {"magnitude", "1,5 kN"},
                                   {"force", "1,5, 2"},
                                   {"force", "1,5; 2"},
                                   {"force", "1,5 kN"},
                                   {"force", "0,1,000"},
                                   {"moment", "1,5"},
                                   {"intensity", "1,5"},
                                   {"from", "(1,5, 2)"},
                                   {"at", "1,5; 2,5"}}) {
    const std::string message = complaint("load", key, typed);
    CHECK_MESSAGE(contains(message, "decimals with a point"), message);
  }
  CHECK(contains(complaint("combination", "factors", "dead = 1,35"), "decimals with a point"));
}

TEST_CASE("a slip is refused at once, with the field's name") {
  CHECK(complaint("load", "force", "0, 2 *").starts_with("Force: "));
  CHECK(contains(complaint("load", "force", "5"), "2 or 3 values"));
  CHECK(contains(complaint("load", "force", "1,, 2"), "missing"));
  CHECK(contains(complaint("load", "mass", "4 kgs2x"), "not a unit"));
  CHECK(contains(complaint("load", "from", "1 2"), "From: "));
  CHECK(contains(complaint("load", "at", "face 1; edge 2"), "mixed"));
  CHECK(contains(complaint("load", "at", "face 0"), "number from 1"));
  CHECK(contains(complaint("support", "type", "pinn"), "did you mean 'pin'"));
  CHECK(contains(complaint("member", "ends", "A"), "2 points"));
  CHECK(contains(complaint("check", "that", "a.b.c"), "exactly one of"));
  StudyText study("a = 1\n");
  CHECK(refusal([&] { write_form(study, *form_of("load"), "P", {{"at", "A"}, {"force", "("}}); }).starts_with("Force"));
  CHECK(contains(refusal([&] { write_form(study, *form_of("load"), "a.b", {}); }), "dot"));
  CHECK(study.text() == "a = 1\n");
}

TEST_CASE("a seat stands for four keys") {
  const auto seat = [](const std::string& typed) {
    const std::string text = written("[support.S]\nat = 'Z'  # here\n", "support", "S", {{"at", typed}});
    CHECK(read_form(StudyText(text), *form_of("support"), "S").at("at") == typed);
    return text.substr(12, text.size() - 12 - std::string("  # here\n").size());
  };
  CHECK(seat("A") == "at = \"A\"");
  CHECK(seat("1, h") == "at = [1, \"h\"]");
  CHECK(seat("(0, 0); B") == "at = [[0, 0], \"B\"]");
  CHECK(seat("face all") == "face = \"all\"");
  CHECK(seat("vertex 3") == "vertex = 3");
  CHECK(seat("edge near (0, 5, 10); edge 2") == "edge = [{ near = [0, 5, 10] }, 2]");
}

TEST_CASE("another choice drops the keys that it has no use for, and no others") {
  const std::string load = "[load.P]\nforce = [0, 1]\nmoment = 2\ncolour = 'red'\n";
  CHECK(written(load, "load", "P", {{"force", "0, 3"}}) == "[load.P]\nforce = [0, 3]\nmoment = 2\ncolour = 'red'\n");
  CHECK(written(load, "load", "P", {{"kind", "fluid"}, {"fluid.density", "1 kg/L"}, {"fluid.level", "5"}}) ==
        "[load.P]\ncolour = 'red'\nfluid = { density = \"1 kg/L\", level = 5 }\n");
  CHECK(written("support.A.type = 'pin'\n", "support", "A", {{"type", "custom"}}) == "[support.A]\n");
  CHECK(written("", "body", "b", {{"kind", "modelled"}}) == "[body.b]\npart = true\n");
  CHECK(written("", "body", "b", {{"points", "A"}}) == "[body.b]\npoints = [\"A\"]\n");
  CHECK(contains(refusal([] { written("", "support", "A", {{"friction", "1"}}); }), "does not apply"));
}

TEST_CASE("a listed member gets a table when it is edited") {
  const std::string text = "beams = ['AB', 'BC']  # all\n";
  CHECK(written(text, "member", "AB", {{"type", "beam"}}) == text);
  CHECK(written(text, "member", "AB", {{"area", "2"}}) ==
        "beams = ['BC']  # all\n\n[member.AB]\ntype = \"beam\"\narea = 2\n");
  StudyText study(text + "[points]\nA = [0, 0]\n");
  for (const StudyItem& item : items_of(study)) remove_item(study, item);
  CHECK(study.text().empty());
}

TEST_CASE("items are listed in the order of the forms") {
  const StudyText study(
      "units = { length = 'm' }\nbars = ['AB']\n[resultant]\n[support.S]\ntype = 'fixed'\nface = 6\n"
      "[load.load1]\nforce = [0, '-P']\n[points]\nA = [0, 0]\n");
  std::string list;
  for (const StudyItem& item : items_of(study)) {
    list += item.table + "|" + item.name + "|" + item.summary + "|" + std::to_string(item.line) + "\n";
  }
  CHECK(list ==
        "points|A|0, 0|10\nmember|AB|bar|2\nsupport|S|fixed, face 6|4\nload|load1|force (0, -P)|7\nresultant|||3\n");
  CHECK(free_name(study, *form_of("points")) == "B");
  CHECK(free_name(study, *form_of("load")) == "load2");
}

// A value with the unit of the field's dimension, which the reader refuses if it has another in mind.
std::string sample(const KeySpec& field, bool is_plane) {
  std::string one(trimmed("1 " + Units{}.symbol(field.dimension)));
  const std::map<std::string, std::string> by_key{{"at", "A"},
                                                  {"to", "B"},
                                                  {"toward", "B"},
                                                  {"on", "hull"},
                                                  {"body", "hull"},
                                                  {"ends", "A, B"},
                                                  {"path", "A, B"},
                                                  {"holds", "x, y"},
                                                  {"between", "hull, B"},
                                                  {"section", "IPE300"},
                                                  {"part", "all"},
                                                  {"poisson", "0.3"},
                                                  {"expansion", "0.001"},
                                                  {"within.max", "1, 1, 1"},
                                                  {"within", "0, 1"},
                                                  {"factors", "self = 1"},
                                                  {"materials", "Pin = brass"},
                                                  {"moment", is_plane ? one : "0, 0, " + one},
                                                  {"of", "m"},
                                                  {"face", "face 1"},
                                                  {"footprint", "(0, 0, 0), (1, 0, 0), (0, 1, 0)"},
                                                  {"lugs", "(0, 0, 0), (1, 0, 0), (0, 1, 0)"},
                                                  {"planes", "0, 1"},
                                                  {"radius", one},
                                                  {"inside", "1, 1, 1"},
                                                  {"axis.through", "1, 1, 1"},
                                                  {"intensity", one}};
  if (by_key.contains(field.key)) return by_key.at(field.key);
  switch (field.kind) {
    case Kind::quantity:
      return one;
    case Kind::vector:
      return one + ", " + one + (is_plane ? "" : ", " + one);
    case Kind::direction:
      return "y";
    case Kind::material:
      return "steel";
    case Kind::truth:
      return "true";
    case Kind::comparison:
      return "k >= 1";
    case Kind::expression:
      return "2 * k";
    default:
      return field.key == "value" ? "1, 2, 3" : "A";
  }
}

// Why the reader refuses an item with this field, and with those others that it cannot do without.
std::string refusal_of_field(const TableSpec& form, const KeySpec& field, const std::string& choice) {
  const bool is_plane = field.key == "angle" || field.key == "braced";
  const std::map<std::string, std::vector<std::string>> needs{{"bar", {"ends"}},
                                                              {"beam", {"ends"}},
                                                              {"cable", {"ends"}},
                                                              {"spring", {"ends", "stiffness", "free_length"}},
                                                              {"by points", {"points"}},
                                                              {"hinge", {"axis"}},
                                                              {"guide", {"axis"}},
                                                              {"cylindrical", {"axis"}},
                                                              {"slider", {"axis"}},
                                                              {"contact", {"friction"}},
                                                              {"custom", {"holds"}},
                                                              {"force", {"force"}},
                                                              {"magnitude", {"magnitude", "direction"}},
                                                              {"moment", {"moment"}},
                                                              {"mass", {"mass"}},
                                                              {"distributed", {"from", "to", "intensity"}},
                                                              {"pressure", {"pressure"}},
                                                              {"spin", {"spin", "axis"}},
                                                              {"acceleration", {"acceleration"}},
                                                              {"temperature", {"temperature"}},
                                                              {"fluid", {"fluid.density", "fluid.level"}},
                                                              {"worst along a line", {"from", "to"}},
                                                              {"one plane", {"through", "normal"}}};
  std::vector<std::string> keys = needs.contains(choice) ? needs.at(choice) : std::vector<std::string>{};
  keys.insert(keys.end(), {field.key, "at", "between", "so_that", "within"});
  const std::map<std::string, std::vector<std::string>> table_needs{
      {"balance", {"axis", "planes", "radius"}},
      {"tipping", {field.key == "footprint" ? "footprint" : "face"}},
      {"lift", {"lugs", field.key == "lengths" ? "lengths" : "height"}},
      {"float", {"density"}},
      {"liquid", {"inside", "density", field.key == "volume" ? "volume" : "level"}}};
  if (table_needs.contains(form.table)) std::ranges::copy(table_needs.at(form.table), std::back_inserter(keys));
  if (form.table == "member" && field.key == "density") keys.emplace_back("area");
  if (field.key == "center") keys.emplace_back("mass");
  if (field.key == "angle" || field.key == "toward") std::erase(keys, "direction");
  if (field.key == "within.center" || field.key == "within.radius")
    keys.insert(keys.end(), {"within.center", "within.radius"});
  if (field.key == "within.min" || field.key == "within.max") keys.insert(keys.end(), {"within.min", "within.max"});
  FormValues values;
  for (const KeySpec& one : form.fields) {
    if (std::ranges::count(keys, one.key) > 0) values[one.key] = sample(one, is_plane);
  }
  if (!choice.empty()) values[form.fields[0].key] = choice;
  const bool needs_face = field.key.starts_with("within.") || field.key == "rigid" || field.key == "bearing";
  if (needs_face || choice == "pressure" || choice == "fluid") values["at"] = "face 1";
  if (form.table == "load" && field.key == "axis" && choice != "spin") values["moment"] = "1";
  StudyText study(
      is_plane
          ? "[points]\nA = [0, 0]\nB = [1, 0]\n"
          : "model = 'box.brep'\nelastic = true\n[points]\nA = [0, 0, 0]\nB = [1, 0, 0]\n[body.hull]\npart = true\n");
  study.set({"parameters", "k"}, "1");
  if (reads_mass(form.table)) study.add_table({"mass", "m"});
  write_form(study, form, "k", values);
  CHECK(read_form(study, form, "k").at(field.key) == values.at(field.key));
  return refusal([&] {
    const StudyFile file(analyses(), "tests/plugin/unsaved.toml", study.text());
    std::ignore = file.build({});
    file.read_alone({}, read_finds);
  });
}

TEST_CASE("the reader takes every field, in its dimension, under every choice that shows it") {
  for (const TableSpec& form : forms()) {
    const KeySpec& first = form.fields.front();
    for (const std::string& choice : first.kind == Kind::choice ? first.choices : std::vector<std::string>{""}) {
      for (const KeySpec& field : form.fields) {
        if (!is_shown(field, {{first.key, choice}})) continue;
        INFO(form.table, " ", choice, " ", field.key);
        CHECK(refusal_of_field(form, field, choice) == "");
      }
    }
  }
}

TEST_CASE("a table under the name of a truth counts as true in the study's form") {
  StudyText study("[elastic]\ntolerance = 0.01\n");
  FormValues values = read_settings(study);
  CHECK(values.at("elastic") == "true");
  values["title"] = "Lug";
  write_settings(study, values);
  CHECK(study.find({"elastic", "tolerance"}) != nullptr);
  values["elastic"] = "false";
  write_settings(study, values);
  CHECK(read_settings(study).at("elastic") == "false");
}

// Takes the field away, and types it again.
void check_field(const StudyText& study, const TableSpec& form, const StudyItem& item, const KeySpec& field) {
  const FormValues values = read_form(study, form, item.name);
  const TomlNode* before = study.find({form.table, item.name});
  if (values.at(field.key).empty() || before == nullptr || field.kind == Kind::choice) return;
  INFO(field.key, " = ", values.at(field.key));
  CHECK(is_shown(field, values));
  if (field.key == "value") {
    CHECK(same_value(parse_toml_value(toml_of_typed(field, values.at("value"))), *before));
    return;
  }
  StudyText changed = study;
  FormValues fewer = values;
  fewer[field.key] = "";
  write_form(changed, form, item.name, fewer);
  std::size_t differences = 0;
  for (const TomlNode& key : before->children) {
    const TomlNode* now = changed.find({form.table, item.name, key.key});
    differences += now == nullptr || !same_value(*now, key) ? 1 : 0;
  }
  CHECK(differences == (values.at(field.key) == "all" ? 0 : 1));
  write_form(changed, form, item.name, values);
  FormValues again = read_form(changed, form, item.name);
  CHECK((again == values));
  CHECK(same_value(changed.root(), study.root()));
}

TEST_CASE("every example passes through its forms unchanged") {
  int items = 0;
  for (const auto& file : std::filesystem::recursive_directory_iterator("examples")) {
    if (file.path().extension() != ".toml") continue;
    const StudyText study(read_file(file.path()));
    for (const StudyItem& item : items_of(study)) {
      const TableSpec* form = form_of(item.table);
      if (form == nullptr) continue;
      INFO(file.path().string(), " ", item.table, ".", item.name);
      ++items;
      CHECK(written(study.text(), item.table, item.name, read_form(study, *form, item.name)) == study.text());
      for (const KeySpec& field : form->fields) check_field(study, *form, item, field);
    }
  }
  CHECK(items > 100);
}

std::string renamed(const std::string& text, const std::string& table, const std::string& old,
                    const std::string& name) {
  StudyText study(text);
  rename_item(study, {table, old, ""}, name);
  return study.text();
}

TEST_CASE("a parameter is renamed where it is meant, and not where its letter is a unit, an axis or a word") {
  const std::string text = R"(title = 't'
[parameters]
t = 1  # thick
x = "2 t + t² + 3 kN/t + 1 kN*(t) + tt"
[load.t]
at = 't'
direction = 'x'
force = ['x', '-t']
[[section.s.parts]]
upper = 'x*t'
[range.t]
[check.c]
that = 'range.t.max + load.t.fx ≥ t*parameters.t'
)";
  CHECK(renamed(text, "parameters", "t", "w") == R"(title = 't'
[parameters]
w = 1  # thick
x = "2 t + w² + 3 kN/t + 1 kN*(w) + tt"
[load.t]
at = 't'
direction = 'x'
force = ['x', "-w"]
[[section.s.parts]]
upper = "x*w"
[range.w]
[check.c]
that = "range.w.max + load.t.fx ≥ w*parameters.w"
)");
  CHECK(contains(renamed(text, "parameters", "x", "u"),
                 "direction = 'x'\nforce = [\"u\", '-t']\n[[section.s.parts]]\nupper = 'x*t'"));
  CHECK(contains(renamed("[parameters]\na = 1\nb = '5 kN*a'", "parameters", "a", "m"), "5 kN*(m)"));
  CHECK(contains(refusal([] { renamed("[parameters]\na = 1\nb = 'a*rad'", "parameters", "a", "rad"); }),
                 "already means"));
}

TEST_CASE("an axis is written as shortly as it can be, and keeps its point") {
  const auto axis = [](const std::string& old, const FormValues& values) {
    return written("[balance.b]\n" + old, "balance", "b", values).substr(std::string_view("[balance.b]\n").size());
  };
  CHECK(axis("", {{"axis", "z"}}) == "axis = \"z\"\n");
  CHECK(axis("", {{"axis", "0, 1, 1"}}) == "axis = { direction = [0, 1, 1] }\n");
  const std::string moved = "axis = { through = [1, 2, 0], direction = \"z\" }\n";
  CHECK(axis("axis = 'z'\n", {{"axis.through", "1, 2, 0"}}) == moved);
  CHECK(axis(moved, {{"axis", "y"}}) == "axis = { through = [1, 2, 0], direction = \"y\" }\n");
  CHECK(axis(moved, {{"axis.through", ""}}) == "axis = { direction = \"z\" }\n");
  CHECK(axis(moved, {{"axis", ""}, {"axis.through", ""}}).empty());
}

TEST_CASE("the faces on which a body stands are never a point") {
  CHECK(contains(written("", "tipping", "t", {{"face", "3, 4"}}), "face = [3, 4]"));
  CHECK(contains(refusal([] { written("", "tipping", "t", {{"face", "vertex 3"}}); }), "Faces: "));
}

TEST_CASE("a mass keeps the keys that its form lacks, and what names it follows a new name") {
  const std::string rest = "about = [1, 2, 3]\naxis = 'z'\nparts = [{ part = 'liquid.m' }]\n";
  CHECK(written("[mass.m]\n" + rest, "mass", "m", {{"material", "steel"}}) ==
        "[mass.m]\n" + rest + "material = \"steel\"\n");
  const std::string study = "[liquid.m]\n[mass.m]\n" + rest + "[float.f]\nof = 'm'\n";
  CHECK(contains(renamed(study, "mass", "m", "hull"), "of = \"hull\""));
  CHECK(contains(renamed(study, "liquid", "m", "oil"), "part = \"liquid.oil\""));
}

TEST_CASE("an expression over results is checked as it is typed") {
  const KeySpec field("is", "Is", Kind::expression, "");
  CHECK(reads_results(field));
  CHECK(toml_of_typed(field, "2 * member.top chord.axial") == "\"2 * member.top chord.axial\"");
  CHECK(refusal([&] { toml_of_typed(field, "2 *"); }).starts_with("Is: "));
}

TEST_CASE("a name is renamed under every key whose declaration can hold it, and under no other") {
  const std::string text = R"(ignore = 'a'
[parameters]
a = 1
[material.a]
[points]
a = ['a', 0]
[body.a]
part = 'a'
materials = { Pin = 'a', Nut = { material = 'a', mass = 'a' } }
[every.bar]
material = 'a'
area = 'a'
[rope.r]
path = ['a', { around = 'a', radius = 'a', turn = 'cw' }]
[free_body.f]
bodies = ['a']
[load.P]
mass = 'body.a.mass'
)";
  const auto changes = [&](const std::string& table) {
    std::string lines;
    const std::string after = renamed(text, table, "a", "b");
    for (const std::string_view line : split(after, '\n')) {
      if (!contains(text, std::string(line))) lines += std::string(line) + "\n";
    }
    return lines;
  };
  CHECK(changes("material") == R"([material.b]
materials = { Pin = "b", Nut = { material = "b", mass = 'a' } }
material = "b"
)");
  CHECK(changes("parameters") == R"(b = 1
a = ["b", 0]
materials = { Pin = 'a', Nut = { material = 'a', mass = "b" } }
area = "b"
path = ['a', { around = 'a', radius = "b", turn = 'cw' }]
)");
  CHECK(changes("points") == "b = ['a', 0]\npath = [\"b\", { around = \"b\", radius = 'a', turn = 'cw' }]\n");
  CHECK(changes("body") == "[body.b]\nbodies = [\"b\"]\nmass = \"body.b.mass\"\n");
}

TEST_CASE("a refusal's place names its item, also among listed members") {
  const std::string text = "bars = ['AB', 'AC']\n[points]\nA = [0, 0]\nB = [1, 0]\n[support.A]\ntype = 'pin'\n";
  Place place;
  try {
    std::ignore = StudyFile(analyses(), "unsaved.toml", text).build({});
  } catch (const Refusal& refused) {
    place = refused.place();
  }
  CHECK(item_path_at(StudyText(text), place) == "member.AC");
  CHECK(item_path_at(StudyText(text), {"", 0, "support", "A", "type"}) == "support.A");
  CHECK(item_path_at(StudyText(text), {"", 0, "gravity"}) == "");
}

TEST_CASE("what is named after a point follows it") {
  const std::string text =
      "bars = ['AB']\n[points]\nA = [0, 0]\nB = [1, 0]\n[support.A]\n[check.c]\nthat = 'member.AB.axial < "
      "point.A.ux'\n";
  CHECK(renamed(text, "points", "A", "C") ==
        "bars = [\"CB\"]\n[points]\nC = [0, 0]\nB = [1, 0]\n[support.A]\nat = \"C\"\n[check.c]\nthat = "
        "\"member.CB.axial < point.C.ux\"\n");
  CHECK(contains(renamed(text, "support", "A", "wall"), "[support.wall]\nat = \"A\"\n"));
  CHECK(contains(renamed(text, "member", "AB", "tie"), "[member.tie]\ntype = \"bar\"\nends = [\"A\", \"B\"]\n"));
  CHECK(contains(renamed(text, "member", "AB", "BA"), "ends = [\"A\", \"B\"]"));
  CHECK(contains(refusal([&] { renamed(text, "points", "A", "B"); }), "taken"));
  const std::string couple = text + "[load.M]\nmoment = 1\n";
  CHECK(contains(refusal([&] { renamed(couple, "points", "A", "M"); }), "would then act"));
  CHECK(contains(refusal([&] { renamed(couple, "load", "M", "A"); }), "would then act"));
}

TEST_CASE("a load's case follows its name, unless other loads share it") {
  const std::string text = "[load.P]\n[combination.c]\nfactors = { P = 2 }\n";
  CHECK(renamed(text, "load", "P", "Q") == "[load.Q]\n[combination.c]\nfactors = { Q = 2 }\n");
  CHECK(renamed(text + "[load.R]\ncase = 'P'\n", "load", "P", "Q").starts_with("[load.Q]\ncase = \"P\"\n"));
}

}  // namespace
}  // namespace guldin::test
