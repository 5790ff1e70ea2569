// How an analysis shows its results. Each part may be left out.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/mark.hpp"
#include "report/format.hpp"
#include "report/layout.hpp"

namespace guldin {

struct ModelScene;

struct MarkOptions {
  std::string combination{};  // whose loads, reactions and cuts are drawn; without one, every load acts once
};

struct Presenter {
  using Part = void (*)(const Results& results, const NumberStyle& style, Document& document);

  // A sentence for the head of a report that has a topic of this kind.
  struct SignConvention {
    std::string_view kind;
    std::string_view sentence;
  };

  std::vector<std::string_view> kinds{};          // of the topics that `pages` lays out,
  void (*pages)(const Layout& layout) = nullptr;  // one at a time
  Part summary = nullptr;                         // before all topics
  Part figures = nullptr;                         // after them, to put figures among their tables
  void (*marks)(const Results& results, const MarkOptions& options, std::vector<Mark>& marks) = nullptr;
  decltype(marks) last_marks = nullptr;  // after all others, so that their labels can keep clear of those
  std::vector<SignConvention> signs{};
  std::vector<Format> formats{};  // that hold only this analysis
  // The chapters of a calculation that stand before its results, and the one after them.
  Part model = nullptr;
  Part inputs = nullptr;
  Part assumptions = nullptr;
  Part checks = nullptr;
  // Adds to the model that an HTML report can turn.
  void (*view)(const Results& results, const NumberStyle& style, ModelScene& scene) = nullptr;
};

// That of all analyses together.
struct Presentation {
  std::vector<Presenter> presenters;
  std::vector<ResultSpec> results{};
};

Document to_document(const Presentation& presentation, const Results& results, const DocumentOptions& options = {});

// All that a host draws over the model; docs/reference/serve.md lists the marks. Refuses a combination that the study
// lacks.
std::vector<Mark> to_marks(const Presentation& presentation, const Results& results, const MarkOptions& options = {});

}  // namespace guldin
