#include <fmt/core.h>
#include <zlib.h>

#include "geometry/model/inventory.hpp"
#include "geometry/read/step/text.hpp"
#include "tests/geometry/step_samples.hpp"

using namespace guldin;
using namespace guldin::test;

namespace {

void check_bulk(const Model& model, int solids, Vec3 centre, double unit = 10) {
  const Bulk bulk = bulk_of(model);
  CHECK(bulk.solids == solids);
  CHECK(bulk.volume == near(solids * 288 * std::pow(unit, 3), 1e-10));
  CHECK(norm(bulk.centre - unit * centre) < 1e-8);
}

std::string holder_of(const std::string& file) {
  return step_file(product(100, "Held", "#6") + product(200, "Top", "#10") + occurrence(300, "", 200, 100, kTurn) +
                   "#400=DOCUMENT_FILE('" + file + "','','',$,'','');#401=APPLIED_DOCUMENT_REFERENCE(#400,'',(#102));");
}

}  // namespace

TEST_CASE("a STEP part is read in its own unit, or in the one that is forced") {
  const Model model = read(kPart);
  CHECK(model.format == "STEP AP214");
  CHECK(model.unit == "cm");
  CHECK(model.parts.at(0).name == "Wedge");
  CHECK(model.warnings.list().empty());
  check_bulk(model, 1, {1.5, 3, 6});
  check_bulk(read(kPart, {LengthUnit{"in", 25.4}}), 1, {1.5, 3, 6}, 25.4);
  const Model bare = read_model(Scratch().write("bare.stp", replaced(step_file(kPart), "((#1,#2))", "((#2))")));
  CHECK(bare.warnings.has("units-assumed"));
  check_bulk(bare, 1, {1.5, 3, 6}, 1);
}

TEST_CASE("nested, repeated and mirrored occurrences share one part") {
  const Model model = read(kPart + product(200, "Pair", "#10") + product(300, "Top", "#10") +
                           occurrence(400, "turned", 200, 100, kTurn) + occurrence(410, "mirrored", 200, 100, kMirror) +
                           occurrence(420, "pair", 300, 200, kTurn));
  CHECK(model.parts.size() == 1);
  // In the pair the centres are (97, 1.5, 6) and (98.5, 3, 6).
  check_bulk(model, 2, {100 - 2.25, 97.75, 6});
  const TreeNode& leaf = model.tree[model.instances.at(1).node];
  CHECK(leaf.occurrence == "mirrored");
  CHECK(model.tree[leaf.parent.value()].product == "Pair");
  const std::vector<FaceInfo> faces = list_faces(model);
  REQUIRE(faces.size() == 8);
  for (const FaceInfo& face : faces) {
    CHECK(face.instance == static_cast<std::size_t>((face.number - 1) / 4));
    const Vec3 centre = model.instances[face.instance].placement({15, 30, 60});
    CHECK(dot(face.normal.value(), face.point - centre) > 0);
  }
}

TEST_CASE("a mapped item places its product once") {
  const std::string mapped = kPart + product(200, "Top", "#301") + "#300=REPRESENTATION_MAP(#6,#104);" +
                             "#301=MAPPED_ITEM('',#300,#302);#302=" + kMirror + ";";
  check_bulk(read(mapped), 1, {98.5, 3, 6});
  check_bulk(read(mapped + "#310=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','one','',#202,#102,$);"), 1, {98.5, 3, 6});
  check_bulk(read(mapped + occurrence(400, "twice stated", 200, 100, kMirror)), 1, {98.5, 3, 6});
}

TEST_CASE("mapped items find their own product's occurrences, in order") {
  const std::string data =
      kPart + product(110, "Twin", "#6,#71") + product(200, "Top", "#302,#303,#304") +
      "#300=REPRESENTATION_MAP(#6,#104);#301=REPRESENTATION_MAP(#6,#114);#302=MAPPED_ITEM('',#301,#6);"
      "#303=MAPPED_ITEM('',#300,#10);#304=MAPPED_ITEM('',#300,#6);"
      "#310=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','first','',#202,#102,$);"
      "#311=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','second','',#202,#102,$);"
      "#312=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','twin','',#202,#112,$);";
  const Model model = read(data);
  std::string found;
  for (const Instance& instance : model.instances) {
    found += fmt::format("{} at {}; ", model.tree[instance.node].occurrence, instance.placement.shift.x);
  }
  CHECK(found == "twin at 0; first at 1000; second at 0; ");
}

