#include "report/format.hpp"

#include <algorithm>

#include "report/export/exports.hpp"
#include "report/head.hpp"
#include "report/json.hpp"
#include "report/presenter.hpp"
#include "report/text.hpp"
#include "report/title_keys.hpp"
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
    if (drawing) drawing(laid_out.size());
    const Results& next = results[laid_out.size()];
    laid_out.push_back(to_report(presentation, next, numbers));
    laid_out.back().title_block = title_block_of(next, title_block);
  }
  if (drawing) drawing(std::nullopt);
  return laid_out;
}

std::vector<Format> formats_of(const Presentation& presentation) {
  using enum Format::Reads;
  std::vector<Format> formats{
      {"pdf", structs, [](Output& output) { return to_pdf(output.reports(), output.paper); }},
      {"html", structs, [](Output& output) { return to_html(output.reports(), output.paper); }},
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
