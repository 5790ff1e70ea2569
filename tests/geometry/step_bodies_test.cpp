// Which bodies of a STEP file count, and what is refused on the way to them.
#include "geometry/model/inventory.hpp"
#include "properties/solid/body.hpp"
#include "properties/solid/extent.hpp"
#include "tests/geometry/step_samples.hpp"

using namespace guldin;
using namespace guldin::test;

namespace {

constexpr double kWedgeVolume = 288e3;  // in mm³, as the files are in cm

double wedges_in(const Model& model) {
  double volume = model.whole ? bulk_of(model).volume : 0;
  for (const Instance& instance : model.instances) {
    const Part& part = model.parts[instance.part];
    CHECK(part.opening.empty());
    CHECK(static_cast<bool>(part.mesh()) != static_cast<bool>(model.whole));
    if (part.mesh()) volume += integrate_solid(*part.mesh(), box_of(*part.mesh())).volume.amount;
  }
  return volume / kWedgeVolume;
}

const std::string kAssembly = kPart + product(200, "Top", "#10") + occurrence(300, "one", 200, 100, kTurn);

std::string material(const std::string& name, const std::string& density, const std::string& power = "-3.") {
  return fmt::format(
      "#500=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT($,.GRAM.));#501=DERIVED_UNIT_ELEMENT(#500,1.);"
      "#502=DERIVED_UNIT_ELEMENT(#1,{});#503=DERIVED_UNIT((#501,#502));"
      "#504=MEASURE_REPRESENTATION_ITEM('density',POSITIVE_RATIO_MEASURE({}),#503);"
      "#505=REPRESENTATION('density',(#504),#4);#506=PROPERTY_DEFINITION('material property','density',#102);"
      "#507=PROPERTY_DEFINITION_REPRESENTATION(#506,#505);#508=MATERIAL_DESIGNATION('{}',(#102));",
      power, density, name);
}

}  // namespace

TEST_CASE("tessellated STEP is read in each of its forms") {
  const std::string points = "#80=COORDINATES_LIST('',5,((7.,7.,7.),(0.,0.,0.),(6.,0.,0.),(0.,12.,0.),(0.,0.,24.)));";
  for (const char* body : {
           "#82=TRIANGULATED_SURFACE_SET('',#80,4,(),(2,3,4,5),((1,3,2),(1,2,4),(1,4,3),(2,3,4)));",
           "#82=COMPLEX_TRIANGULATED_SURFACE_SET('',#80,5,(),(),((2,4,3,5,2,4)),());",
           "#81=COMPLEX_TRIANGULATED_FACE('',#80,5,(),$,(),((3,3,4,4),(3,4,5)),((2,4,3,5,4)));"
           "#82=TESSELLATED_SHELL('',(#81),$);",
       }) {
    CAPTURE(body);
    const Model model = read(points + body + product(100, "Scan", "#82"));
    CHECK(wedges_in(model) == near(1));
    CHECK(model.unit == "cm");
    CHECK(model.warnings.list().empty());
  }
  const std::string part = kTessellatedWedge + product(100, "Scan", "#82");
  CHECK(contains(fault(replaced(part, "(2,3,4)", "(2,3,5)")), "#81 cannot be read"));
  CHECK(contains(read(replaced(part, ",(2,3,4)", "")).parts.at(0).opening, "free edges"));
  CHECK(wedges_in(read(part + product(200, "Top", "#10") + occurrence(300, "", 200, 100, kTurn) +
                       occurrence(310, "", 200, 100, "ITEM_DEFINED_TRANSFORMATION('','',#6,#6)"))) == near(2));
}

TEST_CASE("a tessellation counts unless it depicts an exact solid of its product") {
  const std::string both = kWedge + product(100, "Both", "#71,#82");
  CHECK(wedges_in(read(both + kTessellatedWedge)) == near(1));
  CHECK(wedges_in(read(both + replaced(kTessellatedWedge, "(#81),$", "(#81),#71"))) == near(1));
  CHECK(wedges_in(read(both + replaced(kTessellatedWedge, ",(2,3,4)", ""))) == near(1));
  const Model beside = read(both + replaced(kTessellatedWedge, "((0.,0.,0.),(6.,0.,0.),(0.,12.,0.),(0.,0.,24.))",
                                            "((9.,0.,0.),(15.,0.,0.),(9.,12.,0.),(9.,0.,24.))"));
  CHECK(wedges_in(beside) == near(2));
  CHECK(bulk_of(beside).centre.x == near(60));
  CHECK(list_faces(beside).size() == 8);
  CHECK(wedges_in(read(kAssembly + kTessellatedWedge + product(110, "Scan", "#82") +
                       occurrence(310, "", 200, 110, kMirror))) == near(2));
}

TEST_CASE("a faceted solid keeps its void") {
  std::string cavity = kWedge.substr(kWedge.find("#30="));
  cavity = replaced(replaced(cavity, "#", "#9"), "#95,", "#919,");
  for (const char* direction : {"23", "24", "25", "26"}) {
    cavity = replaced(cavity, std::string("#9") + direction, std::string("#") + direction);
  }
  cavity = replaced(cavity, "#971=FACETED_BREP('',#970);", "#971=ORIENTED_CLOSED_SHELL('',*,#970,.F.);") +
           "#919=CARTESIAN_POINT('',(1.,1.,1.));#920=CARTESIAN_POINT('',(4.,1.,1.));"
           "#921=CARTESIAN_POINT('',(1.,7.,1.));#922=CARTESIAN_POINT('',(1.,1.,13.));";
  const std::string hollow =
      "(BREP_WITH_VOIDS((#971))FACETED_BREP()GEOMETRIC_REPRESENTATION_ITEM()MANIFOLD_SOLID_BREP(#70)"
      "REPRESENTATION_ITEM('')SOLID_MODEL())";
  CHECK(wedges_in(read(replaced(kPart, "FACETED_BREP('',#70)", hollow) + cavity)) == near(7.0 / 8));
}

