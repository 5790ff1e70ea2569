#include "report/write/docx/body.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "report/head.hpp"
#include "report/write/docx/tables.hpp"
#include "report/write/docx/wordml.hpp"
#include "report/write/page.hpp"

namespace guldin {
namespace {

using wordml::paragraph;
using wordml::run;
using wordml::twips;

constexpr double kMargin = 56.7;  // 2 cm
constexpr Vec2 kLogoRoom{108, 44};
constexpr std::size_t kLeastContents = 4;  // headings

// Roughly, in points: only the word processor knows where lines and pages break.
double height_of(const Report& report) {
  constexpr double kRowHeight = 12;
  double height = 0;
  for (const Block& block : report.blocks) {
    height += 2 * kRowHeight;
    if (const auto* figure = std::get_if<Figure>(&block)) height += figure->height;
    if (const auto* table = std::get_if<Table>(&block)) height += kRowHeight * static_cast<double>(table->rows.size());
  }
  return height;
}

template <class T>
std::vector<const T*> blocks_of(const Report& report) {
  std::vector<const T*> found;
  for (const Block& block : report.blocks) {
    if (const auto* one = std::get_if<T>(&block)) found.push_back(one);
  }
  return found;
}

// Word hides the bookmarks whose names start so.
std::string bookmark_name(std::size_t id) { return fmt::format("_Toc{:09}", id); }

class BodyWriter {
 public:
  explicit BodyWriter(Paper paper)
      : page_(page_size(paper)), room_(page_ - 2 * Vec2{kMargin, kMargin}), ruler_(page_, "", "") {}

  DocxBody write(std::span<const Report> reports) && {
    std::string sections;
    for (const Report& report : reports) {
      sections += section_text(report);
      const std::string properties = section_properties(report);
      // A table cannot end a document, and only the last section's properties stand outside a paragraph.
      sections +=
          &report == &reports.back() ? paragraph("TableGap", "") + properties : paragraph("TableGap", "", properties);
    }
    body_.document = wordml::part("document", "<w:body>" + sections + "</w:body>");
    return std::move(body_);
  }

 private:
  std::string section_text(const Report& report) {
    const std::size_t whole = ++bookmarks_;
    quantities_ = blocks_of<Table>(report);
    std::erase_if(quantities_, [](const Table* table) { return table->kind != Table::Kind::quantities; });
    main_headings_ = blocks_of<Heading>(report);
    if (std::ranges::any_of(main_headings_, &Heading::is_chapter))
      std::erase_if(main_headings_, [](const Heading* heading) { return !heading->is_chapter; });

    text_ = paragraph("Title", run(report.title));
    text_ += docx_title_block(report, logo_of(report.title_block), room_.x);
    // The contents follow the first chapter, so that the verdict comes first.
    const bool is_long = main_headings_.size() >= kLeastContents && height_of(report) > kLongReport * room_.y;
    const Heading* after_contents = is_long ? main_headings_[main_headings_[0]->is_chapter ? 1 : 0] : nullptr;
    after_heading_ = false;
    for (const Block& block : report.blocks) {
      if (is_long && std::get_if<Heading>(&block) == after_contents) add_contents(whole);
      std::visit([this](const auto& one) { this->add(one); }, block);
      after_heading_ = std::holds_alternative<Heading>(block);
    }
    return wordml::bookmark(whole, fmt::format("report{}", whole), text_);
  }

  std::string section_properties(const Report& report) {
    const std::string numbers =
        run(program_name() + "  ·  Page ") + wordml::field("PAGE", "") + run(" of ") + wordml::field("NUMPAGES", "");
    const std::string tab = fmt::format(R"(<w:tabs><w:tab w:val="right" w:pos="{}"/></w:tabs>)", twips(room_.x));
    const std::vector<std::string> lines = ruler_.lines(report.title, {}, 0.6 * room_.x);
    const std::string title = lines.front() + (lines.size() > 1 ? " …" : "");
    body_.footers.push_back(
        wordml::part("ftr", paragraph("Footer", run(title) + "<w:r><w:tab/></w:r>" + numbers, tab)));
    return fmt::format(
        R"(<w:sectPr><w:footerReference w:type="default" r:id="footer{0}"/><w:pgSz w:w="{1}" w:h="{2}"/>)"
        R"(<w:pgMar w:top="{3}" w:right="{3}" w:bottom="{3}" w:left="{3}" w:header="{4}" w:footer="{4}" w:gutter="0"/>)"
        R"(</w:sectPr>)",
        body_.footers.size(), twips(page_.x), twips(page_.y), twips(kMargin), twips(kMargin / 2));
  }

