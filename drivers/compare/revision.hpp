// One side of a comparison, whether it was computed now or read from saved results.
#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "core/unknown.hpp"
#include "study/results/results.hpp"

namespace guldin {

// Of a number that stays as it was written, since nothing says which unit it has. It equals no dimension, and spreads
// through an expression.
inline constexpr Dimension kUnknownDimension{.length = kUnknown};
inline bool is_known(const Dimension& dimension) { return !std::isnan(dimension.length); }

// Another version of Guldin may have codes that this one lacks, so they are kept as text.
struct StatedWarning {
  std::string code;
  std::string message;
};

struct Revision {
  std::string file;
  Units units;  // in which its results were written
  Value values;
  std::vector<StatedWarning> warnings;
};

Revision revision_of(const std::string& file, Results results);

// Whether the results of this kind are a command's, which stand directly under it, and not under a study's names.
bool is_unnamed(const Value& kind);

}  // namespace guldin
