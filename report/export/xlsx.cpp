#include <fmt/core.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cctype>
#include <ctime>
#include <filesystem>
#include <utility>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "platform/files.hpp"
#include "platform/late_library.hpp"
#include "platform/memory_file.hpp"
#include "report/export/exports.hpp"
#include "report/export/sheets.hpp"
#include "report/export/spelling.hpp"
#include "report/format.hpp"

namespace guldin {
namespace {

constexpr std::size_t kMostRows = 1048576;
constexpr std::size_t kMostColumns = 16384;
constexpr std::size_t kLongestSheetName = 26;  // of 31, which leaves room for a number
constexpr std::size_t kLongestText = 32767;    // in characters, as the library counts them
constexpr std::size_t kNumberWidth = 14;
constexpr std::size_t kWidestColumn = 60;
// 1 January 1980, as the library dates the files in the archive. Given no date of creation, it writes the present one.
constexpr std::time_t kCreated = 315532800;

struct XlsxWriter : LateLibrary {
  XlsxWriter() : LateLibrary(kXlsxWriter) {}

  GULDIN_LOAD(worksheet_write_number);
  GULDIN_LOAD(worksheet_write_boolean);
  GULDIN_LOAD(worksheet_write_string);
  GULDIN_LOAD(worksheet_set_column);
  GULDIN_LOAD(worksheet_freeze_panes);
  GULDIN_LOAD(workbook_new_opt);
  GULDIN_LOAD(workbook_set_properties);
  GULDIN_LOAD(workbook_add_format);
  GULDIN_LOAD(format_set_bold);
  GULDIN_LOAD(workbook_add_worksheet);
  GULDIN_LOAD(workbook_close);
  GULDIN_LOAD(lxw_strerror);
};

const XlsxWriter& xlsx() { return loaded<XlsxWriter>(); }

std::vector<Sheet> sheets_of(std::span<const Results> results, std::span<const ResultSpec> specs) {
  std::vector<Sheet> sheets = list_sheets(results, specs);
  sheets.insert(sheets.begin(), values_sheet(results, specs));
  if (sheets[0].rows.size() > kMostRows) {
    throw Refusal("cannot-write", "there are more results than a sheet has rows; write .csv instead");
  }
  if (results.size() > 1) sheets.insert(sheets.begin(), batch_sheet(results, specs));
  // What is too wide for a sheet is still among the results.
  std::erase_if(sheets, [](const Sheet& sheet) { return sheet.rows[0].size() > kMostColumns; });
  return sheets;
}

bool starts_escape(std::string_view text) {
  const auto is_hex = [](unsigned char c) { return std::isxdigit(c) != 0; };
  return text.size() >= 7 && text.starts_with("_x") && std::ranges::all_of(text.substr(2, 4), is_hex) && text[6] == '_';
}

// ECMA-376, 22.4.2.4: "_xHHHH_" stands for a character that XML cannot hold, so where a text has that pattern itself,
// its underscore is written so. The library does this for control characters only. A text that no cell can hold ends
// in an ellipsis.
std::string cell_text(std::string_view text) {
  std::string cell;
  for (std::size_t characters = 0; !text.empty();) {
    const std::string_view character = first_character(text);
    std::string_view escape;
    if (starts_escape(text)) escape = "_x005F_";
    if (character.front() == '\0') escape = "_x0000_";
    if (character == "\uFFFE") escape = "_xFFFE_";
    if (character == "\uFFFF") escape = "_xFFFF_";
    // A spreadsheet counts in UTF-16, where a character of four bytes is two.
    characters += escape.empty() ? (character.size() == 4 ? 2 : 1) : escape.size();
    text.remove_prefix(character.size());
    if (characters + (text.empty() ? 0 : 1) > kLongestText) return cell + "…";
    cell += escape.empty() ? character : escape;
  }
  return cell;
}

// Text is written as a string, which no spreadsheet takes for a formula.
lxw_error write_cell(lxw_worksheet* page, lxw_row_t row, lxw_col_t column, const ResultEntry::Content& content,
                     lxw_format* format) {
  if (const auto* number = std::get_if<double>(&content))
    return xlsx().worksheet_write_number(page, row, column, *number, format);
  if (const auto* truth = std::get_if<bool>(&content))
    return xlsx().worksheet_write_boolean(page, row, column, *truth ? 1 : 0, format);
  if (const auto* text = std::get_if<std::string>(&content)) {
    return xlsx().worksheet_write_string(page, row, column, cell_text(*text).c_str(), format);
  }
  return LXW_NO_ERROR;
}

lxw_error write_sheet(const Sheet& sheet, lxw_worksheet* page, lxw_format* head) {
  if (page == nullptr) return LXW_ERROR_CREATING_TMPFILE;
  std::vector<std::size_t> widths(sheet.rows[0].size(), kNumberWidth);
  for (lxw_row_t row = 0; row < sheet.rows.size(); ++row) {
    for (std::size_t column = 0; column < sheet.rows[row].size(); ++column) {
      const ResultEntry::Content& content = sheet.rows[row][column];
      const lxw_error error = write_cell(page, row, column, content, row < sheet.head_rows ? head : nullptr);
      if (error != LXW_NO_ERROR) return error;
      if (const auto* text = std::get_if<std::string>(&content)) {
        widths[column] = std::clamp(display_width(*text) + 2, widths[column], kWidestColumn);
      }
    }
  }
  for (std::size_t column = 0; column < widths.size(); ++column) {
    xlsx().worksheet_set_column(page, column, column, static_cast<double>(widths[column]), nullptr);
  }
  xlsx().worksheet_freeze_panes(page, sheet.head_rows, 0);
  return LXW_NO_ERROR;
}

// The library writes each part to a temporary file first, and does not notice if the disk is full.
std::string temporary_folder_for(const std::vector<Sheet>& sheets) {
  constexpr std::uintmax_t kCellBytes = 70;
  std::uintmax_t bytes = 1U << 16U;
  for (const Sheet& sheet : sheets) {
    for (const SheetRow& row : sheet.rows) {
      for (const ResultEntry::Content& cell : row) {
        const auto* text = std::get_if<std::string>(&cell);
        bytes += kCellBytes + (text != nullptr ? text->size() : 0);
      }
    }
  }
  std::string folder = temporary_folder();
  std::error_code unknown;
  if (std::filesystem::space(folder, unknown).available >= bytes) return folder;
  throw Refusal(
      "cannot-write",
      fmt::format("the disk that holds '{}' is too full to make the workbook; make room or set TMPDIR", folder));
}

// A ZIP file ends in the length of its comment, and the comment. A spreadsheet that saves the workbook drops it.
std::string with_comment(std::string archive, std::string_view comment) {
  archive[archive.size() - 2] = static_cast<char>(comment.size());
  return archive.append(comment);
}

}  // namespace

std::string to_xlsx(std::span<const Results> results, std::span<const ResultSpec> specs) {
  const std::vector<Sheet> sheets = sheets_of(results, specs);
  const MemoryFile scratch;
  std::string folder = temporary_folder_for(sheets);
  lxw_workbook_options options{};
  options.tmpdir = folder.data();
  lxw_workbook* book = xlsx().workbook_new_opt(scratch.path().c_str(), &options);
  if (book == nullptr) throw std::bad_alloc();
  lxw_doc_properties properties{};
  properties.created = kCreated;
  lxw_error error = xlsx().workbook_set_properties(book, &properties);
  lxw_format* head = xlsx().workbook_add_format(book);
  xlsx().format_set_bold(head);
  Identifiers names;
  for (const Sheet& sheet : sheets) {
    const std::string name = names.take(sheet.name.substr(0, kLongestSheetName), "list");
    if (error == LXW_NO_ERROR) error = write_sheet(sheet, xlsx().workbook_add_worksheet(book, name.c_str()), head);
  }
  error = std::max(error, xlsx().workbook_close(book));
  if (error != LXW_NO_ERROR) {
    throw Refusal("cannot-write", std::string("the workbook cannot be made: ") + xlsx().lxw_strerror(error));
  }
  return with_comment(read_file(scratch.path(), limits::kModelBytes), kWrittenByGuldin);
}

}  // namespace guldin
