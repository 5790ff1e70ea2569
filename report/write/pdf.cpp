#include "report/write/pdf.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/head.hpp"
#include "report/write/page.hpp"
#include "report/write/pdf_data_sheet.hpp"

namespace guldin {
namespace {

constexpr double kTop = 40;
constexpr double kBottom = 50;

// The contents follow the first chapter, so that the verdict comes first.
Strips calculation_strips(const Report& report, PdfSurface& surface, double page_height) {
  const std::span<const Block> blocks(report.blocks);
  const auto first = std::ranges::find_if(blocks, is_chapter);
  const auto second = first == blocks.end() ? blocks.begin() : std::find_if(first + 1, blocks.end(), is_chapter);
  Typesetter typesetter(surface, page_height);
  Strips strips = typesetter.title(report);
  append(strips, typesetter.blocks({blocks.begin(), second}));
  const Strips rest = typesetter.blocks({second, blocks.end()});
  if (first != blocks.end() && height_of(strips) + height_of(rest) > kLongReport * page_height)
    append(strips, typesetter.contents());
  append(strips, rest);
  return strips;
}

std::string footer_of(const Report& report) {
  std::string text = report.title;
  const TitleBlock& block = report.title_block;
  if (!block.part_number.empty()) text = block.part_number + "  ·  " + text;
  return block.revision.empty() ? text : fmt::format("Revision {}  ·  {}", block.revision, text);
}

void draw_footer(PdfSurface& surface, Vec2 at, const Report& report, const std::string& number) {
  surface.fill(at, {kTextWidth, 0.4}, ink::kFaint);
  surface.write(shortened(footer_of(report), kSmallPrint, 0.68 * kTextWidth, surface), kSmallPrint, at + Vec2{0, 11});
  surface.write(program_name() + "  ·  " + number, kSmallPrint, at + Vec2{kTextWidth, 11}, 1);
}

}  // namespace

std::string to_pdf(std::span<const Report> reports, Paper paper) {
  const Vec2 size = page_size(paper);
  const double left = (size.x - kTextWidth) / 2;
  const double height = size.y - kTop - kBottom;
  PdfSurface surface(size, reports.front().title, program_name());
  std::vector<std::pair<const Report*, Strips>> pages;
  for (const Report& report : reports) {
    const auto strips_of = report.is_data_sheet ? data_sheet_strips : calculation_strips;
    for (Strips& page : divided_into_pages(strips_of(report, surface, height), height)) {
      for (const Strip& strip : page) {
        if (strip.page) *strip.page = static_cast<int>(pages.size()) + 1;
      }
      pages.emplace_back(&report, std::move(page));
    }
  }
  for (std::size_t i = 0; i < pages.size(); ++i) {
    draw_strips(pages[i].second, {left, kTop});
    draw_footer(surface, {left, kTop + height + 10}, *pages[i].first,
                fmt::format("Page {} of {}", i + 1, pages.size()));
    surface.end_page();
  }
  return surface.finish();
}

}  // namespace guldin
