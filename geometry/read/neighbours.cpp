#include "geometry/read/neighbours.hpp"

#include <algorithm>
#include <set>

#include "platform/files.hpp"

namespace guldin {
namespace fs = std::filesystem;
namespace {

// `relative` below `folder`, in whatever letter case it is there.
std::optional<fs::path> find_in(fs::path folder, const fs::path& relative) {
  std::error_code error;
  for (const fs::path& step : relative) {
    fs::path next = folder / step;
    if (!fs::exists(next, error)) {
      std::set<fs::path> matches;
      for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, error)) {
        const fs::path name = entry.path().filename();
        if (lower_case(name.string()) == lower_case(step.string())) matches.insert(folder / name);
      }
      if (matches.empty()) return {};
      next = *matches.begin();
    }
    folder = next;
  }
  return fs::is_regular_file(folder, error) ? std::optional(folder) : std::nullopt;
}

}  // namespace

std::optional<fs::path> find_neighbour(const fs::path& folder, std::vector<std::string> names) {
  for (std::string& name : names) {
    std::replace(name.begin(), name.end(), '\\', '/');
    if (auto found = find_in(folder, name)) return found;
  }
  for (const std::string& name : names) {
    if (auto found = find_in(folder, fs::path(name).filename())) return found;
  }
  return {};
}

}  // namespace guldin
