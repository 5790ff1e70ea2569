// Lists what the file of a command holds.
#pragma once

#include "analyses/info/result.hpp"

namespace guldin {

struct Evaluation;

// A model of wires alone always has its edges listed.
ModelContents model_contents(bool with_edges, Evaluation& evaluation);
DrawingContents drawing_contents(Evaluation& evaluation);

}  // namespace guldin
