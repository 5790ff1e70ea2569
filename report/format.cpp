#include "report/format.hpp"

#include <algorithm>

#include "core/work.hpp"
#include "report/export/exports.hpp"
#include "report/head.hpp"
#include "report/json.hpp"
#include "report/presenter.hpp"
#include "report/text.hpp"
#include "report/title_keys.hpp"
#include "report/write/docx/docx.hpp"
#include "report/write/html.hpp"
#include "report/write/markdown.hpp"
#include "report/write/pdf.hpp"
#include "report/write/svg.hpp"

namespace guldin {
namespace {

std::string json_lines(Output& output) {
  std::string text;
  for (const Results& results : output.results) text += to_json(results) + '\n';
  return text;
}

std::string plain_text(Output& output) {
  std::string text;
  for (const Results& results : output.results) {
    text += (text.empty() ? "" : "\n\n") + to_text(to_document(output.presentation, results, output.numbers));
  }
  return text;
}

}  // namespace

std::span<const Results> Output::measured() const {
  const auto first = std::ranges::find_if(results, [](const Results& one) { return !one.refusal; });
  return {first, results.end()};
}

std::span<const Report> Output::reports() {
  while (laid_out.size() < results.size()) {
    // As many at once as there are threads, so that the listener keeps hearing of progress.
    const std::size_t first = laid_out.size();
    if (drawing) drawing(first);
    std::vector<Report> next(std::min<std::size_t>(thread_count(), results.size() - first));
    parallel_for(next.size(), 1, [&](std::size_t i) {
      next[i] = to_report(presentation, results[first + i], numbers);
      next[i].title_block = title_block_of(results[first + i], title_block);
    });
    std::ranges::move(next, std::back_inserter(laid_out));
  }
  if (drawing) drawing(std::nullopt);
  return laid_out;
}

std::vector<Format> formats_of(const Presentation& presentation) {
  using enum Format::Reads;
  std::vector<Format> formats{
      {"pdf", structs, [](Output& output) { return to_pdf(output.reports(), output.paper); }},
      {"html", structs, [](Output& output) { return to_html(output); }},
      {"docx", structs, [](Output& output) { return to_docx(output.reports(), output.paper); }},
      {"md", structs, [](Output& output) { return to_markdown(output.reports()); }},
      {"svg", structs, [](Output& output) { return to_svg(output.reports()); }},
      {"txt", structs, plain_text},
      {"json", values, json_lines},
      {"csv", values, [](Output& output) { return to_csv(output.results, output.presentation.results); }},
      {"xlsx", values, [](Output& output) { return to_xlsx(output.results, output.presentation.results); }}};
  for (const Presenter& presenter : presentation.presenters)
    formats.insert(formats.end(), presenter.formats.begin(), presenter.formats.end());
  return formats;
}

}  // namespace guldin
