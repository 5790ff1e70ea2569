// Bulk data to include in a deck: a GRID at each centre of mass, and a CONM2 on it, in large-field format.
#include <fmt/core.h>

#include <algorithm>

#include "analyses/mass/report/rigid_bodies.hpp"
#include "report/export/spelling.hpp"

namespace guldin {
namespace {

constexpr std::size_t kFieldWidth = 16;
constexpr std::size_t kFieldsInLine = 4;
constexpr std::size_t kCommentWidth = 78;

// With as many digits as fit. Without its point a number would be an integer.
std::string real(double number) {
  std::string text = exact_text(number);
  for (int digits = 15;; --digits) {
    std::ranges::replace(text, 'e', 'E');
    if (text.find('.') == std::string::npos) text.insert(std::min(text.find('E'), text.size()), ".");
    if (text.size() <= kFieldWidth) return text;
    text = fmt::format("{:.{}g}", number, digits);
  }
}

std::string card(std::string_view name, const std::vector<std::string>& fields) {
  std::string lines = fmt::format("{:<8}", name);
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (i > 0 && i % kFieldsInLine == 0) lines += "\n*       ";
    lines += fmt::format("{:>{}}", fields[i], kFieldWidth);
  }
  return lines + '\n';
}

// In ASCII, and within 80 columns.
std::string comment(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if (text.substr(i).starts_with("³")) {
      plain += "^3";
    } else if ((byte & 0xC0U) != 0x80) {
      plain += byte >= ' ' && byte <= '~' ? text[i] : '?';
    }
  }
  std::string lines;
  for (std::string_view rest = plain; !rest.empty();) {
    const std::size_t space = rest.size() > kCommentWidth ? rest.rfind(' ', kCommentWidth) : std::string_view::npos;
    const std::string_view line = rest.substr(0, std::min(space, kCommentWidth));
    lines += fmt::format("$ {}\n", line);
    rest.remove_prefix(line.size() + (space == std::string_view::npos ? 0 : 1));
  }
  return lines;
}

}  // namespace

std::string to_nastran(std::span<const Results> results, bool per_part) {
  const Units& units = results.front().units;
  std::string deck;
  for (const std::string& remark : remarks_on(results)) deck += comment(remark);
  deck += comment(fmt::format("Units: mass {0}, length {1}, inertia {0}*{1}^2. They must be those of the deck.",
                              units.mass.symbol, units.length.symbol));
  deck += comment("I21 is plus the integral of xy dm; the solver adds the minus.");
  int count = 0;
  for (const RigidBody& body : rigid_bodies(results, per_part ? BodyFor::part : BodyFor::mass, units)) {
    const std::string id = std::to_string(++count);
    const Mat3& t = body.tensor;
    deck += "$\n" + comment("Body: " + remark_on(body));
    deck += card("GRID*", {id, "", real(body.centre.x), real(body.centre.y), real(body.centre.z)});
    deck += card("CONM2*", {id, id, "0", real(body.mass), "0.", "0.", "0.", "", real(t[0][0]), real(-t[1][0]),
                            real(t[1][1]), real(-t[2][0]), real(-t[2][1]), real(t[2][2])});
  }
  return deck;
}

}  // namespace guldin
