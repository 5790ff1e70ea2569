#include "report/presenter.hpp"

namespace guldin {

Presenter elastic_presenter() {
  return {.kinds = {"elastic"}, .pages = [](const Layout& /*layout*/) {}};
}

}  // namespace guldin