TEST_CASE("an occurrence may be a complex entity, and must place as many as it counts") {
  const std::string complex = replaced(kAssembly, "NEXT_ASSEMBLY_USAGE_OCCURRENCE('','one','',#202,#102,$)",
                                       "(ASSEMBLY_COMPONENT_USAGE($)NEXT_ASSEMBLY_USAGE_OCCURRENCE()PRODUCT_DEFINITION_"
                                       "RELATIONSHIP('','one','',#202,#102)"
                                       "PRODUCT_DEFINITION_USAGE()QUANTIFIED_ASSEMBLY_COMPONENT_USAGE(#390));#390="
                                       "MEASURE_WITH_UNIT(COUNT_MEASURE(1.),$)");
  const Model model = read(complex);
  CHECK(norm(bulk_of(model).centre - Vec3{970, 15, 60}) < 1e-8);
  CHECK(model.tree.at(1).occurrence == "one");
  CHECK(contains(fault(replaced(complex, "COUNT_MEASURE(1.)", "COUNT_MEASURE(4.)")), "holds 4 of Wedge"));
}

TEST_CASE("invisible bodies count, with a warning") {
  const std::string styled = kPart + "#600=STYLED_ITEM('',(),#71);#601=PRESENTATION_LAYER_ASSIGNMENT('1','',(#71));";
  for (const char* hidden : {"#600", "#601", "#104"}) {
    const Model model = read(styled + "#602=INVISIBILITY((" + hidden + "));");
    CHECK(wedges_in(model) == near(1));
    CHECK(model.warnings.has("hidden-bodies"));
  }
  CHECK(read(styled + "#602=STYLED_ITEM('',(),#6);#603=INVISIBILITY((#602));").warnings.list().empty());
}

TEST_CASE("a placeholder material, or a density that is not per volume, is no density") {
  for (const std::string& stored :
       {material("Generic", "1."), material("Material <not specified>", "1."), material("DEFAULT", "7.85"),
        material("", "1."), material("Foil", "0.3", "-2."), material("Wire", "0.3", "-1.")}) {
    CAPTURE(stored);
    const Model model = read(kPart + stored);
    CHECK_FALSE(model.parts[0].density);
    CHECK(model.warnings.has("density-ignored"));
  }
  CHECK(read(kPart + material("Water", "1.")).parts[0].density.value() == near(1e-6));
  CHECK(read(kPart + material("Generic steel", "7.85")).parts[0].density.value() == near(7.85e-6));
}

TEST_CASE("what cannot be read on the way to a body is refused, with its line") {
  const std::string sound = step_file(kAssembly);
  for (const auto& change : std::vector<std::pair<std::string, std::string>>{
           {"NEXT_ASSEMBLY", "NEXT_ASSEMBLX"},
           {"NEXT_ASSEMBLY_USAGE_OCCURRENCE", "SOMETHING_ELSE"},
           {".CENTI.", ".CENTI&"},
           {".CENTI.", ".CANTI."},
           {".METRE.", ".METRA."},
           {"(100.,0.,0.)", "(1 0.,0.,0.)"},
           {"(100.,0.,0.)", "(100.,0.)"},
           {"(100.,0.,0.)", "(1x0.,0.,0.)"},
           {"#7,#9,#8", "#7,#9,#7"},
           {"#7,#9,#8", "#7,#9,48"},
           {"#6,#71", "#6,#70"},
           {"#304=", "$304="},
           {"(#103,#104)", "(#101,#104)"},
           {"#304=", "#305=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','unplaced','',#202,#102,$);#304="},
       }) {
    CAPTURE(change.second);
    try {
      read_model(Scratch().write("model.step", replaced(sound, change.first, change.second)));
      FAIL_CHECK("it was read");
    } catch (const Refusal& refusal) {
      CHECK(refusal.code() == "file-damaged");
      CHECK(refusal.place().line > 0);
    }
  }
  CHECK(read(kAssembly + "#700=CARTESIAN_POINT('',(-1.#IND,0.,0.));").warnings.has("entities-ignored"));
}

TEST_CASE("a body or a placement that the file leaves open is told") {
  const std::string top =
      kPart + product(200, "Top", "#6") + "#300=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#202,#102,$);";
  CHECK(read(top).warnings.has("placement-assumed"));
  const Model joined = read(top + "#301=SHAPE_REPRESENTATION_RELATIONSHIP('','',#104,#204);");
  CHECK(joined.warnings.list().empty());
  CHECK(wedges_in(joined) == near(1));
  CHECK(read(kAssembly + product(110, "Glue", "#6") + occurrence(310, "", 200, 110, kTurn))
            .warnings.has("body-left-out"));
  CHECK(read(kPart + "#72=FACETED_BREP('',#70);#73=SHAPE_REPRESENTATION('',(#72),#4);").warnings.has("body-left-out"));
}
