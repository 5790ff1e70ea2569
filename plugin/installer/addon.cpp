#include "plugin/installer/addon.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <vector>

#include "core/diagnostics.hpp"
#include "platform/files.hpp"
#include "platform/process.hpp"
#include "plugin/installer/workbench_files.hpp"

namespace guldin {
namespace {

namespace fs = std::filesystem;

constexpr const char* kAddonName = "Guldin";
// Tells the workbench where the engine is, and marks the folder as ours.
constexpr const char* kEngineFile = "guldin-engine.txt";

std::optional<fs::path> path_in_environment(const char* name) {
  const char* value = std::getenv(name);
  if (value == nullptr || *value == '\0') return std::nullopt;
  return value;
}

// In the addon archive, the running program is the loader, which only the launcher knows how to start.
fs::path this_program() {
  if (auto launcher = path_in_environment("GULDIN_LAUNCHER")) return *launcher;
  return program_path();
}

fs::path freecad_data_folder() {
  if (auto folder = path_in_environment("FREECAD_USER_DATA")) return *folder;
  if (auto folder = path_in_environment("FREECAD_USER_HOME")) return *folder;
  if (auto folder = path_in_environment("XDG_DATA_HOME")) return *folder / "FreeCAD";
  if (auto folder = path_in_environment("HOME")) return *folder / ".local/share/FreeCAD";
  throw Refusal("no-mod-folder", "HOME is not set, so FreeCAD's Mod folder cannot be found. Name it with --to.");
}

// From 1.1 on, FreeCAD keeps each version's data in a folder such as "v1-1".
bool is_version_folder(const fs::directory_entry& entry) {
  const std::string name = entry.path().filename();
  return name.starts_with('v') && name.find('-') != std::string::npos &&
         name.find_first_not_of("0123456789-", 1) == std::string::npos && entry.is_directory();
}

std::vector<fs::path> addon_folders(const std::optional<std::string>& mod_folder) {
  if (mod_folder) {
    if (mod_folder->empty()) throw Refusal("no-mod-folder", "--to needs the name of FreeCAD's Mod folder");
    return {fs::absolute(*mod_folder) / kAddonName};
  }
  const fs::path data = freecad_data_folder();
  std::vector<fs::path> folders{data / "Mod" / kAddonName};
  if (fs::is_directory(data)) {
    for (const auto& entry : fs::directory_iterator(data)) {
      if (is_version_folder(entry)) folders.push_back(entry.path() / "Mod" / kAddonName);
    }
  }
  std::ranges::sort(folders);
  return folders;
}

bool is_taken(const fs::path& path) { return fs::exists(fs::symlink_status(path)); }

void check_ours(const std::vector<fs::path>& addons) {
  for (const fs::path& addon : addons) {
    if (is_taken(addon) && (fs::is_symlink(addon) || !fs::is_regular_file(addon / kEngineFile))) {
      throw Refusal("not-our-folder",
                    "this was not made by 'guldin addon install', so it is left as it is. Move it away, and try again.",
                    {addon});
    }
  }
}

// An empty folder beside the addon, which is deleted with whatever it then holds. FreeCAD loads nothing from it,
// should it be left behind, because the files lie one level down.
class Scratch {
 public:
  explicit Scratch(const fs::path& addon) : folder_(addon.parent_path() / fmt::format(".guldin-{}", process_id())) {
    fs::create_directories(folder_);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
  }

  [[nodiscard]] fs::path operator/(const char* name) const { return folder_ / name; }

 private:
  fs::path folder_;
};

void install_into(const fs::path& addon, const fs::path& engine) {
  const Scratch scratch(addon);
  const fs::path fresh = scratch / "new";
  for (const WorkbenchFile& file : workbench_files()) {
    fs::create_directories((fresh / file.path).parent_path());
    write_file(fresh / file.path, file.text);
  }
  write_file(fresh / kEngineFile, engine.string() + "\n");

  if (is_taken(addon)) {
    if (exchange_paths(fresh, addon)) return;
    fs::rename(addon, scratch / "old");
  }
  fs::rename(fresh, addon);
}

Refusal refusal_for(const fs::filesystem_error& error) {
  return {
      "cannot-write", error.code().message() + ". Name a Mod folder that you can write to with --to.", {error.path1()}};
}

}  // namespace

std::string install_addon(const std::optional<std::string>& folder) try {
  const fs::path engine = this_program();
  const std::vector<fs::path> addons = addon_folders(folder);
  check_ours(addons);
  std::string message;
  for (const fs::path& addon : addons) {
    install_into(addon, engine);
    message += fmt::format("Installed the workbench in {}\n", addon.string());
  }
  return message + fmt::format("It runs {}\nRestart FreeCAD, and choose the Guldin workbench.", engine.string());
} catch (const fs::filesystem_error& error) {
  throw refusal_for(error);
}

std::string remove_addon(const std::optional<std::string>& folder) try {
  const std::vector<fs::path> addons = addon_folders(folder);
  check_ours(addons);
  std::string message;
  for (const fs::path& addon : addons) {
    const bool installed = is_taken(addon);
    if (installed) {
      const Scratch scratch(addon);
      fs::rename(addon, scratch / "old");
    }
    message += fmt::format("{}{} {}", message.empty() ? "" : "\n",
                           installed ? "Removed the workbench from" : "There is no workbench in",
                           addon.parent_path().string());
  }
  return message;
} catch (const fs::filesystem_error& error) {
  throw refusal_for(error);
}

}  // namespace guldin
