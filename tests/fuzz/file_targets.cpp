// Drawings, meshes, tables and the text of STEP files. Nothing here reaches Open CASCADE's readers.
#include "geometry/drawing/drawing.hpp"
#include "geometry/read/read_model.hpp"
#include "geometry/read/step/checks.hpp"
#include "geometry/read/step/product_data.hpp"
#include "geometry/read/step/text.hpp"
#include "study/parts/assignment.hpp"
#include "tests/fuzz/targets.hpp"

namespace guldin::fuzz {
namespace {

void read_and_outline(const std::string& file) {
  const Drawing drawing = read_drawing(file);
  Warnings warnings;
  box_of(drawing);
  attempt([&] { region_of(drawing, warnings); });
  attempt([&] { wire_of(drawing, warnings); });
}

void ask_about_product(step::File& file, const step::ProductData& facts, step::Id product) {
  Warnings warnings;
  attempt([&] { (void)facts.name(product); });
  attempt([&] { (void)facts.material(product, warnings); });
  attempt([&] { (void)facts.stored(product, true); });
  attempt([&] { (void)facts.external_names(product); });
  attempt([&] { (void)facts.aspect_representations(product); });
  for (const step::Id representation : facts.representations(product)) {
    attempt([&] { (void)facts.unit(representation); });
    for (const step::Id item : facts.items(representation)) {
      if (file.type(item) == "MAPPED_ITEM") (void)facts.mapping(item, representation);
      file.keep(item);
    }
  }
}

}  // namespace

void dxf(std::string_view bytes) { read_and_outline(scratch_file("input.dxf", bytes)); }

void points(std::string_view bytes) { read_and_outline(scratch_file("input.csv", bytes)); }

void stl(std::string_view bytes) { read_model(scratch_file("input.stl", bytes)); }

void table(std::string_view bytes) { read_assignments(scratch_file("input.csv", bytes), {}); }

void step_text(std::string_view bytes) {
  step::File file("input.step", step::read_unpacked(scratch_file("input.step", bytes)));
  const step::ProductData facts(file, {});
  for (const step::Id product : file.all("PRODUCT_DEFINITION")) {
    attempt([&] { ask_about_product(file, facts, product); });
  }
  for (const step::Id link : file.all("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION")) {
    attempt([&] { (void)facts.relation_placement(facts.relation(file.get(link)[0].id)); });
  }
  (void)file.format();
  (void)file.excerpt({});
  Warnings warnings;
  step::check_spelling(file);
  step::check_unused_entities(file, warnings);
}

}  // namespace guldin::fuzz
