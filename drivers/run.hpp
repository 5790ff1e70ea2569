// From a study file to its results.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/work.hpp"
#include "study/results/results.hpp"

namespace guldin {

class InputStore;
struct Model;

// What the caller says, beside the file or instead of it.
struct RunOptions {
  std::vector<std::string> settings;  // "NAME=VALUE"
  std::optional<Unit> length_unit;    // of results; the study's bare numbers keep their meaning
  std::optional<Unit> mass_unit;
  std::optional<Unit> force_unit;
  std::optional<Unit> model_unit;  // overrides that of the model's file
  std::optional<double> tolerance;
  int threads = 0;
  bool timing = false;
  std::optional<std::string> text{};     // stands for the file, which then only names it and gives its folder
  std::shared_ptr<const Model> model{};  // a host's, which stands for the study's
  bool coarse = false;                   // elastic bodies are not refined
  InputStore* store = nullptr;           // keeps the models for later runs
};

// Solves the study's searches, and evaluates it at the values found.
Results run_study(const std::string& file, const RunOptions& options = {}, const Progress& progress = {});

// For a study that is refused: results that hold only what marks need to draw its structure. Nothing is solved, and the
// tables that are at fault are left out. Refuses a study of which nothing can be read.
Results draft_study(const std::string& file, const RunOptions& options = {}, const Progress& progress = {});

}  // namespace guldin
