// Expressions, and studies as they are read, solved and edited.
#include <cmath>

#include "core/expression.hpp"
#include "core/text.hpp"
#include "drivers/find/find.hpp"
#include "drivers/list.hpp"
#include "drivers/run.hpp"
#include "plugin/forms/forms.hpp"
#include "report/json.hpp"
#include "report/presenter.hpp"
#include "report/text.hpp"
#include "study/inputs/input_store.hpp"
#include "study/read/study_file.hpp"
#include "study/read/typed.hpp"
#include "tests/fuzz/targets.hpp"

namespace guldin::fuzz {
namespace {

std::optional<Quantity> parameter(std::string_view name) {
  if (name == "P") return Quantity{4000, kForce};
  if (name == "section.arm.ixx") return Quantity{2e6, kAreaMoment};
  return {};
}

KeyPath path_of(std::string_view dotted) {
  const std::vector<std::string_view> keys = split(dotted, '.');
  return {keys.begin(), keys.end()};
}

// "ACTION|PATH|TEXT". For the actions on items, the path is TABLE.NAME or TABLE.NAME.FIELD.
void make_edit(StudyText& study, std::string_view line) {
  const std::vector<std::string_view> words = split(line, '|');
  if (words.size() != 3 || words[1].empty()) return;
  const std::string_view action = words[0];
  const KeyPath path = path_of(words[1]);
  const std::string text(words[2]);
  if (action == "set") study.set(path, text);
  if (action == "add") study.add_table(path);
  if (action == "remove") study.remove(path);
  if (action == "rename") study.rename(path, text);
  if (path.size() < 2) return;
  if (action == "rename-item") rename_item(study, {path[0], path[1], ""}, text);
  if (action == "remove-item") remove_item(study, {path[0], path[1], ""});
  const TableSpec* form = form_of(path[0]);
  if (action == "type" && form != nullptr && path.size() == 3) write_form(study, *form, path[1], {{path[2], text}});
}

}  // namespace

void expression(std::string_view bytes) {
  const Units inches{{"in", 25.4}};
  attempt([&] { unit_of(bytes, kLength); });
  attempt([&] { typed_plane(bytes, inches, parameter); });
  attempt([&] { typed_line(bytes, inches, parameter); });
  const Expression parsed(bytes);
  attempt([&] { (void)parsed.evaluate_as(kLength, inches, parameter); });
  const Quantity result = parsed.evaluate(parameter);
  if (!std::isfinite(result.value)) throw std::logic_error("the value is not finite");
  describe(result.dimension);
  (void)inches.symbol(result.dimension);
}

void study(std::string_view bytes) {
  if (study_leads_outside(bytes)) return;
  const StudyFile file(analyses(), "study.toml", std::string(bytes));
  attempt([&] { file.read_alone({}, read_finds); });
  (void)file.build({});
}

void solve(std::string_view bytes) {
  if (study_leads_outside(bytes)) return;
  static InputStore store;
  RunOptions options;
  options.text = bytes;
  options.threads = 1;
  options.store = &store;
  try {
    const Results results = run_study("study.toml", options, impatient());
    to_json(results);
    to_text(to_document(presentation(), results, {6, true}));
    to_marks(presentation(), results);
  } catch (const Refusal&) {
    to_marks(presentation(), draft_study("study.toml", options));
  } catch (const Cancelled&) {
    return;
  }
}

// Lines of edits, an empty line, and the study.
void edit(std::string_view bytes) {
  const std::size_t gap = bytes.find("\n\n");
  StudyText text(gap == std::string_view::npos ? "" : bytes.substr(gap + 2));
  const std::string lines = valid_utf8(bytes.substr(0, gap));
  for (const std::string_view line : split(lines, '\n')) {
    const std::string before = text.text();
    try {
      make_edit(text, line);
    } catch (const Refusal&) {
      if (text.text() != before) throw std::logic_error("a refused edit has changed the study");
    }
  }
  for (const StudyItem& item : items_of(text)) {
    if (const TableSpec* form = form_of(item.table)) read_form(text, *form, item.name);
  }
}

}  // namespace guldin::fuzz
