#include <regex>

#include "report/write/docx/body.hpp"
#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

using Texts = std::vector<std::string>;

Texts matches(const std::string& text, const std::string& pattern) {
  const std::regex expression(pattern);
  return {std::sregex_token_iterator(text.begin(), text.end(), expression, 1), std::sregex_token_iterator()};
}

std::string document_of(const Report& report) { return docx_body({&report, 1}, Paper::a4).document; }

Texts styles_of(const Report& report) { return matches(document_of(report), R"re(pStyle w:val="(Heading.)")re"); }

Report with_chapters(double figure_height) {
  Report report{"Crane", {}};
  for (const char* chapter : {"Verdict", "Model", "Inputs", "Results", "Checks"}) {
    report.blocks.emplace_back(Heading{chapter, true});
    report.blocks.emplace_back(Heading{"Jib"});
    report.blocks.emplace_back(Figure{.height = figure_height});
  }
  return report;
}

TEST_CASE("in a DOCX, headings stand under chapters where there are any") {
  CHECK(styles_of({"Crane", {Heading{"Inputs", true}, Heading{"Loads"}}}) == Texts{"Heading1", "Heading2"});
  CHECK(styles_of({"Crane", {Heading{"Inputs"}, Heading{"Loads"}}}) == Texts{"Heading1", "Heading1"});
}

TEST_CASE("a long DOCX has contents after its first chapter, which link to each chapter") {
  const std::string document = document_of(with_chapters(500));
  const Texts links = matches(document, R"re(w:anchor="(\w+)")re");
  CHECK(links.size() == 5);
  CHECK(links == matches(document, R"re(w:name="(_Toc\w+)")re"));
  CHECK(document.find(">Verdict<") < document.find(">Contents<"));
  CHECK(document.find(">Contents<") < document.find(">Model<"));
  CHECK(document_of(with_chapters(50)).find(">Contents<") == std::string::npos);
}

TEST_CASE("a DOCX keeps tables apart, and refuses one that Word would not open") {
  Table table{Table::Kind::listing, "", {{"x"}}, {{{{"1"}}}}};
  CHECK(document_of({"Crane", {table, table}}).find("</w:tbl><w:tbl>") == std::string::npos);
  table.columns.resize(64, {"x"});
  table.rows[0].cells.resize(64, {"1"});
  CHECK_THROWS_WITH(document_of({"Crane", {table}}), doctest::Contains("64 columns"));
}

}  // namespace
}  // namespace guldin::test
