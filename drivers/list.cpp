#include "drivers/list.hpp"

namespace guldin {

#define ANALYSIS(name) Analysis name##_analysis();
#include "drivers/list.def"
#undef ANALYSIS

std::span<const Analysis> analyses() {
  static const std::vector<Analysis> all = [] {
    std::vector<Analysis> listed{
#define ANALYSIS(name) name##_analysis(),
#include "drivers/list.def"
#undef ANALYSIS
    };
    for (std::size_t i = 0; i < listed.size(); ++i) listed[i].schema = &schemas()[i];
    return listed;
  }();
  return all;
}

}  // namespace guldin
