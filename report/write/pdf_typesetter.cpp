#include "report/write/pdf_typesetter.hpp"

#include <algorithm>
#include <cmath>

#include "report/data_sheet.hpp"
#include "report/write/markup.hpp"
#include "report/write/page.hpp"

namespace guldin {
namespace {

constexpr double kGap = 10;          // between blocks
constexpr double kLeading = 1.3;     // in ems
constexpr double kRowPadding = 1;    // above and below
constexpr double kLeastScale = 0.8;  // of a figure, to keep it on the page that is begun
constexpr Vec2 kLogoRoom{120, 36};

constexpr Colour kNavy = 0x12395b;
constexpr Colour kStripe = 0xf3f6f9;
constexpr Font kTitle{17, true, kNavy};
constexpr Font kChapter{13, true, kNavy};
constexpr Font kHeading{10, true, kNavy};
constexpr Font kTableTitle{8.5, true, kNavy};
constexpr Font kBody{8};
constexpr Font kCaption{7.5, false, 0x444444};
constexpr Font kLabel{6, false, 0x666666};

}  // namespace

std::string shortened(const std::string& text, const Font& font, double width, PdfSurface& surface) {
  const std::vector<std::string> lines = surface.lines(text, font, width - 2 * font.size);
  return lines.front() + (lines.size() > 1 ? " …" : "");
}

Font Typesetter::scaled(Font font) const {
  font.size *= scale_;
  return font;
}

Strips Typesetter::text(const std::string& text, const Font& font, double width, double share) {
  Strips strips;
  for (const std::string& line : surface_.lines(text, font, width)) {
    const auto draw = [=, &surface = surface_](Vec2 at) {
      surface.write(line, font, at + Vec2{share * width, font.size}, share);
    };
    strips.push_back({kLeading * font.size, draw, true});
  }
  return strips;
}

Strip Typesetter::rule(double thickness, Colour colour, double width) {
  return {thickness, [=, &surface = surface_](Vec2 at) { surface.fill(at, {width, thickness}, colour); }, true};
}

// Three fields to a row, each under its label. Those of a calculation have room for a signature.
Strips Typesetter::title_block(const Report& report) {
  constexpr std::size_t kInRow = 3;
  constexpr double kPadding = 4;
  const auto fields = report.title_block.fields(!report.is_data_sheet);
  const std::size_t in_row = report.is_data_sheet ? fields.size() : kInRow;
  Strips strips;
  for (std::size_t first = 0; first < fields.size(); first += in_row) {
    const double width = kTextWidth / static_cast<double>(in_row);
    std::vector<Strips> cells;
    double height = first > 0 ? 28 : 0;
    for (const auto& [label, value] : std::span(fields).subspan(first, in_row)) {
      append(cells.emplace_back(text(std::string(label), kLabel)), text(value, kBody, width - 2 * kPadding));
      height = std::max(height, height_of(cells.back()) + kPadding);
    }
    const auto draw = [=, &surface = surface_](Vec2 at) {
      for (std::size_t i = 0; i <= cells.size(); ++i) {
        const Vec2 corner = at + Vec2{static_cast<double>(i) * (width - 0.1), 0};
        surface.fill(corner, {0.4, height}, ink::kGrey);
        if (i < cells.size()) draw_strips(cells[i], corner + Vec2{kPadding, kPadding / 2});
      }
    };
    append(strips, {{height, draw, true}, rule(0.4, ink::kGrey)});
  }
  return strips;
}

Strips Typesetter::title(const Report& report) {
  const std::optional<Logo>& logo = report.title_block.logo;
  Strips strips{{0, [&surface = surface_, &report](Vec2) { surface.bookmark(report.title, 0); }, true}};
  const Strips lines = text(report.title, kTitle, kTextWidth - (logo ? kLogoRoom.x + kGap : 0));
  if (logo) {
    const double scale = std::min(kLogoRoom.x / logo->width, kLogoRoom.y / logo->height);
    const auto draw = [&surface = surface_, &picture = *logo, scale](Vec2 at) {
      surface.draw(picture, at + Vec2{kTextWidth - scale * picture.width, 0}, scale);
    };
    strips.push_back({std::max(0.0, scale * logo->height - height_of(lines)), draw, true});
  }
  append(strips, lines);
  append(strips, {{2, {}, true}, rule(2, kNavy)});
  append(strips, title_block(report));
  strips.push_back({scale_ * scale_ * kGap / 2, {}, true});
  return strips;
}

Strips Typesetter::heading(const Heading& heading) {
  const std::shared_ptr<int> page = headings_.emplace_back(Entry{&heading, std::make_shared<int>()}).page;
  const auto mark = [&surface = surface_, &heading](Vec2) {
    surface.bookmark(heading.text, heading.is_chapter ? 1 : 2);
  };
  Strips strips{{scale_ < 1 ? 0.0 : 6.0, {}, true}, {.draw = mark, .keep_with_next = true, .page = page}};
  append(strips, text(heading.text, heading.is_chapter ? kChapter : kHeading));
  append(strips, {{2, {}, true}, heading.is_chapter ? rule(1, kNavy) : rule(0.4, ink::kFaint)});
  return strips;
}

Strips Typesetter::contents() {
  constexpr double kGutter = 30;
  constexpr double kColumn = (kTextWidth - kGutter) / 2;
  const auto line = [&surface = surface_](const Entry& entry, Vec2 at) {
    const Font font{kBody.size, entry.heading->is_chapter};
    const double indent = font.bold ? 0 : 10;
    surface.write(shortened(entry.heading->text, font, kColumn - indent - 20, surface), font,
                  at + Vec2{indent, font.size});
    surface.write(std::to_string(*entry.page), font, at + Vec2{kColumn, font.size}, 1);
    surface.link(at, {kColumn, kLeading * font.size}, *entry.page);
  };
  Strips strips = text("Contents", kTableTitle);
  append(strips, {{2, {}, true}, rule(0.6, kNavy), {2, {}, true}});
  const std::size_t rows = (headings_.size() + 1) / 2;
  for (std::size_t i = 0; i < rows; ++i) {
    const std::optional<Entry> right = i + rows < headings_.size() ? std::optional(headings_[i + rows]) : std::nullopt;
    const auto draw = [line, left = headings_[i], right](Vec2 at) {
      line(left, at);
      if (right) line(*right, at + Vec2{kColumn + kGutter, 0});
    };
    strips.push_back({1.45 * kBody.size, draw, i + 1 < rows});
  }
  strips.push_back({kGap});
  return strips;
}

Strips Typesetter::figure(const Figure& figure, double height, double least_scale) {
  const Strips caption = text(numbered_caption(figure, ++figures_), scaled(kCaption), kTextWidth, 0.5);
  const double fitting = std::max(least_scale, (height - height_of(caption) - 3) / figure.height);
  const double scale = std::min({1.0, kTextWidth / figure.width, fitting});
  const auto at_height = [&surface = surface_, &figure](double drawn) -> Strip {
    const double factor = drawn / figure.height;
    const Vec2 indent{(kTextWidth - factor * figure.width) / 2, 0};
    return {drawn, [&surface, &figure, factor, indent](Vec2 at) { surface.draw(figure, at + indent, factor); }, true};
  };
  Strips strips{at_height(scale * figure.height), {3, {}, true}};
  strips.front().shrink = std::max(0.0, scale - kLeastScale) * figure.height;
  strips.front().at_height = at_height;
  append(strips, caption);
  strips.back().keep_with_next = false;
  return strips;
}

// The row's lines from `first` up to `end`.
Strip Typesetter::row(const FittedRow& row, std::size_t first, std::size_t end, const FittedTable& table,
                      std::optional<Colour> ground) {
  const double size = table.font_size;
  const double padding = kRowPadding * std::max(0.0, 5 * scale_ - 4);
  const double height = static_cast<double>(end - first) * kLeading * size + 2 * padding;
  const auto draw = [=, &surface = surface_, width = table.width](Vec2 at) {
    if (ground) surface.fill(at, {width, height}, *ground);
    for (const FittedCell& cell : row.cells) {
      for (std::size_t i = first; i < std::min(end, cell.lines.size()); ++i) {
        const double baseline = padding + size * (1 + kLeading * static_cast<double>(i - first));
        surface.write(cell.lines[i], cell.font, at + Vec2{cell.x, baseline}, cell.flush_right ? 1 : 0);
      }
    }
  };
  return {height, draw, true};
}

Strips Typesetter::table_head(const std::string& title, const FittedTable& table) {
  Strips strips;
  if (!title.empty()) {
    strips = text(title, scaled(kTableTitle), table.width);
    strips.back().height += scale_ < 1 ? 0.5 : 2;
  }
  if (table.head.lines > 0) strips.push_back(row(table.head, 0, table.head.lines, table, ink::kMaterial));
  strips.push_back(rule(0.6, kNavy, table.width));
  return strips;
}

Strips Typesetter::table(const Table& table, std::span<const Table* const> alike, double width) {
  const FittedTable fitted = fit_table(table, alike, width, scale_, surface_);
  Strips strips = table_head(table.title, fitted);
  const auto repeated_head =
      std::make_shared<const Strips>(table_head(table.title.empty() ? "" : table.title + " (continued)", fitted));
  const std::size_t count = fitted.rows.size();
  for (std::size_t i = 0; i < count; ++i) {
    const FittedRow& one = fitted.rows[i];
    for (std::size_t line = 0; line < one.lines; line += kTallRow) {
      Strip strip = row(one, line, std::min(line + kTallRow, one.lines), fitted,
                        i % 2 == 1 ? std::optional(kStripe) : std::nullopt);
      strip.keep_with_next = stays_with_next(i, count);
      strip.repeated_head = repeated_head;
      strips.push_back(std::move(strip));
    }
  }
  strips.push_back(rule(0.4, ink::kFaint, width));
  strips.back().keep_with_next = false;
  return strips;
}

Strips Typesetter::blocks(std::span<const Block> blocks) {
  std::vector<const Table*> quantities;  // they all line up
  for (const Block& block : blocks) {
    if (is_quantities(block)) quantities.push_back(&std::get<Table>(block));
  }
  Strips strips;
  bool introduces = false;  // a note after a heading stays with what comes next
  for (const Block& block : blocks) {
    if (const auto* title = std::get_if<Heading>(&block)) {
      append(strips, heading(*title));
    } else if (const auto* note = std::get_if<Note>(&block)) {
      append(strips, text(note->text, scaled(kBody)));
      strips.back().keep_with_next = introduces;
    } else if (const auto* rows = std::get_if<Table>(&block)) {
      append(strips, table(*rows, rows->kind == Table::Kind::quantities ? quantities : std::vector{rows}, kTextWidth));
    } else {
      append(strips, figure(std::get<Figure>(block), 0.88 * page_height_, 0));
    }
    introduces = std::holds_alternative<Heading>(block);
    strips.push_back({scale_ < 1 ? kGap / 3 : kGap, {}, strips.back().keep_with_next});
  }
  return strips;
}

}  // namespace guldin
