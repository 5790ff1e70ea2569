#include "platform/priority.hpp"

#include <unistd.h>

#include <tuple>

namespace guldin {

void lower_priority() {
  constexpr int kNiceness = 5;  // a third of an ordinary process's share
  std::ignore = ::nice(kNiceness);
}

}  // namespace guldin
