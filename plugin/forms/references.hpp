// The texts of a study that may refer to its items, and the same texts under new names.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "study/schema/schema.hpp"
#include "study/toml/study_text.hpp"

namespace guldin {

struct StudyReference {
  enum class Kind {
    point,
    element,  // a body or a member, or else a point
    body,
    material,
    shape,  // a section or a curve
    load_case,
    mass,
    liquid,      // as a part of a mass: "liquid.NAME"
    expression,  // over parameters and results; or several, as in a comparison or in "0,0,h:0,0,1"
  };

  Kind kind = Kind::expression;
  KeyPath path;
  const TomlNode* node = nullptr;
  std::string_view key;           // of the value, or of the list that holds it
  const KeySpec* spec = nullptr;  // of that key; null if it is not declared
};

// What a text can refer to follows from the declaration of its key.
std::vector<StudyReference> references_in(const StudyText& study);

// Refuses if the text already uses `name` for something else, such as a unit.
std::string with_parameter_renamed(const StudyReference& reference, std::string text, const std::string& old,
                                   const std::string& name);
// In the paths of results: "member", "AB" for `member.AB.axial`.
std::string with_result_renamed(std::string expression, std::string_view before, const std::string& old,
                                const std::string& name);

}  // namespace guldin
