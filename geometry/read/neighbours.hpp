#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace guldin {

// The file that one of `names` means from `folder`, in any letter case and with either kind of slash.
// The folder that an exporter wrote may be gone, so the bare names are tried too.
std::optional<std::filesystem::path> find_neighbour(const std::filesystem::path& folder,
                                                    std::vector<std::string> names);

}  // namespace guldin
