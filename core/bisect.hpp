#pragma once

namespace guldin {

// Where `holds` stops being true, on the way from `from`, where it is, to `to`, where it is not.
template <class Predicate>
double bisect(double from, double to, const Predicate& holds) {
  for (int step = 0; step < 54; ++step) {
    const double middle = (from + to) / 2;
    (holds(middle) ? from : to) = middle;
  }
  return (from + to) / 2;
}

}  // namespace guldin
