#include <algorithm>
#include <cstdlib>

#include "analyses/listing/listing.hpp"
#include "analyses/listing/report/materials_document.hpp"
#include "cli/arguments.hpp"
#include "cli/batch.hpp"
#include "cli/compare.hpp"
#include "cli/console.hpp"
#include "cli/printout.hpp"
#include "cli/view.hpp"
#include "platform/memory.hpp"
#include "platform/signals.hpp"
#include "plugin/installer/addon.hpp"
#include "plugin/server/serve.hpp"
#include "report/text.hpp"

namespace guldin {
namespace {

std::string as_lines(const std::string& message) { return message.ends_with('\n') ? message : message + '\n'; }

int run(const Invocation& invocation) {
  switch (invocation.action) {
    case Invocation::Action::compute:
      reserve_standard_output();
      return invocation.command.name == "compare" ? compare_files(invocation) : compute(invocation);
    case Invocation::Action::serve:
      prepare_heap();
      return serve(invocation.time_limit);
    case Invocation::Action::view:
      open_window(invocation.files);
    case Invocation::Action::print:
      print_or_refuse(invocation.text);
      break;
    case Invocation::Action::list_materials:
      print_or_refuse(to_text(materials_document()));
      break;
    case Invocation::Action::list_profiles:
      print(printout_of(list_profiles(invocation.pattern, invocation.units), "", invocation.json));
      break;
    case Invocation::Action::install_addon:
      print_or_refuse(as_lines(install_addon(invocation.addon_folder)));
      break;
    case Invocation::Action::remove_addon:
      print_or_refuse(as_lines(remove_addon(invocation.addon_folder)));
      break;
  }
  return 0;
}

}  // namespace
}  // namespace guldin

// Ctrl-C keeps its default action, and the workers end with this process; reports are written atomically.
int main(int argc, char** argv) {
  using namespace guldin;
  survive_file_size_limit();
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  const bool json = std::find(arguments.begin(), arguments.end(), "--json") != arguments.end();
  const Printout end = run_and_catch("", json, [&] { return Printout{run(parse_arguments(arguments))}; });
  print(end);
  std::_Exit(end.status);  // nothing is buffered, and the kernel's destructors take milliseconds
}
