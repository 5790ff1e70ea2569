// A profile's name as people type it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace guldin {

struct Designation {
  std::string family;        // in lower case; "heb" also for "HE 200 B"
  std::vector<double> size;  // the numbers between the x's
};

// In lower case, without spaces and hyphens, with "x" for each sign of multiplication and "." for a decimal comma.
std::string compact_name(std::string_view name);

// Nothing unless the text is letters and then numbers. A square's side may stand once or twice, and is given twice.
std::optional<Designation> read_designation(std::string_view name);

// As American names have it: "3-1/2", "5/16". The length is a whole number of sixteenths.
std::string fraction_text(double inches);

}  // namespace guldin
