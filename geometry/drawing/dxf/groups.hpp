// The code and value pairs of which a DXF file is made, from text or binary.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

struct DxfGroup {
  int code = 0;
  int line = 0;           // of the value; 0 in a binary file
  std::string_view text;  // trimmed, in the file's encoding
  double value = 0;       // NaN if the text is no number

  // These refuse a value that is no number, with its line but without the file's name.
  [[nodiscard]] double number() const;
  [[nodiscard]] int integer() const;
};

// Groups that belong together: an entity, a table's entry, or an edge of a hatch.
struct DxfRecord {
  std::span<const DxfGroup> groups;  // the first gives the type

  [[nodiscard]] std::string_view type() const { return groups.front().text; }
  [[nodiscard]] const DxfGroup* find(int code) const;
  [[nodiscard]] std::string_view text(int code) const;
  [[nodiscard]] double number(int code, double otherwise = 0) const;
  // The same, but a record without it is refused.
  [[nodiscard]] double needed_number(int code) const;
  [[nodiscard]] int integer(int code, int otherwise = 0) const;
  [[nodiscard]] bool flag(int code, int bits) const { return (integer(code) & bits) != 0; }
  // x has `code`, y and z the codes 10 and 20 above it.
  [[nodiscard]] Vec3 point(int code, const Vec3& otherwise = {}) const;
  // The same, but a record without x or y is refused.
  [[nodiscard]] Vec3 needed_point(int code) const;
  [[nodiscard]] std::vector<Vec3> points(int code) const;
  [[nodiscard]] std::vector<double> numbers(int code) const;
  // The runs of groups that start at each `code`.
  [[nodiscard]] std::vector<DxfRecord> split_at(int code) const;

  [[noreturn]] void refuse(const std::string& code, const std::string& cause) const;
};

// The groups before EOF, without comments and applications' data. They point into `bytes`, which may be recoded, and
// in which the types of records are put in upper case.
std::vector<DxfGroup> read_groups(std::string& bytes);

}  // namespace guldin
