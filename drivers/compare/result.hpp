// What changed between two revisions.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/unknown.hpp"
#include "study/results/result_fields.hpp"

namespace guldin {

// The table of the summary that shows a figure.
enum class ChangeGroup { outcome, size, parts, strength, other };

struct Change {
  enum class Status { same, changed, added, removed, now_unknown, now_known, not_comparable };

  std::string name;  // the result's path, with a part's name in place of its index
  ChangeGroup group = ChangeGroup::other;
  Status status = Status::same;
  // The numbers are bare, in `unit`. A side that lacks the result is empty.
  std::optional<Value> old_value{};
  std::optional<Value> new_value{};
  std::optional<std::string> unit{};
  double change = kUnknown;
  double percent = kUnknown;
  double error = kUnknown;
  std::optional<std::string> reason{};
  std::string subject{};  // its table or part
  std::string figure{};   // the rest of its name
};

struct WarningChange {
  std::string code;
  std::string status;  // "came", "went" or "stays"
  std::string message;
};

struct CompareResult {
  std::string old_file;
  std::string new_file;
  std::size_t compared = 0;
  std::size_t changed = 0;
  std::vector<Change> figures{};
  std::vector<WarningChange> warnings{};
};

std::string status_name(Change::Status status);

const ResultFields<CompareResult>& compare_fields();

}  // namespace guldin
