#include "report/write/pdf.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "report/write/markup.hpp"
#include "report/write/pdf_surface.hpp"
#include "report/write/pdf_table.hpp"

namespace guldin {
namespace {

constexpr Vec2 kA4{595.276, 841.89};
constexpr Vec2 kLetter{612, 792};
constexpr double kWidth = 500;  // of the text
constexpr double kTop = 46;
constexpr double kBottom = 56;
constexpr double kGap = 10;              // between blocks
constexpr double kLeading = 1.3;         // in ems
constexpr double kRowPadding = 1;        // above and below
constexpr double kLeastScale = 0.8;      // of a figure, to keep it on the page that is begun
constexpr std::size_t kShortTable = 14;  // rows; it stays on one page
constexpr std::size_t kTallRow = 20;     // lines; a taller one may cross a page

constexpr Colour kNavy = 0x12395b;
constexpr Colour kStripe = 0xf3f6f9;
constexpr Font kTitle{17, true, kNavy};
constexpr Font kHeading{11, true, kNavy};
constexpr Font kTableTitle{8.5, true, kNavy};
constexpr Font kBody{8};
constexpr Font kCaption{7.5, false, 0x444444};
constexpr Font kFooter{7, false, 0x666666};

// A slice across the page, which is never divided.
struct Strip {
  double height = 0;
  std::function<void(Vec2)> draw{};  // given its upper left corner; none for a gap, which a new page drops
  bool keep_with_next = false;
  std::shared_ptr<const std::vector<Strip>> repeated_head{};  // a table's head, for when it starts a page
  double shrink = 0;                                          // the height by which it may shrink
  std::function<Strip(double)> at_height{};
};

using Strips = std::vector<Strip>;

// Turns a report into strips. They refer to the report and the surface.
class Typesetter {
 public:
  Typesetter(const Report& report, PdfSurface& surface, double page_height)
      : surface_(surface), page_height_(page_height) {
    for (const Block& block : report.blocks) {
      const auto* table = std::get_if<Table>(&block);
      if (table != nullptr && table->kind == Table::Kind::quantities) quantities_.push_back(table);
    }
    add_heading(report.title, true);
    for (const Block& block : report.blocks) {
      std::visit([this](const auto& one) { this->add(one); }, block);
      strips_.push_back({kGap, {}, strips_.back().keep_with_next});
    }
  }

  [[nodiscard]] const Strips& strips() const { return strips_; }

 private:
  void add_text(Strips& strips, const std::string& text, const Font& font, double share = 0) {
    for (const std::string& line : surface_.lines(text, font, kWidth)) {
      const auto draw = [&surface = surface_, line, font, share](Vec2 at) {
        surface.write(line, font, at + Vec2{share * kWidth, font.size}, share);
      };
      strips.push_back({kLeading * font.size, draw, true});
    }
  }

  Strip rule(double thickness, Colour colour) {
    return {thickness, [=, &surface = surface_](Vec2 at) { surface.fill(at, {kWidth, thickness}, colour); }, true};
  }

  void add_heading(const std::string& text, bool main) {
    strips_.push_back({main ? 0.0 : 6.0});
    strips_.push_back({0, [=, &surface = surface_](Vec2) { surface.bookmark(text, main); }, true});
    add_text(strips_, text, main ? kTitle : kHeading);
    strips_.push_back({2, {}, true});
    strips_.push_back(rule(main ? 2 : 0.8, kNavy));
    if (main) strips_.push_back({kGap, {}, true});
  }

  void add(const Heading& heading) {
    add_heading(heading.text, false);
    after_heading_ = true;
  }

  // A note that follows a heading introduces what comes next, and stays with it.
  void add(const Note& note) {
    add_text(strips_, note.text, kBody);
    strips_.back().keep_with_next = std::exchange(after_heading_, false);
  }

  void add(const Figure& figure) {
    const double scale = std::min({1.0, kWidth / figure.width, 0.85 * page_height_ / figure.height});
    const auto at_height = [&surface = surface_, &figure](double height) -> Strip {
      const double factor = height / figure.height;
      const Vec2 indent{(kWidth - factor * figure.width) / 2, 0};
      return {height, [&surface, &figure, factor, indent](Vec2 at) { surface.draw(figure, at + indent, factor); },
              true};
    };
    strips_.push_back(at_height(scale * figure.height));
    strips_.back().shrink = std::max(0.0, scale - kLeastScale) * figure.height;
    strips_.back().at_height = at_height;
    strips_.push_back({3, {}, true});
    add_text(strips_, numbered_caption(figure, ++figures_), kCaption, 0.5);
    strips_.back().keep_with_next = after_heading_ = false;
  }

  // The row's lines from `first` up to `end`.
  Strip row_strip(const FittedRow& row, std::size_t first, std::size_t end, double size, std::optional<Colour> ground) {
    const double height = static_cast<double>(end - first) * kLeading * size + 2 * kRowPadding;
    const auto draw = [=, &surface = surface_](Vec2 at) {
      if (ground) surface.fill(at, {kWidth, height}, *ground);
      for (const FittedCell& cell : row.cells) {
        for (std::size_t i = first; i < std::min(end, cell.lines.size()); ++i) {
          const double baseline = kRowPadding + size * (1 + kLeading * static_cast<double>(i - first));
          surface.write(cell.lines[i], cell.font, at + Vec2{cell.x, baseline}, cell.flush_right ? 1 : 0);
        }
      }
    };
    return {height, draw, true};
  }