TEST_CASE("stored densities and figures are converted") {
  const std::string density =
      "#500=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT($,.GRAM.));#501=DERIVED_UNIT_ELEMENT(#500,1.);"
      "#502=DERIVED_UNIT_ELEMENT(#1,-3.);#503=DERIVED_UNIT((#501,#502));"
      "#504=MEASURE_REPRESENTATION_ITEM('density',POSITIVE_RATIO_MEASURE(7.85),#503);"
      "#505=REPRESENTATION('density',(#504),#4);#506=PROPERTY_DEFINITION('material property','density',#102);"
      "#507=PROPERTY_DEFINITION_REPRESENTATION(#506,#505);";
  CHECK(read(kPart + density).parts[0].density.value() == near(7.85e-6));
  const std::string as_open_cascade_writes = replaced(replaced(density, "#500,1.", "#500,3."), "#1,-3.", "#1,2.");
  CHECK(read(kPart + as_open_cascade_writes).parts[0].density.value() == near(7.85e-6));

  const Model from_stock = read(kPart + product(200, "Steel", "#6") + replaced(density, "#102", "#202") +
                                "#510=MAKE_FROM_USAGE_OPTION('','','',#102,#202,1,'',$);");
  CHECK(from_stock.parts[0].material == "Steel");
  CHECK(from_stock.parts[0].density.value() == near(7.85e-6));

  const Model checked = read(kPart +
                             "#600=DERIVED_UNIT_ELEMENT(#1,3.);#601=DERIVED_UNIT((#600));"
                             "#602=MEASURE_REPRESENTATION_ITEM('volume measure',VOLUME_MEASURE(288.),#601);"
                             "#603=CARTESIAN_POINT('centre point',(1.5,3.,6.));#604=REPRESENTATION('',(#602,#603),#4);"
                             "#605=PROPERTY_DEFINITION('geometric validation property','',#103);"
                             "#606=PROPERTY_DEFINITION_REPRESENTATION(#605,#604);");
  CHECK(checked.stored.volume.value() == near(288e3));
  CHECK(checked.stored.centroid.value() == Vec3{15, 30, 60});
}

TEST_CASE("names are decoded") {
  for (const char* raw : {"Gr\xF6\xDF"
                          "e",
                          "Größe", R"(Gr\X2\00F600DF\X0\e)", R"(Gr\X\F6\S\_e)"}) {
    CHECK(read(kWedge + product(100, raw, "#71")).parts[0].name == "Größe");
  }
  // ISO 8859-5 has К at 0xBA, ISO 8859-7 has Ω at 0xD9, and ISO 8859-2 has Ł at 0xA3.
  CHECK(step::decoded(R"(\PE\\S\:\PG\\S\Y\PB\\S\#\X\E9\PA\\S\#)") == "КΩŁé£");
  CHECK(step::decoded(R"(\X2\D83DDD29\X0\ it''s)") == "🔩 it's");
  CHECK(read(kWedge + product(100, "Bob's #2; left", "#71")).parts[0].name == "Bob's #2; left");
}

TEST_CASE("marks, line ends and compression change nothing") {
  const Scratch scratch;
  const std::string text = step_file(kPart);
  check_bulk(read_model(scratch.write("é 1.STP", "\xEF\xBB\xBF" + replaced(text, "\n", "\r\n"))), 1, {1.5, 3, 6});
  std::string wide = "\xFF\xFE";
  for (const char c : text) wide += {c, '\0'};
  check_bulk(read_model(scratch.write("wide.stp", wide)), 1, {1.5, 3, 6});
  gzFile packed = gzopen(scratch.path("a.stpZ").c_str(), "wb");
  gzputs(packed, text.c_str());
  gzclose(packed);
  check_bulk(read_model(scratch.path("a.stpZ")), 1, {1.5, 3, 6});
  const std::string cut = scratch.write("cut.stpz", read_file(scratch.path("a.stpZ")).substr(0, 300));
  CHECK(contains(refusal([&] { read_model(cut); }), "cut off"));
}

TEST_CASE("parts in neighbouring files are found, or missed by name") {
  const Scratch scratch;
  const std::string top = scratch.write("top.stp", holder_of(R"(C:\\old\\WEDGE.STP)"));
  CHECK(contains(refusal([&] { read_model(top); }), "WEDGE.STP, which is missing"));
  scratch.write("wedge.stp", step_file(kPart));
  check_bulk(read_model(top), 1, {97, 1.5, 6});
  scratch.write("wedge.stp", holder_of("top.stp"));
  CHECK(contains(refusal([&] { read_model(top); }), "refers to itself"));
}

TEST_CASE("a damaged STEP file is refused") {
  const Scratch scratch;
  const std::string text = step_file(kPart);
  for (std::size_t size = 20; size + 2 < text.size(); size += 97) {
    CHECK(contains(refusal([&] { read_model(scratch.write("cut.stp", text.substr(0, size))); }), "cut off"));
  }
  CHECK(contains(fault(replaced(kPart, "#43=PLANE('',#42);", "")), "#44 needs #43"));
  CHECK(contains(fault(replaced(kPart, "#43=PLANE('',#42)", "#43=PLANE('',#5)")), "#43 cannot be read"));
  CHECK(contains(fault(kPart + occurrence(300, "", 100, 100, kTurn)), "a part of itself"));
  CHECK(contains(fault(product(100, "Scan", "#71") + "#71=TESSELLATED_SOLID('',(),$);"), "no triangles"));
  CHECK(contains(fault(product(100, "Nothing", "#6")), "no solid"));
}

TEST_CASE("a STEP solid that lacks a face is open, also beside a sound one") {
  const Model model =
      read(replaced(kPart, "(#6,#71)", "(#71,#73)") + "#72=CLOSED_SHELL('',(#34,#44,#54));#73=FACETED_BREP('',#72);");
  CHECK(model.parts[0].solids().size() == 1);
  CHECK(contains(model.parts[0].opening, "3 free edges"));
}

TEST_CASE("a STEP solid that is inside out is turned, with a warning") {
  const Model model = read(replaced(kPart, ".T.", ".F."));
  check_bulk(model, 1, {1.5, 3, 6});
  CHECK(model.warnings.has("reoriented"));
}
