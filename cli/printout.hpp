// What the program prints for a piece of work, and its exit status.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "report/document.hpp"
#include "study/results/results.hpp"

namespace guldin {

inline constexpr int kFailedStatus = 1;
inline constexpr int kRefusedStatus = 2;

struct Printout {
  int status = 0;
  std::string result{};    // for standard output
  std::string messages{};  // for standard error
  // After a damaged file or a fault, Open CASCADE may have corrupted the memory of its process.
  bool worker_is_unsafe = false;
  std::optional<Refusal> error{};  // why there are no results

  [[nodiscard]] bool has_results() const { return status <= kFailedStatus; }
};

Printout printout_of(const Results& results, const std::string& file, bool json, const DocumentOptions& numbers = {});
Printout printout_of(const Refusal& refusal, int status, bool json);

// What `work` returns, or the message for what it throws. The message for a fault names `file`.
Printout run_and_catch(const std::string& file, bool json, const std::function<Printout()>& work);

// Refuses if standard output cannot take results.
void print(const Printout& printout);

}  // namespace guldin
