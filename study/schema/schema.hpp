// What a user can write and ask for. Each key is declared once: the reader, the forms, the command's options, the
// suggestions for a misspelt key and the manual's reference all come from these declarations.
#pragma once

#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/units.hpp"

namespace guldin {

enum class OptionKind {
  flag,   // no value, "true" or "false"
  text,   // one value: a name, a number or a quantity
  point,  // coordinates, as "X,Y,Z" or one value each
  list,   // any number of values
};

struct OptionSpec {
  std::string name;  // without the dashes: "mass-units"
  OptionKind kind;
  std::string placeholder;  // "X,Y,Z"
  std::string help;
};

// An analysis that adds options to the command of another gives only its name and the options.
struct CommandSpec {
  std::string_view name;
  std::string_view help;
  std::vector<OptionSpec> options;
  std::vector<std::string_view> examples;  // what follows the command's name
};

struct TableSpec;

struct KeySpec {
  // How a value is typed. Any number may be a quantity or an expression, and needs no quotes.
  enum class Kind {
    quantity,    // 4 kN
    vector,      // 0, 0, -P
    direction,   // a vector without a unit, which a picked edge, cylinder or plane can give
    point,       // the name of a point, or a vector; picking can give it
    points,      // A, B, (0, 2)
    seat,        // where a thing acts: a point, or `face 6`, `edge near (0, 5, 10)`, `vertex 3`, `face all`; several
                 // of one sort are joined by semicolons. It stands for the keys at, face, edge and vertex.
    parts,       // names of the model's parts, or `all`
    choice,      // one of `choices`
    name,        // a text, for which the names in the tables `choices` are offered, such as "body"
    names,       // several of these, between commas
    material,    // a built-in one, or one of the study
    truth,       // `true` or `false`
    comparison,  // cut.arm.safety_factor >= 2
    pairs,       // dead = 1.35, live = 1.5
    expression,  // 2 * mass.arm.mass: like a side of a comparison
    // No form shows these yet.
    text,
    file,
    table,  // an inline table or a list of them, which `tables` describes
  };

  KeySpec(std::string its_key, std::string its_label, Kind its_kind, std::string its_help,
          Dimension its_dimension = {});

  // These let a key be declared in one expression.
  KeySpec& otherwise(std::string meaning);
  KeySpec& by_default(double value);  // in the engine's units; 1 or 0 for a truth
  KeySpec& among(std::vector<std::string> texts);
  KeySpec& when(std::string choice, std::vector<std::string> texts);
  KeySpec& rare();
  KeySpec& count(std::size_t from, std::size_t to);
  KeySpec& or_one_of(std::vector<std::string> texts);
  KeySpec& or_table(TableSpec table);
  // Also an option of the command, by default named as the key with "-" for "_".
  KeySpec& option(OptionKind option_kind, std::string value_name, std::string name = {});
  KeySpec& not_in_form();
  KeySpec& not_in_file();  // only a form or the command has it

  std::string key;
  std::string label;  // in a form
  Kind kind = Kind::quantity;
  std::string help;         // one sentence, for a tool tip, --help and the manual
  Dimension dimension;      // of a quantity, a vector or a point
  std::string placeholder;  // what it means if it is left out: "down"
  std::optional<double> default_value;
  std::vector<std::string> choices;  // of a choice, the first is preset in a new table

  // A form shows it only while the field `shown_by` holds one of `shown_for`; always, if that is empty.
  std::string shown_by;
  std::vector<std::string> shown_for;
  bool advanced = false;  // folded away while it is empty

  // Of a vector, or of a list of points or names: how many it has. A vector of one is written as a number.
  std::size_t least = 0;
  std::size_t most = std::numeric_limits<std::size_t>::max();
  std::vector<std::string> words;  // that it takes besides: "?", "true"
  // The inline tables that it takes. Several are told apart by their names, which are values of `shape`.
  std::vector<TableSpec> tables;

  std::optional<OptionSpec> as_option;
  bool in_form = true;
  bool in_file = true;
};

KeySpec quantity_key(std::string key, std::string label, const Dimension& dimension, std::string help);

struct TableSpec {
  enum class Shape {
    named,   // [support.NAME]
    single,  // [resultant], or an inline table
    values,  // [points] with NAME = VALUE, which its one field "value" describes
    list,    // bars = [...], likewise
  };

  std::string table;  // "support"
  std::string title;  // "Support"
  std::string help;
  // In a form, the choice "kind" is no key: it is read from the keys that are there. "fluid.level" is a key within a
  // key.
  std::vector<KeySpec> fields;
  Shape shape = Shape::named;
  bool has_form = true;

  // Null if a file cannot have it.
  [[nodiscard]] const KeySpec* find(std::string_view key) const;
  [[nodiscard]] std::vector<OptionSpec> options() const;
};

// All that one analysis declares for its users. It needs no engine, so the window links it for the forms.
struct Schema {
  std::vector<TableSpec> tables{};
  std::optional<CommandSpec> command{};
  std::vector<const WarningKind*> warnings{};
};

}  // namespace guldin
