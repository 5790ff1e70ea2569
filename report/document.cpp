#include "report/document.hpp"

#include <algorithm>
#include <iterator>

namespace guldin {

void insert_before(Document& document, const std::vector<std::string>& paths, std::vector<Block> blocks) {
  auto place = document.blocks.end();
  for (std::size_t i = 0; i < paths.size() && place == document.blocks.end(); ++i) {
    place = std::ranges::find_if(document.blocks, [&](const Block& block) {
      const auto* table = std::get_if<Table>(&block);
      return table != nullptr && !table->rows.empty() && table->rows.front().path.starts_with(paths[i]);
    });
  }
  document.blocks.insert(place, std::make_move_iterator(blocks.begin()), std::make_move_iterator(blocks.end()));
}

}  // namespace guldin
