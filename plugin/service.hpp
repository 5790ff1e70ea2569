// The methods that hosts call, apart from how the calls arrive. docs/reference/serve.md describes them.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <stdexcept>
#include <string>

#include "core/work.hpp"

namespace guldin {

class InputStore;

using Json = nlohmann::ordered_json;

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

// A call of the wrong form: the fault of the host, where a Refusal is that of the user's input.
class RpcError : public std::runtime_error {
 public:
  RpcError(RpcCode code, const std::string& message) : std::runtime_error(message), code_(code) {}
  [[nodiscard]] RpcCode code() const { return code_; }

 private:
  RpcCode code_;
};

// The result of `hello`.
Json hello();

// `params` is an object, or null. Throws RpcError, Refusal, or Cancelled if `progress` does.
// Only the methods that take a `file` or a `model` use the store.
Json call_service(const std::string& method, const Json& params, InputStore& store, const Progress& progress);

}  // namespace guldin
