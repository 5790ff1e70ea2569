// The text of a DOCX: a section for each report.
#pragma once

#include <span>
#include <string>
#include <variant>
#include <vector>

#include "report/format.hpp"

namespace guldin {

// The document refers to the footer or picture of index i by the relationship "footer{i + 1}" or "image{i + 1}".
struct DocxBody {
  std::string document{};  // this and each footer are whole XML files
  std::vector<std::string> footers{};
  std::vector<std::variant<const Figure*, const Logo*>> pictures{};  // in the reports
};

DocxBody docx_body(std::span<const Report> reports, Paper paper);

}  // namespace guldin
