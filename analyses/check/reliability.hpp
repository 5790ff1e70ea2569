// Whether a check may rest on a result: the warnings that bear on it, and on what it was computed from.
#pragma once

#include <string>

#include "study/evaluate/comparison.hpp"

namespace guldin {

class Inputs;
class Study;

// Null if there is none.
const Warning* warning_failing_all_checks(const Results& results);

// Why no check passes on this, as a clause: "mass.m.mass cannot be known: no density is known for Motor".
// Empty if all that it reads is known and sound.
std::string doubt_about(const Reading& reading, const Study& study, Inputs& inputs, const Results& results);

}  // namespace guldin
