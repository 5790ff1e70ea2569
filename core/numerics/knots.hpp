// Knot vectors and the B-spline basis.
#pragma once

#include <array>
#include <vector>

namespace guldin {

inline constexpr int kMostSplineDegree = 25;

// A stretch of the parameter on which a curve or surface is smooth.
struct Span {
  int index = 0;     // of its first knot; the poles that act on it are index − degree … index
  double shift = 0;  // whole periods, to be taken off the parameter
  double low = 0;    // infinite at an open end, beyond which the end span is extended
  double high = 0;
};

// With degree 0 this is only a list of the places where something is not smooth; with no knots there are none.
struct Knots {
  int degree = 0;
  std::vector<double> flat;  // each as often as its multiplicity; a periodic vector is unrolled
  bool periodic = false;

  [[nodiscard]] int pole_count() const { return static_cast<int>(flat.size()) - degree - 1; }
  [[nodiscard]] Span span_at(double t) const;

  // Calls visit(span, from, to) for each smooth piece of [low, high], ascending.
  template <class Visit>
  void for_each_piece(double low, double high, const Visit& visit) const {
    const double sliver = 1e-12 * (high - low + (low < 0 ? -low : low));
    for (double from = low; from < high;) {
      const Span span = span_at(from + sliver);
      const double to = span.high < high - sliver && span.high > from ? span.high : high;
      visit(span, from, to);
      from = to;
    }
  }
};

template <class T>
struct BasisValues {
  std::array<T, kMostSplineDegree + 1> value;
  std::array<T, kMostSplineDegree + 1> slope;
};

// The basis functions of one span by the Cox–de Boor recurrence, with its divisions done once.
class SpanBasis {
 public:
  SpanBasis() = default;
  SpanBasis(const Knots& knots, const Span& span) { set(knots, span); }

  void set(const Knots& knots, const Span& span) {
    knot_ = &knots.flat[span.index];
    degree_ = knots.degree;
    shift_ = span.shift;
    int k = 0;
    for (int level = 1; level <= degree_; ++level) {
      for (int r = 0; r < level; ++r) inverse_width_[k++] = 1 / (knot_[r + 1] - knot_[r + 1 - level]);
    }
  }

  // T is a double or a batch of them.
  template <class T>
  void evaluate(const T& parameter, BasisValues<T>& basis) const {
    const T t = parameter - shift_;
    basis.value[0] = T{1};
    basis.slope[0] = T{0};
    int k = 0;
    for (int level = 1; level <= degree_; ++level) {
      T carried{0};
      T before{0};
      for (int r = 0; r < level; ++r) {
        const T share = inverse_width_[k++] * basis.value[r];
        basis.value[r] = carried + (knot_[r + 1] - t) * share;
        carried = (t - knot_[r + 1 - level]) * share;
        if (level == degree_) basis.slope[r] = degree_ * (before - share);
        before = share;
      }
      basis.value[level] = carried;
      basis.slope[level] = degree_ * before;
    }
  }

 private:
  const double* knot_ = nullptr;
  int degree_ = 0;
  double shift_ = 0;
  std::array<double, kMostSplineDegree*(kMostSplineDegree + 1) / 2> inverse_width_;
};

}  // namespace guldin
