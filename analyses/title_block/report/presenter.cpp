#include "report/presenter.hpp"

namespace guldin {

// Each format sets the title block in its own way.
Presenter title_block_presenter() { return {}; }

}  // namespace guldin
