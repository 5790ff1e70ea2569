#include "analyses/cut/keys.hpp"

#include "analyses/cut/warnings.hpp"

namespace guldin {

using Kind = KeySpec::Kind;
using Texts = std::vector<std::string>;

const TableSpec& cut_table() {
  const Texts line{"worst along a line"};
  const Texts plane{"one plane"};
  static const TableSpec table{
      "cut",
      "Cut",
      "The forces, stresses and safety factor inside a modelled body.",
      {KeySpec("kind", "Kind", Kind::choice, "Search along a line for the worst plane square to it, or take one plane.")
           .among({line[0], plane[0]})
           .not_in_file(),
       KeySpec("body", "Body", Kind::name, "The body to cut.").among({"body"}).otherwise("the only one"),
       KeySpec("from", "From", Kind::point, "Where the search begins.").when("kind", line),
       KeySpec("to", "To", Kind::point, "Where the search ends.").when("kind", line),
       KeySpec("through", "Through", Kind::point, "A point of the plane.").when("kind", plane),
       KeySpec("normal", "Normal", Kind::direction, "The direction square to the plane.").when("kind", plane),
       quantity_key("count", "Stations", kNumber, "How many planes are tried, besides those at holes and steps.")
           .by_default(20)
           .when("kind", line)
           .rare()}};
  return table;
}

Schema cut_schema() { return {{cut_table()}, std::nullopt, {kCutWarnings.begin(), kCutWarnings.end()}}; }

}  // namespace guldin
