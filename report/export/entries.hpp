// The tree of results as a flat list, for spreadsheets.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "study/results/result_spec.hpp"
#include "study/results/results.hpp"

namespace guldin {

struct ResultEntry {
  using Content = std::variant<std::monostate, bool, double, std::string>;

  std::string path;  // as in JSON: "mass.parts.0.cx"
  Content content;   // a number is in `unit`
  std::string unit{};
  std::string_view symbol{};
  std::string_view meaning{};
  // The innermost list of records that holds it, such as "parts", and the length of that record's path.
  std::string_view list{};
  std::size_t record_length = 0;
  bool is_in_list = false;  // of numbered records, whose length differs from input to input
  bool is_total = false;    // it repeats another entry, as the last row of its list
};

inline constexpr std::array<std::string_view, 6> kEntryColumns{"file", "path", "symbol", "value", "unit", "meaning"};

// The units, the values and the warnings; or the error of an input that was refused. The entries refer to `results`.
std::vector<ResultEntry> entries_of(const Results& results, std::span<const ResultSpec> specs);

}  // namespace guldin
