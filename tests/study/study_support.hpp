#pragma once

#include <string>

#include "drivers/run.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/scratch.hpp"

namespace guldin::test {

inline Results run_text(const std::string& text, const RunOptions& options = {}) {
  const Scratch scratch;
  return run_study(scratch.write("s.toml", text), options);
}

inline RunOptions setting(const std::string& assignment) {
  RunOptions options;
  options.settings = {assignment};
  return options;
}

// The result is there, and unknown.
inline bool is_null_at(const Results& results, const std::string& path) {
  const Value* value = results.values.find(path);
  return value != nullptr && value->as<std::monostate>() != nullptr;
}

// Checks that the study is refused with these words.
inline void check_refused(const std::string& text, const std::string& words, const RunOptions& options = {}) {
  const std::string message = refusal([&] { run_text(text, options); });
  CHECK_MESSAGE(contains(message, words), text, " gave: ", message);
}

}  // namespace guldin::test
