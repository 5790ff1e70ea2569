// Judges the members of a solved structure against yield and buckling.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "analyses/statics/member_result.hpp"
#include "core/diagnostics.hpp"
#include "structure/assemble.hpp"

namespace guldin {

// `factors` are those that `solution` was loaded with. A warning says why a safety factor is unknown.
std::vector<MemberResult> member_results(const std::shared_ptr<const AssembledStructure>& assembled,
                                         const SolvedStructure& solution, const Factors* factors, const Units& units,
                                         Warnings& warnings);

// Over all members but springs. It is NaN if that of any is unknown.
double least_factor(std::span<const MemberResult> members, double MemberResult::*factor);

}  // namespace guldin
