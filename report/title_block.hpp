// Who made a report, and for what.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace guldin {

struct Logo {
  std::string png;  // the file's bytes
  int width = 0;    // in pixels
  int height = 0;
};

// An empty text is not given.
struct TitleBlock {
  std::string project{};
  std::string part_number{};
  std::string revision{};
  std::string author{};
  std::string checker{};
  std::string date{};
  std::optional<Logo> logo{};

  // Each label with its text, as a report shows them. A calculation has room to sign even where no name is given.
  [[nodiscard]] std::vector<std::pair<std::string_view, std::string>> fields(bool is_calculation) const;
};

}  // namespace guldin
