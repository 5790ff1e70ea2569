// What a study found.
#pragma once

#include <map>
#include <string>
#include <vector>

#include <optional>
#include "core/diagnostics.hpp"
#include "study/results/input_results.hpp"
#include "study/results/typed_store.hpp"
#include "study/results/value.hpp"

namespace guldin {

struct Parameter {
  std::string name;
  Quantity value;  // a bare number stays one, and takes its unit where it is used
};

// What one table or command gave.
struct Topic {
  std::string kind;     // "section", "mass", "check" and so on
  std::string name;     // empty for a command's
  std::string subject;  // what was measured, in words: "face 3"

  [[nodiscard]] std::string path() const { return name.empty() ? kind : kind + "." + name; }
};

// In seconds.
struct Timing {
  double read = 0;
  double compute = 0;
};

struct Results {
  Units units;   // in which to show the values
  Value values;  // made from the structs, for JSON, tables and checks
  std::string title;
  std::optional<ModelSummary> model;
  std::vector<Parameter> parameters;
  std::vector<NamedMaterial> materials;
  std::optional<Timing> timing;
  std::optional<Refusal> refusal;  // of an input that has no results, in a report of many
  std::vector<Topic> topics;
  TypedStore structs;  // each analysis's result struct, by its topic's path; pages, figures and marks read these
  std::vector<std::string> files;                // that were read: the study or the command's file first
  std::map<std::string, std::string> checksums;  // by file, of the bytes that were read, if a report needs them
  Warnings warnings;
  bool passed = true;  // no check failed, and nothing lacks equilibrium

  // Stores `value` at the topic's path.
  void add(Topic topic, Value value);
  // Also keeps the struct that `value` was made from.
  template <class Result>
  const Result& add(Topic topic, Value value, Result result) {
    const Result& kept = structs.add(topic.path(), std::move(result));
    add(std::move(topic), std::move(value));
    return kept;
  }
  // Each topic that has a struct of this type, in order.
  template <class Result>
  [[nodiscard]] std::vector<std::pair<const Topic*, const Result*>> all() const {
    std::vector<std::pair<const Topic*, const Result*>> found;
    for (const Topic& topic : topics) {
      if (const auto* result = structs.find<Result>(topic.path())) found.emplace_back(&topic, result);
    }
    return found;
  }
  void set_timing(double read_seconds, double compute_seconds);
};

}  // namespace guldin
