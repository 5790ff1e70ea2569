#include "plugin/saving/foreign_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "geometry/drawing/drawing.hpp"
#include "platform/files.hpp"
#include "report/export/exports.hpp"

namespace guldin {
namespace {

// The first and the last bytes of a file, where formats name the program that wrote them.
struct FileEnds {
  std::string head;
  std::string tail;
};

FileEnds ends_of(const std::string& file, std::uintmax_t size) {
  constexpr std::uintmax_t kEndBytes = 1U << 16U;
  const auto count = static_cast<std::streamsize>(std::min(size, kEndBytes));
  FileEnds ends{std::string(count, '\0'), std::string(count, '\0')};
  std::ifstream stream(file, std::ios::binary);
  stream.read(ends.head.data(), count);
  stream.seekg(-count, std::ios::end).read(ends.tail.data(), count);
  return ends;
}

bool holds(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

bool is_point_list(const std::string& file) {
  try {
    return !read_drawing(file).points.empty();
  } catch (const Refusal&) {
    return false;
  }
}

// A PDF ends in a table with a line for each object, and the name of the program that wrote it stands before that.
bool is_own_pdf(const std::string& file) {
  std::ifstream stream(file, std::ios::binary);
  for (std::string line; std::getline(stream, line);) {
    if (holds(line, "/Creator (Guldin ")) return true;
  }
  return false;
}

// What the file is, if another program or a person made it; empty for one of Guldin's, and for a mere report.
std::string_view foreign_kind(const std::string& file, const FileEnds& ends) {
  const std::string ending = ending_of(file);
  if (ending == "html" || ending == "md" || ending == "json") return {};
  if (ending == "csv") return is_own_csv(ends.head) ? "" : "a table";
  if (ending == "xlsx") return ends.tail.ends_with(kWrittenByGuldin) ? "" : "a workbook";
  if (ending == "docx") return ends.tail.ends_with(kWrittenByGuldin) ? "" : "a document";
  if (ending == "pdf") return !holds(ends.tail, "%%EOF") || is_own_pdf(file) ? "" : "a drawing or a document";
  if (ending == "txt" && holds(ends.head, "\t")) return "a table";
  if (ending == "txt") return is_point_list(file) ? "a list of points" : "";
  if (ending == "step" || ending == "stp") return holds(ends.head, "'Guldin'") ? "" : "a model";
  if (holds(ends.head, kWrittenByGuldin)) return {};
  if (ending == "svg") return holds(ends.head, "<svg") ? "a drawing" : "";
  return ending == "dxf" ? "a drawing" : "a model";
}

}  // namespace

void refuse_to_replace_foreign(const std::string& file) {
  std::error_code missing;  // as for a pipe or a device, which lose nothing
  const std::uintmax_t size = std::filesystem::file_size(file, missing);
  if (missing || size == 0) return;
  if (const std::string_view kind = foreign_kind(file, ends_of(file, size)); !kind.empty()) {
    throw Refusal(
        "cannot-write",
        fmt::format("this is {} that Guldin did not write; choose another name, or replace it with --force", kind),
        {file});
  }
}

}  // namespace guldin
