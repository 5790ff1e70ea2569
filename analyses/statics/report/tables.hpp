// The tables of statics. Those that take several loadings have a row for each item under each of them.
#pragma once

#include <vector>

#include "analyses/statics/report/listing.hpp"
#include "analyses/statics/result.hpp"

namespace guldin {

using Loadings = std::vector<const Loading*>;

void add_load_table(const StaticsPage& page, const StaticsResult& statics);
void add_resultant_table(const StaticsPage& page, const ResultantResult& resultant);
// Of the supports, and of the joints. Without equilibrium they have only the contacts that slide.
void add_reaction_tables(const StaticsPage& page, const Loadings& loadings);
void add_pin_table(const StaticsPage& page, const Loadings& loadings);
// The forces of bars, cables, springs and ropes, the extremes of beams, and the strength of all.
void add_member_tables(const StaticsPage& page, const Loadings& loadings);

// The rest are for the loading in which every load acts once, and need its equilibrium.

// Each beam's internal forces and deflection, at its breakpoints and extremes.
void add_beam_tables(const StaticsPage& page, const Loading& loading);
void add_displacement_table(const StaticsPage& page, const Loading& loading);
void add_free_body_tables(const StaticsPage& page, const Loading& loading);
void add_sums_table(const StaticsPage& page, const Diagnosis& diagnosis);

}  // namespace guldin
