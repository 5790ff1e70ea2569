// A study's results in the order in which a second engineer checks them.
#pragma once

#include <vector>

#include "report/presenter.hpp"

namespace guldin {

// The chapters Verdict, Model, Inputs, Assumptions, Results, Checks and Sources, without the empty ones.
//
// Of the tables that `Presenter::checks` gives, one that `is_verdict` goes to the first chapter, and one that `is_lead`
// opens the results. These leave out each note that another chapter has too, and each table of which other chapters
// have all the rows' paths. So an analysis lays its pages out once, for the terminal and for a calculation.
std::vector<Block> calculation_of(const Presentation& presentation, const Results& results,
                                  const DocumentOptions& options);

}  // namespace guldin
