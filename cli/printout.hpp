// What the program prints for a piece of work, and its exit status.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "study/results/results.hpp"

namespace guldin {

inline constexpr int kFailedStatus = 1;
inline constexpr int kRefusedStatus = 2;

struct Printout {
  int status = 0;
  std::string result{};    // for standard output
  std::string messages{};  // for standard error
  // The kernel has been through a damaged file or a fault, and may have damaged the memory of its process.
  bool taints = false;
  std::optional<Refusal> error{};  // why there are no results

  [[nodiscard]] bool has_results() const { return status <= kFailedStatus; }
};

Printout printout_of(const Results& results, const std::string& file, bool json);
Printout printout_of(const Refusal& refusal, int status, bool json);

// What `work` gives, or else what it throws. A fault is told as one of `file`.
Printout guarded(const std::string& file, bool json, const std::function<Printout()>& work);

// Refuses if standard output cannot take results.
void print(const Printout& printout);

}  // namespace guldin
