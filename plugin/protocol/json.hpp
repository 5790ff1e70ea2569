// The structs of this folder as the JSON of `guldin serve`, which docs/reference/serve.md describes. The engine and the
// window share them, and a member's name is its key. json.cpp lists the members and the types that these templates
// take.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "plugin/protocol/errors.hpp"

namespace guldin::protocol {

template <class Message>
nlohmann::ordered_json encode(const Message& message);

// On one line.
template <class Message>
std::string encode_text(const Message& message);

// A member whose key is missing or null keeps its default. Throws if a value is of the wrong type.
template <class Message>
Message decode(const nlohmann::json& json);

// One line from the engine. It has a progress note, an error or a result.
struct Response {
  std::optional<int> id{};
  std::optional<ProgressNote> progress{};
  std::optional<Error> error{};
  std::shared_ptr<const nlohmann::json> result{};
};

// Throws if the line is none of these.
Response parse_response(std::string_view line);

}  // namespace guldin::protocol
