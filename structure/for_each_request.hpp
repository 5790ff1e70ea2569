#pragma once

#include <string>
#include <string_view>

#include "core/diagnostics.hpp"

namespace guldin {

// Calls action(request, index) for each. A refusal that has no place yet gets that of the request's table.
template <class Requests, class Action>
void for_each_request(std::string_view kind, Requests& requests, const Action& action) {
  for (std::size_t i = 0; i < requests.size(); ++i) {
    try {
      action(requests[i], i);
    } catch (const Refusal& refusal) {
      if (!refusal.place().file.empty()) throw;
      const Place& place = requests[i].place;
      throw refusal.located({place.file, place.line, std::string(kind), requests[i].name});
    }
  }
}

}  // namespace guldin