  // Links without page numbers. Word would fill those in only after a prompt, each time the file is opened.
  // The headings' bookmarks are numbered on from the report's.
  void add_contents(std::size_t report_bookmark) {
    text_ += paragraph("TOCHeading", run("Contents"));
    for (std::size_t i = 0; i < main_headings_.size(); ++i) {
      std::string runs = fmt::format(R"(<w:hyperlink w:anchor="{}">{}</w:hyperlink>)",
                                     bookmark_name(report_bookmark + 1 + i), run(main_headings_[i]->text));
      if (i == 0)
        runs.insert(0, wordml::field_start(fmt::format(R"(TOC \o "1-1" \h \n \b report{})", report_bookmark)));
      if (i + 1 == main_headings_.size()) runs += wordml::field_end();
      text_ += paragraph("TOC1", runs);
    }
  }

  std::string logo_of(const TitleBlock& block) {
    if (!block.logo) return {};
    // The reports of a batch mostly share one.
    if (last_logo_ == nullptr || last_logo_->png != block.logo->png) {
      last_logo_ = &*block.logo;
      last_logo_relationship_ = add_picture(last_logo_);
    }
    const Vec2 pixels{static_cast<double>(block.logo->width), static_cast<double>(block.logo->height)};
    const double scale = std::min(kLogoRoom.x / pixels.x, kLogoRoom.y / pixels.y);
    return wordml::picture(++drawings_, last_logo_relationship_, scale * pixels, "Logo");
  }

  std::string add_picture(std::variant<const Figure*, const Logo*> picture) {
    body_.pictures.push_back(picture);
    return fmt::format("image{}", body_.pictures.size());
  }

  void add(const Heading& heading) {
    if (std::ranges::count(main_headings_, &heading) == 0) {
      text_ += paragraph("Heading2", run(heading.text));
      return;
    }
    const std::size_t id = ++bookmarks_;
    text_ += paragraph("Heading1", wordml::bookmark(id, bookmark_name(id), run(heading.text)));
  }

  // A note that follows a heading introduces what comes next, and stays with it.
  void add(const Note& note) { text_ += paragraph("BodyText", run(note.text), after_heading_ ? "<w:keepNext/>" : ""); }

  void add(const Table& table) {
    if (!table.title.empty()) {
      text_ += paragraph("TableCaption", run(table.title));
    } else if (text_.ends_with("</w:tbl>")) {
      text_ += paragraph("TableGap", "");  // or Word joins the two
    }
    text_ +=
        docx_table(table, table.kind == Table::Kind::quantities ? quantities_ : std::vector{&table}, room_.x, ruler_);
  }

  // Its number is a field, so it takes its place among the figures of a document that it is pasted into.
  void add(const Figure& figure) {
    const double scale = std::min({1.0, room_.x / figure.width, 0.85 * room_.y / figure.height});
    const Vec2 size = scale * Vec2{figure.width, figure.height};
    text_ += paragraph("Figure", wordml::picture(++drawings_, add_picture(&figure), size, figure.caption));
    text_ +=
        paragraph("Caption", run("Figure ") + wordml::field(R"(SEQ Figure \* ARABIC)", std::to_string(++figures_)) +
                                 run(figure.caption.empty() ? "" : ". " + figure.caption));
  }

  Vec2 page_;
  Vec2 room_;  // within the margins
  PdfSurface ruler_;
  DocxBody body_;
  std::size_t bookmarks_ = 0;
  std::size_t drawings_ = 0;
  std::size_t figures_ = 0;
  const Logo* last_logo_ = nullptr;
  std::string last_logo_relationship_;

  // Of the report in hand.
  std::string text_;
  std::vector<const Table*> quantities_;       // they all line up
  std::vector<const Heading*> main_headings_;  // the chapters, or all if there are none
  bool after_heading_ = false;
};

}  // namespace

DocxBody docx_body(std::span<const Report> reports, Paper paper) { return BodyWriter(paper).write(reports); }

}  // namespace guldin
