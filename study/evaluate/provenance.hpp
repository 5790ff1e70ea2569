// What results rest on, for the head of a report.
#pragma once

#include "study/inputs/inputs.hpp"
#include "study/results/results.hpp"

namespace guldin {

// Fills `results.files`, and gives each material that the study's requests name at `material.NAME`.
void add_provenance(const Study& study, const Inputs& inputs, Results& results);

// After the tasks, which may have measured the whole model.
void add_model_summary(Evaluation& evaluation);

}  // namespace guldin
