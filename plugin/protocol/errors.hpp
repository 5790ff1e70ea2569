// What a request gets in place of a result, and what comes before its answer.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/mark.hpp"

namespace guldin::protocol {

// The negative codes are those of JSON-RPC 2.0.
enum class RpcCode {
  parse_error = -32700,
  invalid_request = -32600,
  unknown_method = -32601,
  invalid_params = -32602,
  internal_error = -32603,
  cancelled = 1,
  refused = 2,
};

// An empty std::optional is written as null. An empty one of these is left out.
template <class T>
struct OptionalKey : std::optional<T> {
  using std::optional<T>::optional;
};

struct RefusalData {
  std::string code{};
  std::string message{};  // the place and the cause
  std::optional<std::string> file{};
  std::optional<int> line{};
  std::optional<std::string> table{};
  std::optional<std::string> name{};
  std::optional<std::string> key{};
  std::string cause{};
  OptionalKey<std::vector<Mark>> marks{};  // of a study, if they were asked for
};

struct Error {
  RpcCode code = RpcCode::internal_error;
  std::string message{};
  OptionalKey<RefusalData> data{};
};

struct ProgressNote {
  std::string step{};
  std::optional<double> share{};
};

inline std::optional<std::string> null_if_empty(const std::string& text) {
  return text.empty() ? std::nullopt : std::optional(text);
}

}  // namespace guldin::protocol
