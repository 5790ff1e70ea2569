#pragma once

#include <doctest/doctest.h>

#include <string>

#include "core/diagnostics.hpp"

namespace guldin::test {

// Equal to `expected` within `tolerance` of its size, or of `scale` where the expected value is near zero.
inline doctest::Approx near(double expected, double tolerance = 1e-12, double scale = 1e-300) {
  return doctest::Approx(expected).epsilon(tolerance).scale(scale);
}

// The message with which `action` is refused; empty if it is not.
template <class Action>
std::string refusal(const Action& action) {
  try {
    action();
  } catch (const Refusal& refused) {
    return refused.what();
  }
  return {};
}

inline bool contains(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

}  // namespace guldin::test
