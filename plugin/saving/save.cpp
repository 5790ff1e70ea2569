#include "plugin/saving/save.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>

#include "core/text.hpp"
#include "drivers/list.hpp"
#include "platform/files.hpp"
#include "plugin/saving/foreign_files.hpp"

namespace guldin {
namespace {

namespace fs = std::filesystem;

const std::vector<Format>& formats() {
  static const std::vector<Format> all = formats_of(presentation());
  return all;
}

const Format& format_of(const std::string& file) {
  for (const Format& format : formats()) {
    if (format.ending == ending_of(file)) return format;
  }
  throw Refusal("unknown-format", "a report's ending names its format, and is one of " + report_endings(), {file});
}

[[noreturn]] void refuse(const std::string& file, const std::string& cause) {
  throw Refusal("cannot-write", cause, {file});
}

void check_not_input(const std::string& file, std::span<const std::string> inputs) {
  std::error_code ignored;
  for (const std::string& input : inputs) {
    if (fs::equivalent(file, input, ignored))
      refuse(file, "the report would overwrite its input; give it another name, or replace the input with --force");
  }
}

void check_place(const std::string& file) {
  std::error_code ignored;
  const std::string folder = fs::path(file).has_parent_path() ? fs::path(file).parent_path().string() : ".";
  if (fs::is_directory(file, ignored)) refuse(file, "this is a folder; give the report a file name");
  if (!fs::is_directory(folder, ignored)) refuse(file, fmt::format("there is no folder '{}'", folder));
  if (!is_writable(folder)) refuse(file, fmt::format("the folder '{}' cannot be written", folder));
  if (fs::exists(file, ignored) && !is_writable(file)) refuse(file, "this file is read-only");
}

}  // namespace

Paper paper_named(std::string_view name) {
  if (folded(name) == "a4") return Paper::a4;
  if (folded(name) == "letter") return Paper::letter;
  throw Refusal("usage", fmt::format("--paper is a4 or letter, not '{}'", name));
}

int significant_digits(double typed) {
  if (typed >= 3 && typed <= 15 && typed == std::floor(typed)) return static_cast<int>(typed);
  throw Refusal("usage", "--digits is a whole number from 3 to 15");
}

bool has_negative_products(std::string_view sign) {
  if (folded(sign) == "positive" || folded(sign) == "negative") return folded(sign) == "negative";
  throw Refusal("usage", fmt::format("--products is positive or negative, not '{}'", sign));
}

std::string report_endings() {
  std::string text;
  for (const Format& format : formats()) text += fmt::format("{}.{}", text.empty() ? "" : " ", format.ending);
  return text;
}

void check_reports(const Reports& reports, std::span<const std::string> inputs, std::string_view command) {
  if (reports.files.empty()) return;
  // Each of a thousand inputs may have its own report, so only files of one size are compared.
  std::error_code ignored;
  std::map<std::uintmax_t, std::vector<std::string>> inputs_by_size;
  for (const std::string& input : inputs) inputs_by_size[fs::file_size(input, ignored)].push_back(input);
  for (const std::string& file : reports.files) {
    if (!reports.force && fs::exists(file, ignored))
      check_not_input(file, inputs_by_size[fs::file_size(file, ignored)]);
    const std::string_view needs = format_of(file).needs;
    if (!needs.empty() && command != needs && command != "run") {
      throw Refusal(
          "unsuited-format",
          fmt::format("this format holds a {0}, and 'guldin {1}' gives none; use 'guldin {0}'", needs, command),
          {file});
    }
    check_place(file);
    if (!reports.force) refuse_to_replace_foreign(file);
  }
}

void spare_possible_inputs(const Reports& reports, std::string_view study) {
  for (const std::string& file : reports.files) {
    const std::string ending = ending_of(file);
    std::error_code ignored;
    if (!reports.force && (ending == "dxf" || ending == "txt") && fs::exists(file, ignored)) {
      refuse(file, fmt::format("this may be an input of {}, so it is kept; replace it with --force", study));
    }
  }
}

bool holds_values_alone(const Reports& reports) {
  return std::ranges::all_of(reports.files,
                             [](const std::string& file) { return format_of(file).reads == Format::Reads::values; });
}

Results results_of_refusal(const std::string& file, const Refusal& refusal) {
  Results results;
  results.files = {file};
  results.refusal = refusal;
  results.passed = false;
  return results;
}

void save_reports(const Reports& reports, std::span<const Results> results, const DrawingListener& drawing) {
  Output output{presentation(),  results, reports.paper,      reports.per_part,
                reports.numbers, drawing, reports.title_block};
  std::vector<std::string> written;
  for (const std::string& file : reports.files) {
    for (const Results& each : results) {
      if (!reports.force) check_not_input(file, each.files);
    }
    try {
      written.push_back(format_of(file).write(output));
    } catch (const Refusal& refusal) {
      throw refusal.located({file});
    }
  }
  for (std::size_t i = 0; i < written.size(); ++i) write_file(reports.files[i], written[i]);
}

}  // namespace guldin
