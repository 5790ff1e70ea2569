// The report of one section, one part or the like, which is to fit one page.
#pragma once

#include "report/document.hpp"

namespace guldin {

// Whether the results are of one thing, and come to a picture and tables of quantities.
bool suits_data_sheet(const Results& results, const Document& document);

bool is_quantities(const Block& block);
// A further figure or a long table, which need not be on the first page.
bool is_beyond_data_sheet(const Block& block);

// The picture and the quantities, then the notes and the `basis`, and last what may not fit, such as a budget.
std::vector<Block> data_sheet_of(std::vector<Block> blocks, std::vector<Block> basis);

}  // namespace guldin
