#include "analyses/title_block/keys.hpp"

namespace guldin {

const TableSpec& report_table() {
  using Kind = KeySpec::Kind;
  static const TableSpec table{
      "report",
      "Title block",
      "Who made the report, and for what.",
      {KeySpec("project", "Project", Kind::text, "The project's name or number."),
       KeySpec("part_number", "Part number", Kind::text, "That of the part or the assembly."),
       KeySpec("revision", "Revision", Kind::text, "That of the design."),
       KeySpec("author", "Author", Kind::text, "Who made the calculation."),
       KeySpec("checker", "Checked by", Kind::text, "Who checks it."),
       KeySpec("date", "Date", Kind::text, "Any text, or today."), KeySpec("logo", "Logo", Kind::file, "A PNG file.")},
      TableSpec::Shape::single,
      false};
  return table;
}

Schema title_block_schema() { return {{report_table()}}; }

}  // namespace guldin
