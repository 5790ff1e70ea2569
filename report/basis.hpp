// What any report says about where its results come from, and how far they hold.
#pragma once

#include <string>
#include <vector>

#include "report/presenter.hpp"

namespace guldin {

// It has no rows if there are no warnings.
Table warnings_table(const std::vector<Warning>& warnings);
// Each file with its checksum, and the program's version. It has no title.
Table sources_table(const Results& results);

// Whole sentences. The last two are empty if no topic has a sign convention, or an error estimate.
std::string units_of(const Results& results);
std::string signs_of(const Presentation& presentation, const Results& results, bool negative_products);
std::string errors_of(const Results& results);

}  // namespace guldin
