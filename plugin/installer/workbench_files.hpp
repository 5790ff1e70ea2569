// The files of plugin/freecad/, built into the program by embed_workbench.cmake.
#pragma once

#include <span>
#include <string_view>

namespace guldin {

struct WorkbenchFile {
  std::string_view path;  // within the addon's folder
  std::string_view text;
};

std::span<const WorkbenchFile> workbench_files();

}  // namespace guldin
