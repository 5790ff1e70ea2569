#include "cli/printout.hpp"

#include <fmt/core.h>

#include "cli/console.hpp"
#include "core/right_to_left.hpp"
#include "core/text.hpp"
#include "drivers/list.hpp"
#include "platform/terminal.hpp"
#include "plugin/worker/faults.hpp"
#include "report/json.hpp"
#include "report/presenter.hpp"
#include "report/text.hpp"

namespace guldin {

Printout printout_of(const Results& results, const std::string& file, bool json, const DocumentOptions& numbers) {
  Printout printout{results.passed ? 0 : kFailedStatus};
  if (json) {
    printout.result = to_json(results) + '\n';
  } else {
    Document document = to_document(presentation(), results, numbers);
    document.warnings.clear();
    printout.result = to_text(document);
  }
  for (const Warning& warning : results.warnings.list()) {
    const std::string place = warning.message.starts_with(file) ? "" : file + ": ";
    printout.messages += fmt::format("warning: {}{}\n", place, with_names_isolated(valid_utf8(warning.message)));
  }
  return printout;
}

Printout printout_of(const Refusal& refusal, int status, bool json) {
  return {status, json ? to_json(refusal) + '\n' : "",
          fmt::format("guldin: {}\n", with_names_isolated(valid_utf8(refusal.what()))),
          status == kFaultStatus || is_damage(refusal), refusal};
}

Printout run_and_catch(const std::string& file, bool json, const std::function<Printout()>& work) {
  try {
    return work();
  } catch (const Refusal& refusal) {
    return printout_of(refusal, kRefusedStatus, json);
  } catch (...) {
    return printout_of(current_fault(file), kFaultStatus, json);
  }
}

void print(const Printout& printout) {
  if (printout.has_results()) {
    print_or_refuse(printout.result);
  } else {
    print_result(printout.result);
  }
  print_message(printout.messages);
}

}  // namespace guldin
