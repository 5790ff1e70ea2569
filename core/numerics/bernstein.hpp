// Polynomials on [0, 1], by their coefficients in the Bernstein basis.
#pragma once

#include <vector>

namespace guldin {

using Bernstein = std::vector<double>;

Bernstein bernstein_derivative(const Bernstein& p);
Bernstein bernstein_product(const Bernstein& p, const Bernstein& q);
// Where the polynomial changes sign strictly between 0 and 1, ascending.
std::vector<double> bernstein_roots(const Bernstein& p);

}  // namespace guldin
