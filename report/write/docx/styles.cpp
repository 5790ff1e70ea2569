#include "report/write/docx/styles.hpp"

#include <fmt/core.h>

#include <array>

#include "report/write/docx/wordml.hpp"

namespace guldin {
namespace {

constexpr std::string_view kNavy = "12395B";
constexpr std::string_view kFaint = "CCCCCC";

// Arial is on every system, or a font of the same widths.
constexpr std::string_view kDefaults =
    R"(<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/>)"
    R"(<w:sz w:val="18"/><w:szCs w:val="18"/><w:lang w:val="en-GB"/></w:rPr></w:rPrDefault></w:docDefaults>)"
    R"(<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/>)"
    R"(<w:pPr><w:widowControl/></w:pPr></w:style>)"
    R"(<w:style w:type="character" w:styleId="Strong"><w:name w:val="Strong"/><w:qFormat/>)"
    R"(<w:rPr><w:b/><w:bCs/></w:rPr></w:style>)"
    R"(<w:style w:type="table" w:default="1" w:styleId="TableNormal"><w:name w:val="Normal Table"/></w:style>)";

struct ParagraphStyle {
  std::string_view id;
  std::string_view name;
  double size = 9;  // this and the spaces are in points
  double before = 0;
  double after = 0;
  bool is_heading = false;  // bold, navy and kept with what follows
  bool is_custom = false;
  std::string_view leading{};  // the properties that the schema puts before the spacing
  std::string_view trailing{};
  std::string_view base = "Normal";
};

constexpr std::array kParagraphStyles{
    ParagraphStyle{"BodyText", "Body Text", 9, 6, 6},
    ParagraphStyle{"Title", "Title", 18, 0, 10, true, false,
                   R"(<w:pBdr><w:bottom w:val="single" w:sz="16" w:space="2" w:color="12395B"/></w:pBdr>)"},
    ParagraphStyle{"Heading1", "heading 1", 13, 16, 4, true, false,
                   R"(<w:pBdr><w:bottom w:val="single" w:sz="6" w:space="1" w:color="12395B"/></w:pBdr>)",
                   R"(<w:outlineLvl w:val="0"/>)"},
    ParagraphStyle{"Heading2", "heading 2", 11, 12, 3, true, false, "", R"(<w:outlineLvl w:val="1"/>)"},
    ParagraphStyle{"TOCHeading", "TOC Heading", 11, 12, 3, true},
    ParagraphStyle{"TOC1", "toc 1", 9, 0, 2},
    ParagraphStyle{"Caption", "caption", 8, 3, 8, false, false, "<w:keepLines/>", R"(<w:jc w:val="center"/>)"},
    ParagraphStyle{"Footer", "footer", 7.5},
    ParagraphStyle{"Figure", "Figure", 9, 8, 0, false, true, "<w:keepNext/>", R"(<w:jc w:val="center"/>)"},
    ParagraphStyle{"TableCaption", "Table Caption", 9, 10, 3, true, true, "", R"(<w:jc w:val="left"/>)", "Caption"},
    ParagraphStyle{"TableText", "Table Text", kDocxTableFontSize, 1, 1, false, true},
    ParagraphStyle{"FieldLabel", "Field Label", 6.5, 2, 0, false, true},
    ParagraphStyle{"FieldText", "Field Text", 9, 1, 4, false, true},
    ParagraphStyle{"TableGap", "Table Gap", 6, 0, 0, false, true}};

std::string element(const ParagraphStyle& style) {
  return fmt::format(
      R"(<w:style w:type="paragraph"{0} w:styleId="{1}"><w:name w:val="{2}"/><w:basedOn w:val="{3}"/><w:qFormat/>)"
      R"(<w:pPr>{4}{5}<w:spacing w:before="{6}" w:after="{7}"/>{8}</w:pPr>)"
      R"(<w:rPr>{9}<w:sz w:val="{10}"/><w:szCs w:val="{10}"/></w:rPr></w:style>)",
      style.is_custom ? R"( w:customStyle="1")" : "", style.id, style.name, style.base,
      style.is_heading ? "<w:keepNext/><w:keepLines/>" : "", style.leading, wordml::twips(style.before),
      wordml::twips(style.after), style.trailing,
      style.is_heading ? fmt::format(R"(<w:b/><w:bCs/><w:color w:val="{}"/>)", kNavy) : "", 2 * style.size);
}

std::string border(std::string_view side, std::string_view colour) {
  return fmt::format(R"(<w:{} w:val="single" w:sz="4" w:space="0" w:color="{}"/>)", side, colour);
}

std::string shading(std::string_view colour) {
  return fmt::format(R"(<w:tcPr><w:shd w:val="clear" w:color="auto" w:fill="{}"/></w:tcPr>)", colour);
}

std::string table_styles() {
  std::string grid;
  for (const char* side : {"top", "left", "bottom", "right", "insideH", "insideV"}) grid += border(side, kFaint);
  return fmt::format(
      R"(<w:style w:type="table" w:styleId="TableGrid"><w:name w:val="Table Grid"/><w:basedOn w:val="TableNormal"/>)"
      R"(<w:tblPr><w:tblBorders>{}</w:tblBorders></w:tblPr></w:style>)"
      R"(<w:style w:type="table" w:customStyle="1" w:styleId="ReportTable"><w:name w:val="Report Table"/>)"
      R"(<w:basedOn w:val="TableNormal"/>)"
      R"(<w:tblPr><w:tblStyleRowBandSize w:val="1"/><w:tblBorders>{}{}</w:tblBorders></w:tblPr>)"
      R"(<w:tblStylePr w:type="firstRow"><w:rPr><w:b/><w:bCs/></w:rPr>{}</w:tblStylePr>)"
      R"(<w:tblStylePr w:type="band2Horz">{}</w:tblStylePr></w:style>)",
      grid, border("top", kNavy), border("bottom", kFaint), shading("DDE5EC"), shading("F3F6F9"));
}

}  // namespace

std::string docx_styles() {
  std::string styles(kDefaults);
  for (const ParagraphStyle& style : kParagraphStyles) styles += element(style);
  return wordml::part("styles", styles + table_styles());
}

}  // namespace guldin
