#include "report/write/docx/wordml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "report/write/markup.hpp"

namespace guldin::wordml {
namespace {

// English Metric Units, in which drawings are measured.
long emus(double points) { return std::max(1L, std::lround(12700 * points)); }

std::string field_mark(std::string_view type) {
  return fmt::format(R"(<w:r><w:fldChar w:fldCharType="{}"/></w:r>)", type);
}

}  // namespace

long twips(double points) { return std::lround(20 * points); }

std::string part(std::string_view name, std::string_view content) {
  return fmt::format(R"({0}<w:{1} xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" )"
                     R"(xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" )"
                     R"(xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" )"
                     R"(xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" )"
                     R"(xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture">{2}</w:{1}>)",
                     kDeclaration, name, content);
}

std::string run(std::string_view text, std::string_view properties) {
  if (text.empty()) return {};
  return fmt::format(R"(<w:r>{}<w:t xml:space="preserve">{}</w:t></w:r>)",
                     properties.empty() ? "" : fmt::format("<w:rPr>{}</w:rPr>", properties), xml_text(text));
}

std::string paragraph(std::string_view style, std::string_view runs, std::string_view properties) {
  return fmt::format(R"(<w:p><w:pPr><w:pStyle w:val="{}"/>{}</w:pPr>{}</w:p>)", style, properties, runs);
}

std::string field_start(std::string_view instruction) {
  return fmt::format(R"({}<w:r><w:instrText xml:space="preserve"> {} </w:instrText></w:r>{})", field_mark("begin"),
                     instruction, field_mark("separate"));
}

std::string field_end() { return field_mark("end"); }

std::string field(std::string_view instruction, std::string_view shown) {
  return field_start(instruction) + run(shown) + field_end();
}

std::string bookmark(std::size_t id, std::string_view name, std::string_view content) {
  return fmt::format(R"(<w:bookmarkStart w:id="{0}" w:name="{1}"/>{2}<w:bookmarkEnd w:id="{0}"/>)", id, name, content);
}

std::string picture(std::size_t id, std::string_view relationship, Vec2 size, std::string_view description) {
  return fmt::format(
      R"(<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent cx="{2}" cy="{3}"/>)"
      R"(<wp:docPr id="{0}" name="Picture {0}" descr="{4}"/>)"
      R"(<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>)"
      R"(<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>)"
      R"(<pic:nvPicPr><pic:cNvPr id="{0}" name="Picture {0}"/><pic:cNvPicPr/></pic:nvPicPr>)"
      R"(<pic:blipFill><a:blip r:embed="{1}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>)"
      R"(<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="{2}" cy="{3}"/></a:xfrm>)"
      R"(<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>)"
      R"(</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>)",
      id, relationship, emus(size.x), emus(size.y), xml_text(description));
}

}  // namespace guldin::wordml
