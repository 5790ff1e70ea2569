// Numbers as drawings write them: "2-3/8 in", "35 ft-6 in" and 12' 3 1/2".
#pragma once

#include <optional>
#include <string_view>

namespace guldin {

struct DrawingNumber {
  double value = 0;
  bool in_inches = false;  // otherwise its unit, if it has one, begins `rest`
  std::string_view rest;   // of the text
};

// What stands before a number in its product.
struct NumberContext {
  bool is_divisor = false;      // so "3/8" is two more divisions, and no fraction
  bool joined_to_name = false;  // as the 2 of "L/2-1/4 in", which may well end a term
};

// The mixed number, the feet and inches, or the number with a foot or inch mark with which the text begins. Nothing if
// it begins with anything else. Refuses a text that could as well be a subtraction.
std::optional<DrawingNumber> drawing_number(std::string_view text, NumberContext context);

}  // namespace guldin
