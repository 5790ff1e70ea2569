// How an analysis joins the engine. docs/adding-an-analysis.md walks through one.
#pragma once

#include <vector>

#include "study/results/result_spec.hpp"
#include "study/schema/schema.hpp"

namespace guldin {

class Options;
class Study;
class StudyTable;

struct Analysis {
  // Each adds tasks to the study: from the top level of a study file, or from the options of the schema's command.
  void (*read_tables)(const StudyTable& top, Study& study) = nullptr;
  void (*read_options)(const Options& options, Study& study) = nullptr;
  std::vector<ResultSpec> results{};  // at the top of the tree of values
  const Schema* schema = nullptr;     // the list sets it
};

}  // namespace guldin
