#include "analyses/elastic/keys.hpp"

#include "analyses/elastic/warnings.hpp"
#include "study/schema/common_keys.hpp"

namespace guldin {

using Kind = KeySpec::Kind;

const TableSpec& elastic_table() {
  static const TableSpec table{
      "elastic",
      "Elastic bodies",
      "The true stresses and displacements of the modelled bodies.",
      {quantity_key("tolerance", "Tolerance", kNumber,
                    "The relative error of stresses; displacements, strain energy and reactions get half of it.")
           .by_default(0.02),
       KeySpec("bodies", "Bodies", Kind::names, "Those that are elastic; the others stay rigid.")
           .among({"body"})
           .otherwise("all modelled ones"),
       quantity_key("gap", "Gap", kLength, "The parts of one body are bonded where they lie within this.")
           .otherwise("a ten-thousandth of its size")},
      TableSpec::Shape::single,
      false};
  return table;
}

const TableSpec& probe_table() {
  static const TableSpec table{
      "probe",
      "Probe",
      "The stress and the displacement at a point or on faces of an elastic body.",
      {KeySpec("at", "At", Kind::seat, "A point, or faces of the model.").among({"face"}).not_in_file(),
       KeySpec("at", "", Kind::point, "A point in or on the body.").not_in_form(),
       shapes_key("face", "", "In place of a point: one or more faces, each by its number or by a point near it.")
           .not_in_form()}};
  return table;
}

Schema elastic_schema() {
  return {{elastic_table(), probe_table()}, std::nullopt, {kElasticWarnings.begin(), kElasticWarnings.end()}};
}

}  // namespace guldin
