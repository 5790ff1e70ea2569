// The report of one section, one part or the like, which is to fit one page.
#pragma once

#include "report/presenter.hpp"

namespace guldin {

// The picture and the quantities, then the warnings, the notes and the sources, and last what may not fit, such as a
// budget. Nothing unless the results are of one thing without loads, and come to a picture and tables of quantities.
std::optional<std::vector<Block>> data_sheet_of(const Presentation& presentation, const Results& results,
                                                const DocumentOptions& options);

// Of a table of quantities: the value in a second unit, for which a data sheet has no room.
inline constexpr std::size_t kAlsoColumn = 3;

bool is_quantities(const Block& block);
// A further figure or a long table, which need not be on the first page.
bool is_beyond_data_sheet(const Block& block);

}  // namespace guldin
