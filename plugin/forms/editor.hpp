// Many changes to a study at once. The text is parsed again only when a change builds on an earlier one.
#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "plugin/forms/forms.hpp"

namespace guldin {

// After a refusal it is of no further use.
class StudyEditor {
 public:
  explicit StudyEditor(StudyText study) : study_(std::move(study)) {}

  // As write_form() and remove_item().
  void write(const TableSpec& form, const std::string& name, const FormValues& values);
  void remove(const StudyItem& item);
  void apply(TomlEdit edit);
  // With all changes so far.
  const StudyText& study();

 private:
  // Makes sure that `study_` shows this item as it now is.
  void touch(const std::string& table, const std::string& name);

  StudyText study_;
  std::vector<TomlEdit> edits_;
  std::set<std::pair<std::string, std::string>> touched_;
  std::map<std::string, std::set<std::size_t>> unlisted_;  // the items that leave `bars` and its like
  std::set<std::string> shrunk_;                           // the tables that have lost items
};

}  // namespace guldin
