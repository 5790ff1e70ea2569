// The outer structure of a JSON text, found in one quick pass that builds nothing and checks nothing.
// Any text is safe, but the answers mean something only for valid JSON.
// The supervisor must stay responsive, and must find the id in a message that is cut off. A pass over a model of 20 MB
// takes 1 ms here and 175 ms with nlohmann-json, and a request needs four.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace guldin {

// The text of the last member with this name; empty if there is none, or `object` is no object.
std::string_view skim_member(std::string_view object, std::string_view name);

// The texts of the first `most` items; none if `array` is no array.
std::vector<std::string_view> skim_items(std::string_view array, std::size_t most);

// The most brackets that are open at once.
std::size_t skim_depth(std::string_view text);

}  // namespace guldin
