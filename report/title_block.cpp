#include "report/title_block.hpp"

namespace guldin {

std::vector<std::pair<std::string_view, std::string>> TitleBlock::fields(bool is_calculation) const {
  std::vector<std::pair<std::string_view, std::string>> all{{"Project", project},    {"Part number", part_number},
                                                            {"Revision", revision},  {"Author", author},
                                                            {"Checked by", checker}, {"Date", date}};
  if (!is_calculation) std::erase_if(all, [](const auto& field) { return field.second.empty(); });
  return all;
}

}  // namespace guldin
