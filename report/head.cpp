#include "report/head.hpp"

#include <filesystem>

#include "report/calculation.hpp"
#include "report/data_sheet.hpp"

namespace guldin {
namespace {

std::string title_of(const Results& results) {
  if (!results.title.empty()) return results.title;
  if (!results.files.empty()) return std::filesystem::path(results.files.front()).filename().string();
  if (results.model) return results.model->file;
  return results.topics.empty() || results.topics[0].subject.empty() ? "Results" : results.topics[0].subject;
}

}  // namespace

Report to_report(const Presentation& presentation, const Results& results, DocumentOptions options) {
  options.figures = true;
  if (std::optional<std::vector<Block>> sheet = data_sheet_of(presentation, results, options))
    return {title_of(results), std::move(*sheet), {}, true};
  return {title_of(results), calculation_of(presentation, results, options)};
}

std::string program_name() { return "Guldin " GULDIN_VERSION; }

}  // namespace guldin
