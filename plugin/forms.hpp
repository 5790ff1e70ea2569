// The forms by which hosts let users fill in a study's tables, so that a new key appears in every host at once.
#pragma once

#include <limits>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/units.hpp"
#include "study/toml/study_text.hpp"

namespace guldin {

struct FormField {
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
  };

  std::string key;
  std::string label;
  Kind kind = Kind::quantity;
  std::string help;                    // one sentence, for a tool tip
  Dimension dimension{};               // of a quantity, a vector or a point
  std::string placeholder{};           // what an empty field means: "down"
  std::vector<std::string> choices{};  // of a choice, the first is preset in a new table
  // The field counts only while the field `shown_by` holds one of `shown_for`; always, if that is empty.
  std::string shown_by{};
  std::vector<std::string> shown_for{};
  bool advanced = false;  // folded away while it is empty
  // Of a vector, or of a list of points or names: how many it has. A vector of one is written as a number.
  std::size_t least = 0;
  std::size_t most = std::numeric_limits<std::size_t>::max();
  std::vector<std::string> words{};  // that it takes besides: "?", "true"
};

// For [TABLE.NAME]. The forms of "points" and "parameters" have the one field "value", for NAME = VALUE.
// The choice "kind" is no key: it is read from the keys that are there. "fluid.level" is a key within a key.
struct Form {
  std::string table;  // "support"
  std::string title;  // "Support"
  std::string help;
  std::vector<FormField> fields;
};

// As typed, by the field's key. An empty text is a key that is not given.
using FormValues = std::map<std::string, std::string>;

// In the order in which a study is usually built.
std::span<const Form> forms();
// Null if the table has none.
const Form* form_of(std::string_view table);
bool is_shown(const FormField& field, const FormValues& values);

// One named thing of a study. Members that `bars`, `cables` or `beams` list count too.
struct StudyItem {
  std::string table;    // "support"; it may have no form
  std::string name;     // empty for [resultant]
  std::string summary;  // "fixed, face 6"
  int line = 0;
};

// In the order of forms(), then the other tables; within a table, in the file's order.
std::vector<StudyItem> items_of(const StudyText& study);
// "load1", or for a point the next free letter.
std::string free_name(const StudyText& study, const Form& form);

// Of an item that is not there, the presets.
FormValues read_form(const StudyText& study, const Form& form, const std::string& name);
// Adds the item if it is new. Touches only the keys whose fields differ from read_form(), and removes those that are
// empty or no longer shown. Refuses a text that its field cannot take, naming the field; then nothing changes.
// A field that `values` lacks stays as it is.
void write_form(StudyText& study, const Form& form, const std::string& name, const FormValues& values);
// Also renames what refers to it, in keys such as `on` and in checks.
void rename_item(StudyText& study, const StudyItem& item, const std::string& name);
void remove_item(StudyText& study, const StudyItem& item);

// One typed text as a TOML value; not for a seat.
std::string toml_of_typed(const FormField& field, std::string_view typed);

}  // namespace guldin
