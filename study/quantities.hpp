// Each quantity that a result can hold, declared once for tables, JSON, checks and hosts.
#pragma once

#include <span>
#include <string_view>

#include "core/units.hpp"

namespace guldin {

struct QuantitySpec {
  std::string_view name;    // in JSON and in expressions: "wel_x_top"
  std::string_view symbol;  // in tables: "Wel,x top"
  Dimension dimension;
  std::string_view meaning;
  std::string_view group{};  // the title of its table
  bool may_vanish = false;   // it has a sign, and symmetry leaves round-off in place of 0
};

// Those of a kind of topic ("section", "mass", "surface"), in the order in which they are shown.
std::span<const QuantitySpec> quantities(std::string_view kind);

// Throws std::logic_error if it is not declared.
const QuantitySpec& quantity_spec(std::string_view kind, std::string_view name);

}  // namespace guldin
