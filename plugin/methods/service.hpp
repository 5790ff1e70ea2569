// The methods that hosts call, apart from how the calls arrive. docs/reference/serve.md describes them.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <stdexcept>
#include <string>

#include "core/work.hpp"
#include "plugin/protocol/errors.hpp"

namespace guldin {

class InputStore;

using Json = nlohmann::ordered_json;
using protocol::RpcCode;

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
