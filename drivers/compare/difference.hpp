// Whether one figure changed, and by how much.
#pragma once

#include <utility>
#include <vector>

#include "drivers/compare/figures.hpp"

namespace guldin {

// Symmetry and equilibrium leave round-off in place of 0, in proportion to the greatest figure of that dimension.
class RoundOff {
 public:
  void take_in(const Value& figure);
  [[nodiscard]] double of(const Dimension& dimension) const;

 private:
  [[nodiscard]] double greatest(const Dimension& dimension) const;

  std::vector<Quantity> greatest_;
};

struct DifferenceOptions {
  Units units;  // of the change's numbers
  RoundOff round_off;
  bool units_agree = false;  // both sides were written in `units`, so numbers of an unknown unit can be compared
};

// Sets the change's status and values. Either figure may be null, if its side lacks it, but not both.
void set_difference(const ComparedFigure* old_figure, const ComparedFigure* new_figure,
                    const DifferenceOptions& options, Change& change);

// Takes its numbers away, since they would mislead.
void set_not_comparable(std::string reason, Change& change);

}  // namespace guldin
