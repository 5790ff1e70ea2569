// The torsion properties among a section's results.
#pragma once

#include <optional>
#include <string_view>

#include "properties/torsion/torsion.hpp"
#include "study/parts/yield.hpp"
#include "study/results/results.hpp"
#include "study/study.hpp"

namespace guldin {

struct Evaluation;

// What a section's answer leaves for stresses and beams. All but `axes` is in the section's reference axes.
struct AnsweredSection {
  SectionProperties properties;
  Section section;  // a single material is one zone
  Frame axes;
  std::optional<TorsionProperties> torsion{};  // none if it was not asked for, or if the solver failed
  std::vector<Yield> yields{};                 // as yields_of() gives them
};

// The study's tolerance, as far as the solver can follow it.
TorsionOptions torsion_options(const Study& study);

// Solves, and adds the results to `value`. Where the solver fails, they are null and a warning says why.
void add_torsion(AnsweredSection& answered, const Topic& topic, Value& value, Evaluation& evaluation);

// Whether an expression over the study's results may name a torsion property, or a check that does.
bool may_name_torsion(std::string_view expression);

}  // namespace guldin
