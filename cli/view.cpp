#include "cli/view.hpp"

#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "core/diagnostics.hpp"
#include "platform/process.hpp"

namespace guldin {

void open_window(const std::vector<std::string>& files) {
  const std::filesystem::path self = program_path();
  const std::string window = self.parent_path() / "guldin-view";
  if (!std::filesystem::exists(window)) {
    throw Refusal("no-window", "the window's program is missing; build the target guldin-view, with GULDIN_WINDOW on",
                  {window});
  }
  const char* display = std::getenv("DISPLAY");
  if (display == nullptr || *display == '\0') {
    throw Refusal("no-display", "there is no display: the window needs X11 or XWayland, and DISPLAY is not set");
  }
  set_environment_variable("GULDIN_ENGINE", self);
  std::vector<std::string> arguments;
  // Qt would take a name such as "-style" for an option of its own.
  if (!files.empty() && !files[0].empty()) arguments.push_back((files[0].starts_with('-') ? "./" : "") + files[0]);
  try {
    replace_process(window, arguments);
  } catch (const std::system_error& error) {
    throw Refusal("no-window", "the window's program cannot be started: " + error.code().message(), {window});
  }
}

}  // namespace guldin
