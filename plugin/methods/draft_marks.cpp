#include "plugin/methods/draft_marks.hpp"

#include "drivers/command.hpp"
#include "drivers/list.hpp"
#include "report/presenter.hpp"

namespace guldin {

std::vector<Mark> draft_marks(Command command, const MarkOptions& options, InputStore& store,
                              const Progress& progress) try {
  command.draft = true;
  const Results draft = prepare(command, &store)(command.file, progress);
  try {
    return to_marks(presentation(), draft, options);
  } catch (const Refusal&) {
    return to_marks(presentation(), draft);  // the combination may be what is at fault
  }
} catch (const Refusal&) {
  return {};
}

}  // namespace guldin
