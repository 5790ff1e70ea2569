// Arithmetic on quantities: "7850 kg/m^3", "P*cos(30 deg)", "2*section.arm.ixx".
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/units.hpp"

namespace guldin {

// The value of a name or a dotted path, if it has one.
using Names = std::function<std::optional<Quantity>(std::string_view name)>;

// A name is a unit where it follows a number, and for as long as units are then joined without spaces ("5 kN/m").
// Elsewhere the caller's names come first. A number binds to its unit before anything else: "6 kN / 2 m" is 3 kN/m.
class Expression {
 public:
  // Refuses bad syntax.
  explicit Expression(std::string_view text);

  // Refuses unknown names, dimensions that do not fit, and a value that is not finite, unless it is infinite and
  // comes from a dotted path.
  [[nodiscard]] Quantity evaluate(const Names& names = {}) const;

  // The same, but a bare number that is added to a quantity, or compared with one, takes its unit from `units`.
  [[nodiscard]] Quantity evaluate(const Units& units, const Names& names) const;

  // Evaluates both expressions to one dimension. If either is a bare number, it takes the dimension of the other.
  [[nodiscard]] std::pair<Quantity, Quantity> evaluate_beside(const Expression& other, const Units& units,
                                                              const Names& names) const;

  // The value in the engine's units. A bare number is in `units`; a density must have its own.
  [[nodiscard]] double evaluate_as(const Dimension& dimension, const Units& units, const Names& names = {}) const;

  // The names and dotted paths in it, which the caller may be asked for.
  [[nodiscard]] std::vector<std::string> names() const;

  // One step of a stack machine.
  struct Step {
    enum class Kind { constant, name, operation, function };

    Kind kind = Kind::constant;
    std::string name;                 // or the operation's sign
    std::optional<Quantity> value{};  // of a constant, and of a name that the caller does not know
    std::size_t arguments = 0;
  };

 private:
  std::string text_;
  std::vector<Step> steps_;
};

}  // namespace guldin
