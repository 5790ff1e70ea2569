#include "drivers/list.hpp"
#include "report/presenter.hpp"

namespace guldin {

#define ANALYSIS(name) Presenter name##_presenter();
#include "drivers/list.def"
#undef ANALYSIS

const Presentation& presentation() {
  static const Presentation all = [] {
    Presentation listed{{
#define ANALYSIS(name) name##_presenter(),
#include "drivers/list.def"
#undef ANALYSIS
    }};
    listed.results = input_results();
    for (const Analysis& analysis : analyses())
      listed.results.insert(listed.results.end(), analysis.results.begin(), analysis.results.end());
    return listed;
  }();
  return all;
}

}  // namespace guldin
