// Single requests and responses of JSON-RPC 2.0, as text. docs/reference/serve.md describes them.
// A response is one line without its end, or empty for a notification.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "core/diagnostics.hpp"
#include "plugin/methods/service.hpp"

namespace guldin {

// A request's id and method, found without parsing its params.
struct Envelope {
  std::string id;  // as JSON in one spelling; empty for a notification
  std::string method;
};

Envelope envelope_of(std::string_view request);

// The file or the model that a request is about, for messages; or empty.
std::string subject_of(std::string_view request);

// Answers any text, however wrong, with what `call` gives or throws.
std::string respond(std::string_view request,
                    const std::function<Json(const std::string& method, const Json& params)>& call);

// The same with the service's methods. `send` gets the `progress` notifications that the request asks for.
std::string respond(std::string_view request, InputStore& store, const Progress& progress,
                    const std::function<void(std::string)>& send);

// These take an Envelope's id.
std::string error_response(const std::string& id, RpcCode code, const std::string& message);
std::string error_response(const std::string& id, RpcCode code, const Refusal& refusal);

bool is_json(std::string_view text);

}  // namespace guldin
