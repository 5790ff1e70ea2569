// The tables and parts of a revision, each with the figures that are compared.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "drivers/compare/figures.hpp"
#include "drivers/compare/revision.hpp"

namespace guldin {

struct Subject {
  std::string kind;
  std::string path;    // "member.AB", "mass.parts.Jaw", "combination.storm.support.A"
  std::string parent;  // the path of its mass or its combination, which comes before it
  std::vector<ComparedFigure> figures;
  std::string definition{};  // the text of a check or an expression
};

// They refer to `revision`. What stands for the same thing in `other` gets the same path: a command's table and a
// study's only one of that kind, and the only parts of two masses.
std::vector<Subject> subjects_of(const Revision& revision, const Revision& other);

}  // namespace guldin
