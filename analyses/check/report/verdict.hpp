// A study's results in one line, for a host to show above them.
#pragma once

#include <map>
#include <string>

#include "analyses/check/result.hpp"
#include "study/results/results.hpp"

namespace guldin {

struct Verdict {
  std::string text;
  std::string tone;         // "good", "caution", "bad" or "neutral"
  bool is_unknown = false;  // it is bad only because checks cannot be known
};

Verdict verdict_of(const Results& results);

// " (nominal stresses)" where the stresses in modelled parts are those of beam theory, and else nothing.
std::string nominal_remark(const Results& results);

// A check's margin in per cent, with its sign: "+12.5". Empty if it is not known.
std::string margin_text(const CheckResult& check);
// The known ones with their "%", by the check's name.
std::map<std::string, std::string> margin_texts(const Results& results);

}  // namespace guldin
