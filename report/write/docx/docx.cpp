// The files of a DOCX, and their package (ECMA-376, part 2).
#include "report/write/docx/docx.hpp"

#include <fmt/core.h>

#include "core/work.hpp"
#include "report/export/zip_archive.hpp"
#include "report/write/docx/body.hpp"
#include "report/write/docx/styles.hpp"
#include "report/write/docx/wordml.hpp"
#include "report/write/markup.hpp"
#include "report/write/png.hpp"

namespace guldin {
namespace {

constexpr double kPixelsPerPoint = 240.0 / 72;

constexpr std::string_view kPackage = "http://schemas.openxmlformats.org/package/2006";
constexpr std::string_view kOffice = "http://schemas.openxmlformats.org/officeDocument/2006";

// Without this, Word opens the file in its mode for old documents.
constexpr std::string_view kSettings =
    R"(<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" )"
    R"(w:val="15"/></w:compat>)";

std::string relationship(std::string_view id, std::string_view schema, std::string_view type, std::string_view target) {
  return fmt::format(R"(<Relationship Id="{}" Type="{}/relationships/{}" Target="{}"/>)", id, schema, type, target);
}

std::string relationships_part(std::string_view relationships) {
  return fmt::format(R"({}<Relationships xmlns="{}/relationships">{}</Relationships>)", wordml::kDeclaration, kPackage,
                     relationships);
}

std::string content_type(std::string_view name, std::string_view type) {
  return fmt::format(R"(<Override PartName="/word/{}.xml" )"
                     R"(ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.{}+xml"/>)",
                     name, type);
}

std::string content_types_part(std::string_view overrides) {
  return fmt::format(
      R"({}<Types xmlns="{}/content-types"><Default Extension="png" ContentType="image/png"/>)"
      R"(<Default Extension="xml" ContentType="application/xml"/>)"
      R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
      R"(<Override PartName="/docProps/core.xml" )"
      R"(ContentType="application/vnd.openxmlformats-package.core-properties+xml"/>{}</Types>)",
      wordml::kDeclaration, kPackage, overrides);
}

std::string core_properties(const Report& report) {
  return fmt::format(
      R"({}<cp:coreProperties xmlns:cp="{}/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/">)"
      R"(<dc:title>{}</dc:title><dc:creator>{}</dc:creator></cp:coreProperties>)",
      wordml::kDeclaration, kPackage, xml_data(report.title), xml_data(report.title_block.author));
}

std::vector<std::string> pngs_of(const DocxBody& body) {
  std::vector<std::string> pngs(body.pictures.size());
  parallel_for(pngs.size(), 1, [&](std::size_t i) {
    const auto* figure = std::get_if<const Figure*>(&body.pictures[i]);
    pngs[i] = figure != nullptr ? to_png(**figure, kPixelsPerPoint) : std::get<const Logo*>(body.pictures[i])->png;
  });
  return pngs;
}

}  // namespace

std::string to_docx(std::span<const Report> reports, Paper paper) {
  DocxBody body = docx_body(reports, paper);
  std::vector<ZipEntry> entries{
      {"_rels/.rels",
       relationships_part(relationship("document", kOffice, "officeDocument", "word/document.xml") +
                          relationship("core", kPackage, "metadata/core-properties", "docProps/core.xml"))},
      {"docProps/core.xml", core_properties(reports.front())}};
  entries.push_back({"word/document.xml", std::move(body.document)});
  std::string types = content_type("document", "document.main");
  std::string relationships;
  const auto add_part = [&](const std::string& name, std::string_view type, std::string xml) {
    types += content_type(name, type);
    relationships += relationship(name, kOffice, type, name + ".xml");
    entries.push_back({"word/" + name + ".xml", std::move(xml)});
  };
  add_part("styles", "styles", docx_styles());
  add_part("settings", "settings", wordml::part("settings", kSettings));
  for (std::size_t i = 0; i < body.footers.size(); ++i)
    add_part(fmt::format("footer{}", i + 1), "footer", std::move(body.footers[i]));
  std::vector<std::string> pngs = pngs_of(body);
  for (std::size_t i = 0; i < pngs.size(); ++i) {
    const std::string name = fmt::format("image{}", i + 1);
    relationships += relationship(name, kOffice, "image", "media/" + name + ".png");
    entries.push_back({"word/media/" + name + ".png", std::move(pngs[i]), true});
  }
  entries.push_back({"word/_rels/document.xml.rels", relationships_part(relationships)});
  // Programs that tell a file's type by its first bytes look for this one there.
  entries.insert(entries.begin(), {"[Content_Types].xml", content_types_part(types)});
  return zip_archive(entries, kWrittenByGuldin);
}

}  // namespace guldin
