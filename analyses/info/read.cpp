#include <utility>

#include "analyses/info/contents.hpp"
#include "study/analysis.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/read/options.hpp"

namespace guldin {
namespace {

void solve_info(bool with_edges, Evaluation& evaluation) {
  InfoResult info;
  if (evaluation.source_kind() == SourceKind::drawing) {
    info.drawing = drawing_contents(evaluation);
  } else {
    info.model = model_contents(with_edges, evaluation);
  }
  Value value = info_fields()(info);
  evaluation.results.add({"info", "", ""}, std::move(value), std::move(info));
}

void read_info(const Options& options, Study& study) {
  Task task("info", {},
            [with_edges = options.has("edges")](Evaluation& evaluation) { solve_info(with_edges, evaluation); });
  task.sources = {Source{}};
  study.add(std::move(task));
}

}  // namespace

Analysis info_analysis() {
  return {nullptr, read_info, {described("info", "What a file holds.", info_fields().specs())}};
}

}  // namespace guldin
