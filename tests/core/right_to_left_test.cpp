#include "core/right_to_left.hpp"

#include <doctest/doctest.h>

#include "core/text.hpp"

namespace guldin {
namespace {

// With brackets for the isolates.
std::string shown(std::string_view text) {
  return replace_all(replace_all(with_names_isolated(text), "\u2068", "["), "\u2069", "]");
}

TEST_CASE("a right-to-left name is isolated from the numbers beside it") {
  CHECK(shown("M א = 70000 N·mm") == "M [א] = 70000 N·mm");
  CHECK(shown("קורה ראשית 12, عارضة-2") == "[קורה ראשית] 12, [عارضة-2]");
  CHECK(shown("א  ב") == "[א]  [ב]");
  CHECK(shown("Träger 梁 = 5") == "Träger 梁 = 5");
  CHECK(shown(with_names_isolated("א = 1")) == "[א] = 1");
  CHECK(shown(std::string("a\xE2\x80\xAE") + "123") == "a123");  // NOLINT(misc-misleading-bidirectional)
  CHECK(display_width(with_names_isolated("א = 1")) == 5);
}

}  // namespace
}  // namespace guldin
