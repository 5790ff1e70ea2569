#include "report/write/svg.hpp"
#include "report/format.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "report/write/markup.hpp"
#include "report/write/strokes.hpp"

namespace guldin {
namespace {

constexpr double kMargin = 16;
constexpr double kCaptionSize = 8;
constexpr double kTitleSize = 13;

std::string number(double value) {
  std::string text = fmt::format("{:.3f}", value);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

std::string pair(Vec2 p) { return number(p.x) + ' ' + number(p.y); }

// Nothing for an ellipse that is seen edge-on.
std::string arc_commands(const Segment& segment) {
  // The squares of the half axes are the eigenvalues of a·aᵀ + b·bᵀ, and their product is (a × b)².
  const auto [centre, a, b, sweep] = segment.arc();
  const double xx = a.x * a.x + b.x * b.x;
  const double yy = a.y * a.y + b.y * b.y;
  const double xy = a.x * a.y + b.x * b.y;
  const double major = std::sqrt((xx + yy) / 2 + std::hypot((xx - yy) / 2, xy));
  const double minor = std::abs(cross(a, b)) / major;
  if (major == 0 || minor < 0.02 * major) return "";
  const double turn = segment.is_circular() ? 0 : std::atan2(2 * xy, xx - yy) * 90 / kPi;
  // The ends of a half or a whole turn would not fix the centre.
  const int pieces = static_cast<int>(sweep / 2) + 1;
  std::string text;
  for (int i = 1; i <= pieces; ++i) {
    text += fmt::format("A{} {} 0 {} {}", pair({major, minor}), number(turn), cross(a, b) > 0 ? 1 : 0,
                        pair(segment.point(static_cast<double>(i) / pieces)));
  }
  return text;
}

std::string commands(const Segment& segment) {
  if (segment.kind() == Segment::Kind::line) return 'L' + pair(segment.end());
  std::string text = segment.kind() == Segment::Kind::arc ? arc_commands(segment) : "";
  if (!text.empty()) return text;
  for (const Cubic& cubic : cubics_of(segment)) {
    text += fmt::format("C{} {} {}", pair(cubic[0]), pair(cubic[1]), pair(cubic[2]));
  }
  return text;
}

std::string element(const FigurePath& path) {
  std::string text = "<path d=\"";
  for (const Loop& chain : path.chains) {
    if (chain.empty()) continue;
    text += 'M' + pair(chain.front().start());
    for (const Segment& segment : chain) text += commands(segment);
    if (meet(chain.front().start(), chain.back().end())) text += 'Z';
  }
  text += fmt::format(R"(" fill="{}")", path.fill ? hex_colour(*path.fill) : "none");
  if (path.pen) {
    text += fmt::format(R"( stroke="{}" stroke-width="{}")", hex_colour(path.pen->colour), number(path.pen->width));
    std::string dashes;
    for (const double length : dashes_of(*path.pen)) dashes += (dashes.empty() ? "" : " ") + number(length);
    if (!dashes.empty()) text += fmt::format(R"( stroke-dasharray="{}")", dashes);
  }
  return text + "/>\n";
}

std::string element(const FigureText& label) {
  std::string text = fmt::format(R"(<text x="{}" y="{}" font-size="{}" fill="{}")", number(label.at.x),
                                 number(label.at.y), number(label.size), hex_colour(label.colour));
  if (label.anchor != FigureText::Anchor::start) {
    text += fmt::format(R"( text-anchor="{}")", label.anchor == FigureText::Anchor::middle ? "middle" : "end");
  }
  if (label.upright) text += fmt::format(" transform=\"rotate(-90 {})\"", pair(label.at));
  return text + '>' + xml_text(label.text) + "</text>\n";
}

std::string elements(const Figure& figure) {
  std::string text;
  for (const auto& item : figure.items) text += std::visit([](const auto& one) { return element(one); }, item);
  return text;
}

std::string picture(Vec2 size, const std::string& title, const std::string& content) {
  return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}pt" height="{1}pt" viewBox="0 0 {0} {1}" )"
                     R"(role="img" font-family="DejaVu Sans, Verdana, sans-serif" fill-rule="evenodd" )"
                     "stroke-linejoin=\"round\">\n<title>{2}</title>\n"
                     "<rect width=\"{0}\" height=\"{1}\" fill=\"#ffffff\"/>\n{3}</svg>\n",
                     number(size.x), number(size.y), xml_text(title), content);
}

// Figures and lines of text, from the top down.
struct Stack {
  std::string content;
  Vec2 size{Figure::kPageWidth, kMargin};

  void write(const std::string& paragraph, double font_size) {
    std::vector<std::string> lines;
    for (const std::string_view piece : split(paragraph, ' ')) {
      const std::string word(piece);
      if (lines.empty() || text_width(lines.back() + ' ' + word, font_size) > Figure::kPageWidth) {
        lines.push_back(word);
      } else {
        lines.back() += ' ' + word;
      }
    }
    for (const std::string& line : lines) {
      size = {std::max(size.x, text_width(line, font_size)), size.y + 1.35 * font_size};
      content += element(FigureText{.text = line, .at = {kMargin, size.y}, .size = font_size});
    }
    size.y += kMargin;
  }

  void draw(const Figure& figure) {
    const Vec2 corner{kMargin + std::max(0.0, Figure::kPageWidth - figure.width) / 2, size.y};
    content += fmt::format("<g transform=\"translate({})\">\n{}</g>\n", pair(corner), elements(figure));
    size = {std::max(size.x, figure.width), size.y + figure.height};
  }
};

}  // namespace

std::string to_svg(const Figure& figure) {
  return picture({figure.width, figure.height}, figure.caption, elements(figure));
}

std::string to_svg(std::span<const Report> reports) {
  Stack stack;
  for (const Report& report : reports) {
    int count = 0;
    for (const Block& block : report.blocks) {
      const auto* figure = std::get_if<Figure>(&block);
      if (figure == nullptr) continue;
      if (count == 0) stack.write(report.title, kTitleSize);
      stack.draw(*figure);
      stack.write(numbered_caption(*figure, ++count), kCaptionSize);
    }
  }
  if (stack.content.empty()) {
    throw Refusal("no-figure", "an SVG file holds figures, and these results have none; write .pdf, .html or .md");
  }
  return picture(stack.size + Vec2{2 * kMargin, 0}, reports.front().title,
                 fmt::format("<!-- {} -->\n{}", kWrittenByGuldin, stack.content));
}

}  // namespace guldin
