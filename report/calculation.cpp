#include "report/calculation.hpp"

#include <algorithm>
#include <iterator>
#include <unordered_set>
#include <utility>

#include "report/basis.hpp"
#include "report/pages.hpp"

namespace guldin {
namespace {

using Blocks = std::vector<Block>;

void append(Blocks more, Blocks& blocks) { std::ranges::move(more, std::back_inserter(blocks)); }

Blocks blocks_of(Presenter::Part part, const Results& results, const NumberStyle& style) {
  Document document;
  if (part != nullptr) part(results, style, document);
  return std::move(document.blocks);
}

Blocks gathered(const Presentation& presentation, Presenter::Part Presenter::*part, const Results& results,
                const NumberStyle& style) {
  Blocks blocks;
  for (const Presenter& presenter : presentation.presenters) append(blocks_of(presenter.*part, results, style), blocks);
  return blocks;
}

// Moves the tables that have this flag out of `blocks`.
Blocks taken(bool Table::*flag, Blocks& blocks) {
  Blocks flagged;
  for (Block& block : std::exchange(blocks, {})) {
    const auto* table = std::get_if<Table>(&block);
    (table != nullptr && table->*flag ? flagged : blocks).push_back(std::move(block));
  }
  return flagged;
}

// The list of analyses ends with those that hold what all others draw on: the materials, and last the parameters.
Blocks inputs_of(const Presentation& presentation, const Results& results, const NumberStyle& style) {
  Blocks blocks;
  for (auto presenter = presentation.presenters.rbegin(); presenter != presentation.presenters.rend(); ++presenter)
    append(blocks_of(presenter->inputs, results, style), blocks);
  return blocks;
}

Blocks assumptions_of(const Presentation& presentation, const Results& results, const DocumentOptions& options) {
  Blocks blocks;
  const auto say = [&blocks](std::string text) {
    if (!text.empty()) blocks.emplace_back(Note{std::move(text)});
  };
  say(units_of(results));
  say(signs_of(presentation, results, options.negative_products));
  append(gathered(presentation, &Presenter::assumptions, results, style_of(results, options)), blocks);
  say(errors_of(results));
  return blocks;
}

// As the analyses are listed, which puts forces before the stresses that they cause. The long pages of a mass come
// last, since they only bear out what was asked: whether it tips, lifts or floats.
std::vector<Topic> in_reading_order(const Presentation& presentation, std::vector<Topic> topics) {
  std::ranges::stable_sort(topics, {}, [&](const Topic& topic) {
    const auto lays_it_out = [&](const Presenter& one) { return std::ranges::count(one.kinds, topic.kind) > 0; };
    return std::pair(topic.kind == "mass", std::ranges::find_if(presentation.presenters, lays_it_out));
  });
  return topics;
}

// The notes and the results that some chapters show.
class Shown {
 public:
  void add(const Blocks& blocks) {
    for (const Block& block : blocks) {
      if (const auto* note = std::get_if<Note>(&block)) notes_.insert(note->text);
      const auto* table = std::get_if<Table>(&block);
      if (table == nullptr) continue;
      for (const Row& row : table->rows) {
        if (!row.path.empty()) paths_.insert(row.path);
      }
    }
  }

  [[nodiscard]] bool has(const Block& block) const {
    if (const auto* note = std::get_if<Note>(&block)) return notes_.contains(note->text);
    const auto* table = std::get_if<Table>(&block);
    return table != nullptr && !table->rows.empty() &&
           std::ranges::all_of(table->rows, [this](const Row& row) { return paths_.contains(row.path); });
  }

 private:
  std::unordered_set<std::string> notes_;
  std::unordered_set<std::string> paths_;
};

}  // namespace

std::vector<Block> calculation_of(const Presentation& presentation, const Results& results,
                                  const DocumentOptions& options) {
  Blocks pages = pages_of(presentation, results, in_reading_order(presentation, results.topics), options).blocks;
  if (results.refusal) return pages;
  const NumberStyle style = style_of(results, options);

  Blocks checks = gathered(presentation, &Presenter::checks, results, style);
  Blocks verdict = taken(&Table::is_verdict, checks);
  if (!results.warnings.list().empty()) verdict.emplace_back(warnings_table(results.warnings.list()));
  Blocks model = gathered(presentation, &Presenter::model, results, style);
  if (results.model) model.emplace_back(model_note(*results.model, style));
  Blocks inputs = inputs_of(presentation, results, style);
  Blocks assumptions = assumptions_of(presentation, results, options);
  Blocks found = taken(&Table::is_lead, checks);

  Shown shown;
  for (const Blocks* chapter : {&model, &inputs, &assumptions, &checks}) shown.add(*chapter);
  std::erase_if(pages, [&shown](const Block& block) { return shown.has(block); });
  append(std::move(pages), found);

  Blocks blocks;
  const auto add_chapter = [&blocks](const char* title, Blocks chapter) {
    if (chapter.empty()) return;
    blocks.emplace_back(Heading{title, true});
    append(std::move(chapter), blocks);
  };
  add_chapter("Verdict", std::move(verdict));
  add_chapter("Model", std::move(model));
  add_chapter("Inputs", std::move(inputs));
  add_chapter("Assumptions", std::move(assumptions));
  add_chapter("Results", std::move(found));
  add_chapter("Checks", std::move(checks));
  add_chapter("Sources", {sources_table(results)});
  return blocks;
}

}  // namespace guldin
