// `guldin addon`: puts the workbench where FreeCAD finds it.
#pragma once

#include <optional>
#include <string>

namespace guldin {

// Into the Mod folder given, or else into each of the user's. The workbench is pointed at the running program.
// Both return what to tell the user, and refuse to touch a folder that install_addon did not make.
std::string install_addon(const std::optional<std::string>& folder);
std::string remove_addon(const std::optional<std::string>& folder);

}  // namespace guldin
