#include "catalogue/profiles/designation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

#include "core/text.hpp"

namespace guldin {
namespace {

constexpr auto kSpellings = std::to_array<std::array<std::string_view, 2>>({{" ", ""},
                                                                            {"-", ""},
                                                                            {"_", ""},
                                                                            {"\u00a0", ""},
                                                                            {"\u202f", ""},
                                                                            {"\u2010", ""},
                                                                            {"\u2011", ""},
                                                                            {"–", ""},
                                                                            {"ø", ""},
                                                                            {"×", "x"},
                                                                            {"*", "x"},
                                                                            {",", "."},
                                                                            {"½", "1/2"},
                                                                            {"¼", "1/4"},
                                                                            {"¾", "3/4"},
                                                                            {"⅛", "1/8"},
                                                                            {"⅜", "3/8"},
                                                                            {"⅝", "5/8"},
                                                                            {"⅞", "7/8"}});
constexpr std::string_view kDigits = "0123456789";

std::optional<double> decimal(std::string_view text) {
  if (text.find_first_not_of("0123456789.") != std::string_view::npos) return {};
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size()) return {};
  return value;
}

// No name holds an improper fraction, so "31/2" is what is left of "3-1/2".
std::optional<double> number(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return decimal(text);
  const std::optional<double> above = decimal(text.substr(0, slash));
  const std::optional<double> below = decimal(text.substr(slash + 1));
  if (!above || !below || *below == 0) return {};
  if (*above < *below) return *above / *below;
  return std::floor(*above / 10) + std::fmod(*above, 10) / *below;
}

}  // namespace

std::string compact_name(std::string_view name) {
  const std::string lower = folded(name);
  std::string compact;
  for (std::string_view rest = lower; !rest.empty();) {
    const auto* const found = std::find_if(kSpellings.begin(), kSpellings.end(),
                                           [&](const auto& spelling) { return rest.starts_with(spelling[0]); });
    const bool plain = found == kSpellings.end();
    compact += plain ? rest.substr(0, 1) : (*found)[1];
    rest.remove_prefix(plain ? 1 : (*found)[0].size());
  }
  return compact;
}

std::optional<Designation> read_designation(std::string_view name) {
  const std::string compact = compact_name(name);
  const std::size_t first = compact.find_first_not_of("abcdefghijklmnopqrstuvwxyz");
  if (first == 0 || first == std::string::npos || kDigits.find(compact[first]) == std::string_view::npos) return {};
  Designation designation{compact.substr(0, first), {}};
  std::string size = compact.substr(first);
  if (designation.family == "he") {
    const std::size_t series = size.find_last_not_of("abcm") + 1;
    designation.family += size.substr(series);
    size.resize(series);
  }
  if (designation.family.ends_with("hs")) std::replace(size.begin(), size.end(), '/', 'x');
  for (const std::string_view part : split(size, 'x')) {
    const std::optional<double> value = number(part);
    if (!value) return {};
    designation.size.push_back(*value);
  }
  std::vector<double>& numbers = designation.size;
  if (designation.family == "shs" && numbers.size() == 2 && numbers[0] != numbers[1]) {
    numbers = {numbers[0], numbers[0], numbers[1]};
  }
  if (designation.family == "rhs" && numbers.size() == 3 && numbers[0] == numbers[1]) designation.family = "shs";
  return designation;
}

std::string fraction_text(double inches) {
  const long sixteenths = std::lround(16 * inches);
  const long whole = sixteenths / 16;
  const long rest = sixteenths % 16;
  if (rest == 0) return fmt::format("{}", whole);
  const long common = std::gcd(rest, 16L);
  const std::string fraction = fmt::format("{}/{}", rest / common, 16 / common);
  return whole == 0 ? fraction : fmt::format("{}-{}", whole, fraction);
}

}  // namespace guldin
