// What [find] and [range] share.
#pragma once

#include <string>

#include "study/read/entry.hpp"

namespace guldin {

// Its name is that of the parameter that it varies.
struct SearchRequest : Request {
  Quantity start{};  // the stated value, of the dimension in which to search
  double low = 0;
  double high = 0;
};

SearchRequest read_search(const StudyTable& table);

// "12.5 mm", for a message.
std::string amount_text(const Quantity& quantity, const Units& units);

}  // namespace guldin
