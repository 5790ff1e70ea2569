// The forms by which hosts let users fill in a study's tables, so that a new key appears in every host at once.
#pragma once

#include <limits>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/units.hpp"
#include "study/schema/schema.hpp"
#include "study/toml/study_text.hpp"

namespace guldin {

// As typed, by the field's key. An empty text is a key that is not given.
using FormValues = std::map<std::string, std::string>;

// All that a study can have, with a form or without.
std::span<const TableSpec> study_tables();
// Null if there is no such table.
const TableSpec* table_of(std::string_view table);

// In the order in which a study is usually built.
std::span<const TableSpec> forms();
// Null if the table has none.
const TableSpec* form_of(std::string_view table);
// What can be picked in a model to fill the field: any of "face", "edge", "vertex" and "part".
std::vector<std::string> picks_for(const KeySpec& field);
// Whether it is a seat that takes nothing but faces.
bool takes_only_faces(const KeySpec& field);
// Whether it is the direction of a line, whose point is in the field point_key_of(field).
bool is_axis(const KeySpec& field);
std::string point_key_of(const KeySpec& axis);
// Whether it is meant for the paths of results, so that a host completes them.
bool reads_results(const KeySpec& field);
bool is_shown(const KeySpec& field, const FormValues& values);

// One named thing of a study. Members that `bars`, `cables` or `beams` list count too.
struct StudyItem {
  std::string table;    // "support"; it may have no form
  std::string name;     // empty for [resultant]
  std::string summary;  // "fixed, face 6"
  int line = 0;
};

// In the order of forms(), then the other tables; within a table, in the file's order.
std::vector<StudyItem> items_of(const StudyText& study);
// As marks and results name it: "support.wall".
std::string path_of(const StudyItem& item);
// The path of the item in which a refusal's place lies; empty if it lies in none.
std::string item_path_at(const StudyText& study, const Place& place);
// "load1", or for a point the next free letter.
std::string free_name(const StudyText& study, const TableSpec& form);

// Of an item that is not there, the presets.
FormValues read_form(const StudyText& study, const TableSpec& form, const std::string& name);
// Adds the item if it is new. Touches only the keys whose fields differ from read_form(), and removes those that are
// empty or no longer shown. Refuses a text that its field cannot take, naming the field; then nothing changes.
// A field that `values` lacks stays as it is.
void write_form(StudyText& study, const TableSpec& form, const std::string& name, const FormValues& values);
// Also renames what refers to it, in keys such as `on` and in checks.
void rename_item(StudyText& study, const StudyItem& item, const std::string& name);
void remove_item(StudyText& study, const StudyItem& item);

// One typed text as a TOML value; not for a seat.
std::string toml_of_typed(const KeySpec& field, std::string_view typed);

}  // namespace guldin
