#include "report/write/html.hpp"

#include <doctest/doctest.h>

#include "report/layout.hpp"
#include "report/write/html_viewer.hpp"

namespace guldin {
namespace {

std::string html_of(const Report& report) { return to_html({&report, 1}, Paper::a4); }

std::size_t count(const std::string& text, const std::string& part) {
  std::size_t found = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++found;
  return found;
}

Table quantities() {
  Table table = quantity_table("Size");
  table.rows.push_back({{{"A"}, {"600"}, {"mm²"}, {"6 cm²"}, {"area"}}});
  return table;
}

ModelScene scene_of_triangles(std::size_t triangles) {
  const auto mesh = std::make_shared<Mesh>(Mesh{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}}});
  return {{{ModelScene::Part{mesh, std::vector<Placement>(triangles)}}}, {{.subject = "Mass"}}};
}

TEST_CASE("an HTML title block has its texts and its logo, and room to sign only in a calculation") {
  Report report{"Bracket", {}, {.project = "<Hall> & co", .logo = Logo{"Man", 1, 1}}};
  const std::string calculation = html_of(report);
  CHECK(count(calculation, "<dt>Project</dt><dd>&lt;Hall&gt; &amp; co</dd>") == 1);
  CHECK(count(calculation, "<dt>Checked by</dt><dd></dd>") == 1);
  CHECK(count(calculation, "src=\"data:image/png;base64,TWFu\"") == 1);
  report.is_data_sheet = true;
  CHECK(count(html_of(report), "<dt>") == 1);
}

TEST_CASE("HTML headings stand under chapters, and a long report links to each after its verdict") {
  CHECK(count(html_of({"T", {Heading{"Alone"}}}), "Alone</h2>") == 1);
  Report report{"T", {Heading{"Verdict", true}, Note{"It holds."}, Heading{"Results", true}, Heading{"Reactions"}}};
  CHECK(count(html_of(report), "<nav") == 0);
  report.blocks.insert(report.blocks.end(), 10, Figure{});
  const std::string html = html_of(report);
  CHECK(count(html, "Results</h2>") == 1);
  CHECK(count(html, "<a href=\"#") == 3);
  CHECK(html.find("It holds.") < html.find("<nav"));
  CHECK(html.find("</nav>") < html.find("<h2 id=\"heading-0-2\">Results"));
  CHECK(count(html, "<a href=\"#heading-0-3\">Reactions") == 1);
  CHECK(count(html, "<h3 id=\"heading-0-3\">Reactions</h3>") == 1);
}

TEST_CASE("an HTML data sheet sets its quantities in columns, and in one unit") {
  Report report{"T", {Figure{}, quantities(), quantities(), Note{"Last"}}};
  CHECK(count(html_of(report), "6 cm²") == 2);
  report.is_data_sheet = true;
  const std::string html = html_of(report);
  CHECK(count(html, "6 cm²") == 0);
  CHECK(count(html, "<td>mm²</td><td>area</td>") == 2);
  CHECK(count(html, "<div class=\"columns\">") == 1);
  CHECK(count(html, "<div") == count(html, "</div>"));
}

TEST_CASE("a sentence stands for a model with too many triangles") {
  CHECK(viewer_html({}).empty());
  CHECK(count(viewer_html(scene_of_triangles(250'000)), "<canvas") == 1);
  const std::string html = viewer_html(scene_of_triangles(250'001));
  CHECK(count(html, "<canvas") == 0);
  CHECK(count(html, "250001 triangles cannot be turned here; the limit is 250000") == 1);
}

}  // namespace
}  // namespace guldin
