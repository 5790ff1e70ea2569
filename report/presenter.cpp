#include "report/presenter.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/layout.hpp"
#include "report/pages.hpp"

namespace guldin {
namespace {

bool concerns(const Warning& warning, const Row& row) {
  if (row.path == warning.path) return true;
  const auto names_it = [&](std::string_view name) { return row.path == fmt::format("{}.{}", warning.path, name); };
  return std::ranges::any_of(warning.results, names_it);
}

// A warning about single figures leaves the document's list, and stands beside each of them.
void place_remarks(Document& document) {
  std::erase_if(document.warnings, [&](const Warning& warning) {
    bool is_placed = false;
    for (Block& block : document.blocks) {
      auto* table = std::get_if<Table>(&block);
      if (table == nullptr || table->kind != Table::Kind::quantities || warning.path.empty()) continue;
      for (Row& row : table->rows) {
        if (!concerns(warning, row)) continue;
        row.remark += (row.remark.empty() ? "" : "; ") + warning.message;
        is_placed = true;
      }
    }
    return is_placed;
  });
}

}  // namespace

void Layout::heading(std::string_view title) const {
  add(Heading{fmt::format("{}{}{}{}{}", title, topic.name.empty() ? "" : " ", topic.name,
                          topic.subject.empty() ? "" : ": ", topic.subject)});
}

Table quantity_table(std::string_view title) {
  return {Table::Kind::quantities,
          std::string(title),
          {{"Symbol"}, {"Value", true}, {"Unit"}, {"Also", true}, {"Meaning"}},
          {}};
}

Document to_document(const Presentation& presentation, const Results& results, const DocumentOptions& options) {
  Document document = pages_of(presentation, results, results.topics, options);
  if (!results.title.empty()) document.blocks.insert(document.blocks.begin(), Heading{results.title});
  if (options.panel) place_remarks(document);
  return document;
}

std::vector<Mark> to_marks(const Presentation& presentation, const Results& results, const MarkOptions& options) {
  std::vector<Mark> marks;
  for (const auto part : {&Presenter::marks, &Presenter::last_marks}) {
    for (const Presenter& presenter : presentation.presenters) {
      if (presenter.*part != nullptr) (presenter.*part)(results, options, marks);
    }
  }
  return marks;
}

}  // namespace guldin
