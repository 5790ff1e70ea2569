#include "cli/own_reports.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "core/text.hpp"
#include "platform/files.hpp"

namespace guldin {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kPlaceholder = "{name}";

// A profile has neither folder nor ending, although it may look so: "HSS4X4X1/4", "CHS48.3x3.2".
std::string name_of(const std::string& input) {
  std::error_code ignored;
  return fs::exists(input, ignored) ? stem_of(input) : replace_all(input, "/", "_");
}

// The same for two paths of one file. Letter case is ignored, as it is on many shared drives.
std::string identity_of(const std::string& file) {
  std::error_code error;
  const fs::path path = fs::weakly_canonical(fs::absolute(file, error), error);
  return lower_case(error ? file : path.string());
}

}  // namespace

std::vector<Reports> take_own_reports(Reports& reports, std::span<const std::string> inputs) {
  const auto is_pattern = [](const std::string& file) { return file.find(kPlaceholder) != std::string::npos; };
  std::vector<std::string> patterns;
  std::ranges::copy_if(reports.files, std::back_inserter(patterns), is_pattern);
  if (patterns.empty()) return {};
  std::erase_if(reports.files, is_pattern);

  std::map<std::string, const std::string*> owners;  // null for a report of all the inputs
  for (const std::string& file : reports.files) owners.emplace(identity_of(file), nullptr);
  std::vector<Reports> own;
  for (const std::string& input : inputs) {
    std::vector<std::string>& files = own.emplace_back(reports).files;
    files.clear();
    for (const std::string& pattern : patterns) {
      files.push_back(replace_all(pattern, kPlaceholder, name_of(input)));
      const std::string* owner = owners.emplace(identity_of(files.back()), &input).first->second;
      if (owner == &input) continue;
      throw Refusal("cannot-write",
                    fmt::format("this would be the report both of {} and of '{}'; rename one, or use two commands",
                                owner == nullptr ? "all the inputs" : "'" + *owner + "'", input),
                    {files.back()});
    }
  }
  return own;
}

}  // namespace guldin
