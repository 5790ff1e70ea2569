// Which figures of a table of results are compared, and how exact each is.
#pragma once

#include <string_view>
#include <vector>

#include "drivers/compare/result.hpp"

namespace guldin {

struct ComparedFigure {
  std::string_view name;
  ChangeGroup group = ChangeGroup::other;
  Value value;       // null, a truth, a text, a number, or a list of numbers for a point or a direction
  double error = 0;  // as stated, but absolute
};

// `kind` is "mass", "member" and so on, or "part" for an entry of a mass's parts. The names may refer to `table`.
std::vector<ComparedFigure> figures_of(std::string_view kind, const Value& table);

// Those of a number, a count, or a list of numbers. None for any other value.
std::vector<Quantity> numbers_in(const Value& value);

}  // namespace guldin