  Strips table_head(const std::string& title, const FittedTable& table) {
    Strips strips;
    if (!title.empty()) {
      add_text(strips, title, kTableTitle);
      strips.back().height += 2;
    }
    if (table.head.lines > 0) {
      strips.push_back(row_strip(table.head, 0, table.head.lines, table.font_size, ink::kMaterial));
    }
    strips.push_back(rule(0.6, kNavy));
    return strips;
  }

  void add(const Table& table) {
    const FittedTable fitted =
        fit_table(table, table.kind == Table::Kind::quantities ? quantities_ : std::vector{&table}, kWidth, surface_);
    const Strips head = table_head(table.title, fitted);
    const auto repeated_head =
        std::make_shared<const Strips>(table_head(table.title.empty() ? "" : table.title + " (continued)", fitted));
    strips_.insert(strips_.end(), head.begin(), head.end());
    const std::size_t count = fitted.rows.size();
    for (std::size_t i = 0; i < count; ++i) {
      const FittedRow& row = fitted.rows[i];
      for (std::size_t line = 0; line < row.lines; line += kTallRow) {
        Strip strip = row_strip(row, line, std::min(line + kTallRow, row.lines), fitted.font_size,
                                i % 2 == 1 ? std::optional(kStripe) : std::nullopt);
        strip.keep_with_next = count <= kShortTable || i < 2 || i + 3 >= count;  // no page has fewer than three rows
        strip.repeated_head = repeated_head;
        strips_.push_back(std::move(strip));
      }
    }
    strips_.push_back(rule(0.4, ink::kFaint));
    strips_.back().keep_with_next = after_heading_ = false;
  }

  PdfSurface& surface_;
  double page_height_;
  std::vector<const Table*> quantities_;  // they all line up
  Strips strips_;
  int figures_ = 0;
  bool after_heading_ = false;
};

struct Page {
  const Report* report = nullptr;
  Strips strips{};
  double used = 0;

  void add(const Strip& strip) {
    strips.push_back(strip);
    used += strip.height;
  }
};

// Shrinks one of the first strips, which are kept together, by `excess`. False if none can shrink so much.
bool squeeze(std::span<Strip> strips, double excess) {
  for (Strip& strip : strips) {
    if (strip.shrink >= excess) {
      strip = strip.at_height(strip.height - excess);
      return true;
    }
    if (!strip.keep_with_next) break;
  }
  return false;
}

// Strips that are kept together move to a new page as one, unless they are taller than a page.
void add_pages(const Report& report, Strips strips, double height, std::vector<Page>& pages) {
  std::vector<double> group_height(strips.size() + 1);  // the height of each with all that are kept with it
  for (std::size_t i = strips.size(); i-- > 0;)
    group_height[i] = strips[i].height + (strips[i].keep_with_next ? group_height[i + 1] : 0);
  pages.push_back({&report});
  for (std::size_t i = 0; i < strips.size(); ++i) {
    const Strip& strip = strips[i];
    const bool leads = i > 0 && !strips[i - 1].keep_with_next;
    const double used = pages.back().used;
    const double excess = used + group_height[i] - height;
    if (leads && excess > 0 && squeeze(std::span(strips).subspan(i), excess + 1)) group_height[i] -= excess + 1;
    const double needed = leads && (group_height[i] <= height || used > height / 4) ? group_height[i] : strip.height;
    if (strip.draw && used + needed > height) {
      pages.push_back({&report});
      if (strip.repeated_head)
        std::ranges::for_each(*strip.repeated_head, [&](const Strip& one) { pages.back().add(one); });
    }
    pages.back().add(strip);
  }
}

void draw_footer(PdfSurface& surface, Vec2 at, const std::string& title, const std::string& number) {
  surface.fill(at, {kWidth, 0.4}, ink::kFaint);
  const std::vector<std::string> lines = surface.lines(title, kFooter, 0.65 * kWidth);
  surface.write(lines.front() + (lines.size() > 1 ? " …" : ""), kFooter, at + Vec2{0, 11});
  surface.write(program_name() + "  ·  " + number, kFooter, at + Vec2{kWidth, 11}, 1);
}

}  // namespace

std::string to_pdf(std::span<const Report> reports, Paper paper) {
  const Vec2 size = paper == Paper::a4 ? kA4 : kLetter;
  const double left = (size.x - kWidth) / 2;
  const double height = size.y - kTop - kBottom;
  PdfSurface surface(size, reports.front().title, program_name());
  std::vector<Page> pages;
  for (const Report& report : reports) add_pages(report, Typesetter(report, surface, height).strips(), height, pages);
  for (std::size_t i = 0; i < pages.size(); ++i) {
    Vec2 at{left, kTop};
    for (const Strip& strip : pages[i].strips) {
      if (strip.draw) strip.draw(at);
      at.y += strip.height;
    }
    draw_footer(surface, {left, kTop + height + 12}, pages[i].report->title,
                fmt::format("Page {} of {}", i + 1, pages.size()));
    surface.end_page();
  }
  return surface.finish();
}

}  // namespace guldin
