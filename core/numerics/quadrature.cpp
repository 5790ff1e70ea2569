#include "core/numerics/quadrature.hpp"

#include <array>
#include <cmath>
#include <initializer_list>
#include <mutex>

#include "core/vector.hpp"

namespace guldin {
namespace {

// Newton's method on the Legendre polynomial, in extended precision so that the doubles are correctly rounded.
Rule compute_gauss_rule(int points) {
  Rule rule(points);
  for (int i = 0; i < (points + 1) / 2; ++i) {
    long double x = std::cos(kPi * (i + 0.75) / (points + 0.5));
    long double slope = 1;
    for (int step = 0; step < 5; ++step) {
      long double value = 1;
      long double before = 0;
      for (int k = 1; k <= points; ++k) {
        const long double next = ((2 * k - 1) * x * value - (k - 1) * before) / k;
        before = value;
        value = next;
      }
      slope = points * (x * value - before) / (x * x - 1);
      x -= value / slope;
    }
    const auto weight = static_cast<double>(1 / ((1 - x * x) * slope * slope));
    rule[i] = {static_cast<double>((1 - x) / 2), weight, weight};
    rule[points - 1 - i] = {static_cast<double>((1 + x) / 2), weight, weight};
  }
  return rule;
}

// From the points of a symmetric rule on [−1, 1], given from the outermost to the middle.
Rule mirrored(std::initializer_list<QuadraturePoint> half) {
  Rule rule;
  for (const QuadraturePoint& p : half) rule.push_back({(1 - p.at) / 2, p.weight / 2, p.coarse_weight / 2});
  for (auto i = static_cast<int>(half.size()) - 2; i >= 0; --i) {
    rule.push_back({1 - rule[i].at, rule[i].weight, rule[i].coarse_weight});
  }
  return rule;
}

}  // namespace

const Rule& gauss_rule(int points) {
  static std::array<Rule, kMostGaussPoints + 1> rules;
  static std::array<std::once_flag, kMostGaussPoints + 1> made;
  std::call_once(made.at(points), [points] { rules.at(points) = compute_gauss_rule(points); });
  return rules.at(points);
}

const Rule& kronrod7() {
  static const Rule rule = mirrored({{0.96049126870802028342, 0.10465622602646726519, 0},
                                     {0.77459666924148337704, 0.26848808986833344073, 5.0 / 9},
                                     {0.43424374934680255800, 0.40139741477596222291, 0},
                                     {0, 0.45091653865847414235, 8.0 / 9}});
  return rule;
}

const Rule& kronrod15() {
  static const Rule rule = mirrored({{0.99145537112081263921, 0.02293532201052922496, 0},
                                     {0.94910791234275852453, 0.06309209262997855329, 0.12948496616886969327},
                                     {0.86486442335976907279, 0.10479001032225018384, 0},
                                     {0.74153118559939443986, 0.14065325971552591875, 0.27970539148927666790},
                                     {0.58608723546769113029, 0.16900472663926790283, 0},
                                     {0.40584515137739716691, 0.19035057806478540991, 0.38183005050511894495},
                                     {0.20778495500789846760, 0.20443294007529889241, 0},
                                     {0, 0.20948214108472782801, 0.41795918367346938776}});
  return rule;
}

}  // namespace guldin
