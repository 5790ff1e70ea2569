// Every warning that Guldin gives, and what it does to the results that it is about.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace guldin {

enum class WarningEffect {
  none,              // the figures are true
  makes_null,        // it is the reason why some results are null; the others are true
  voids,             // the figures are shown, but no check passes on them
  fails_all_checks,  // whatever they read
};

struct WarningCode {
  std::string_view code;
  WarningEffect effect = WarningEffect::none;
  std::string_view meaning;
  std::vector<std::string_view> results{};  // the names of those that it affects; none stands for all
};

// In alphabetical order.
std::span<const WarningCode> warning_codes();

// Throws std::logic_error for a code that is not declared.
const WarningCode& warning_code(std::string_view code);

// The manual's page of warnings, in Markdown.
std::string warnings_page();

}  // namespace guldin
