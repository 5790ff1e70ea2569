#include "drivers/search.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/text.hpp"

namespace guldin {

SearchRequest read_search(const StudyTable& table) {
  const Entry& entry = table.entry();
  const std::optional<Quantity> start = entry.attempt([&] { return entry.scope().parameters(entry.key()); });
  if (!start) entry.refuse(fmt::format("'{}' needs a starting value under [parameters]", entry.key()), "unknown-name");
  SearchRequest search{entry.request(), *start};
  const std::vector<Entry> ends = table["within"].list();
  if (ends.size() != 2) table["within"].refuse("[low, high] is wanted");
  for (const Entry& end : ends) {
    if (search.start.dimension != kNumber) break;
    search.start.dimension = end.quantity().dimension;
    search.start.value *= entry.scope().units.size(search.start.dimension);
  }
  search.low = ends[0].number(search.start.dimension);
  search.high = ends[1].number(search.start.dimension);
  if (search.low > search.high) std::swap(search.low, search.high);
  if (search.low == search.high) table["within"].refuse("its two ends are the same");
  return search;
}

std::string amount_text(const Quantity& quantity, const Units& units) {
  return std::string(trimmed(fmt::format("{:.6g} {}", units.express(quantity), units.symbol(quantity.dimension))));
}

}  // namespace guldin
