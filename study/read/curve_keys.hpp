// Reads the values that describe a curve, in a section or on its own.
#pragma once

#include "core/expression.hpp"
#include "core/shapes/segment_fit.hpp"
#include "study/read/entry.hpp"

namespace guldin {

// The counter-clockwise angle from a table's `from` to its `to`, above 0 and up to a whole turn.
double read_sweep(const StudyTable& table);

// [x0, x1], where the first is the smaller.
Vec2 read_interval(const Entry& entry);

// A user's expression in x, as a function from mm to mm between two values of x.
class GraphFunction {
 public:
  GraphFunction(const Entry& entry, double from, double to);

  double operator()(double x) const;
  // Refuses a graph that cannot be followed.
  [[nodiscard]] SegmentFit fit(double from, double to, double tolerance) const;

 private:
  [[nodiscard]] double evaluate(double x) const;

  Entry entry_;
  Expression expression_;
  double middle_;
  double nudge_;  // a few steps of round-off in x
  bool x_is_length_ = false;
};

}  // namespace guldin
