#include "report/save.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <filesystem>

#include "core/files.hpp"
#include "core/text.hpp"
#include "report/json.hpp"
#include "report/text.hpp"

namespace guldin {
namespace {

struct Format {
  std::string_view ending;
  std::string (*write)(const Results&);
  std::string_view between;  // the reports on several files
};

constexpr std::array<Format, 2> kFormats{{
    {"json", [](const Results& results) { return to_json(results) + '\n'; }, ""},
    {"txt", [](const Results& results) { return to_text(to_document(results)); }, "\n\n"},
}};

const Format& format_of(const std::string& file) {
  std::vector<std::string> endings;
  for (const Format& format : kFormats) {
    if (format.ending == ending_of(file)) return format;
    endings.push_back(fmt::format(".{}", format.ending));
  }
  throw Refusal("unknown-format", "a report's ending names its format, and those are " + listed(endings), {file});
}

}  // namespace

void check_report_file(const std::string& file, std::span<const std::string> inputs) {
  namespace fs = std::filesystem;
  const auto refuse = [&file](const std::string& cause) { throw Refusal("cannot-write", cause, {file}); };
  std::error_code ignored;
  for (const std::string& input : inputs) {
    if (fs::equivalent(file, input, ignored)) refuse("the report would overwrite its input; give it another name");
  }
  format_of(file);
  const fs::path folder = fs::path(file).has_parent_path() ? fs::path(file).parent_path() : ".";
  if (fs::is_directory(file, ignored)) refuse("this is a folder; give the report a file name");
  if (!fs::is_directory(folder, ignored)) refuse(fmt::format("there is no folder '{}'", folder.string()));
  if (access(folder.c_str(), W_OK) != 0) refuse(fmt::format("the folder '{}' cannot be written", folder.string()));
  if (fs::exists(file, ignored) && access(file.c_str(), W_OK) != 0) refuse("this file is read-only");
}

void save_report(const std::string& file, std::span<const Results> results) {
  const Format& format = format_of(file);
  std::string content;
  for (const Results& one : results) {
    if (!content.empty()) content += format.between;
    content += format.write(one);
  }
  write_file(file, content);
}

}  // namespace guldin
