// In a mesh of millions of triangles, page faults and misses of the address cache cost more than the work itself.
#pragma once

#include <vector>

#include "platform/memory.hpp"

namespace guldin {

// As reserve(), and asks for huge pages. The system may decline.
template <class T>
void reserve_large(std::vector<T>& list, std::size_t count) {
  list.reserve(count);
  advise_huge_pages(list.data(), count * sizeof(T));
}

template <class T>
std::vector<T> large_vector(std::size_t count, const T& value = {}) {
  std::vector<T> list;
  reserve_large(list, count);
  list.assign(count, value);
  return list;
}

}  // namespace guldin
