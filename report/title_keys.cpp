#include "report/title_keys.hpp"

#include <fmt/chrono.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>

#include "core/text.hpp"
#include "platform/files.hpp"
#include "report/write/png_image.hpp"

namespace guldin {
namespace {

// In the order of kTitleKeys.
constexpr std::array kTexts{&TitleBlock::project, &TitleBlock::part_number, &TitleBlock::revision,
                            &TitleBlock::author,  &TitleBlock::checker,     &TitleBlock::date};

std::string today() {
  const char* const fixed = std::getenv("SOURCE_DATE_EPOCH");  // NOLINT(concurrency-mt-unsafe): nothing sets it
  if (fixed == nullptr) return fmt::format("{:%F}", fmt::localtime(std::time(nullptr)));
  const std::string_view text(fixed);
  std::uint32_t seconds = 0;
  const std::from_chars_result read = std::from_chars(text.data(), text.data() + text.size(), seconds);
  if (read.ec != std::errc() || read.ptr != text.data() + text.size())
    throw Refusal("usage", fmt::format("SOURCE_DATE_EPOCH is a whole number of seconds, not '{}'", text));
  return fmt::format("{:%F}", fmt::gmtime(static_cast<std::time_t>(seconds)));
}

Logo read_logo(const std::string& file) try {
  std::string bytes = read_file(file);
  const PngImage image(bytes);
  return {std::move(bytes), image.width(), image.height()};
} catch (const Refusal& refusal) {
  throw Refusal("bad-logo", "this cannot be the logo: " + refusal.cause(), {file});
}

}  // namespace

void set_title_key(TitleBlock& block, std::string_view key, const std::string& text) {
  if (key == "logo") {
    block.logo = read_logo(text);
  } else {
    const auto index = static_cast<std::size_t>(std::ranges::find(kTitleKeys, key) - kTitleKeys.begin());
    block.*kTexts.at(index) = key == "date" && folded(text) == "today" ? today() : std::string(trimmed(text));
  }
}

TitleBlock title_block_of(const Results& results, TitleBlock given) {
  for (std::size_t i = 0; i < kTitleKeys.size(); ++i) {
    const Value* stated = results.values.find(fmt::format("report.{}", kTitleKeys[i]));
    const bool is_open = i < kTexts.size() ? (given.*kTexts[i]).empty() : !given.logo;
    if (stated != nullptr && is_open) set_title_key(given, kTitleKeys[i], *stated->as<std::string>());
  }
  return given;
}

}  // namespace guldin
