// A mass part by part, and its budget.
#pragma once

#include "analyses/mass/result.hpp"
#include "report/quantity_tables.hpp"

namespace guldin {

// With where its density comes from, unless the user gave that.
std::string material_text(const PartMass& part);

// The budget is left out where it would repeat the parts: without sub-assemblies or tolerances.
void add_part_tables(const Layout& layout, const MassResult& mass, const Noise& noise);

}  // namespace guldin
