// Fills a title block from a study's [report], the command's options or a host's request.
#pragma once

#include <array>

#include "report/title_block.hpp"
#include "study/results/results.hpp"

namespace guldin {

inline constexpr std::array<std::string_view, 7> kTitleKeys{"project", "part_number", "revision", "author",
                                                            "checker", "date",        "logo"};

// The logo's text is its path. Refuses one that is no whole PNG file.
void set_title_key(TitleBlock& block, std::string_view key, const std::string& text);

// What is `given` comes before what the study states.
TitleBlock title_block_of(const Results& results, TitleBlock given);

}  // namespace guldin
