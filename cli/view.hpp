#pragma once

#include <string>
#include <vector>

namespace guldin {

// Replaces this process by `guldin-view`, a program of its own so that no other command loads Qt. It only returns by
// a refusal.
[[noreturn]] void open_window(const std::vector<std::string>& files);

}  // namespace guldin
