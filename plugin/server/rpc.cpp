#include "plugin/server/rpc.hpp"

#include <chrono>
#include <nlohmann/json.hpp>

#include "core/limits.hpp"
#include "plugin/methods/draft_marks.hpp"
#include "plugin/protocol/json.hpp"
#include "plugin/server/json_skim.hpp"
#include "plugin/worker/faults.hpp"

namespace guldin {
namespace {

constexpr std::chrono::milliseconds kProgressInterval{100};

std::string line_of(const Json& message) { return message.dump(-1, ' ', false, Json::error_handler_t::replace); }

// Null for a list, an object, and what is not JSON.
Json scalar_of(std::string_view text) {
  if (text.empty() || text.starts_with('[') || text.starts_with('{')) return {};
  const Json value = Json::parse(text, nullptr, false);
  return value.is_discarded() ? Json() : value;
}

std::string string_of(std::string_view text) {
  const Json value = scalar_of(text);
  return value.is_string() ? value.get<std::string>() : "";
}

// The member, or null if there is none or `object` is no object.
const Json& member(const Json& object, const char* name) {
  static const Json kNull;
  const auto found = object.find(name);
  return found == object.end() ? kNull : *found;
}

bool is_id(const Json& id) { return id.is_null() || id.is_string() || id.is_number(); }

bool is_request(const Json& request) {
  const Json& params = member(request, "params");
  return member(request, "jsonrpc") == "2.0" && member(request, "method").is_string() && is_id(member(request, "id")) &&
         (params.is_null() || params.is_structured());
}

std::string response(const std::string& id, std::string_view key, const Json& value) {
  if (id.empty()) return {};
  return R"({"jsonrpc":"2.0","id":)" + id + ",\"" + std::string(key) + "\":" + line_of(value) + '}';
}

protocol::RefusalData data_of(const Refusal& refusal) {
  using protocol::null_if_empty;
  const Place& place = refusal.place();
  protocol::RefusalData data{.code = refusal.code(),
                             .message = refusal.what(),
                             .file = null_if_empty(place.file),
                             .line = place.line == 0 ? std::nullopt : std::optional(place.line),
                             .table = null_if_empty(place.table),
                             .name = null_if_empty(place.name),
                             .key = null_if_empty(place.key),
                             .cause = refusal.cause()};
  if (const auto* marked = dynamic_cast<const MarkedRefusal*>(&refusal)) data.marks = marked->marks();
  return data;
}

}  // namespace

Envelope envelope_of(std::string_view request) {
  const std::string_view id = skim_member(request, "id");
  return {id.empty() ? "" : line_of(scalar_of(id)), string_of(skim_member(request, "method"))};
}

std::string subject_of(std::string_view request) {
  const std::string_view params = skim_member(request, "params");
  const std::string_view model = skim_member(params, "model");
  if (model.starts_with('{')) {
    const std::string name = string_of(skim_member(model, "name"));
    return name.empty() ? "model" : name;
  }
  const std::string file = string_of(skim_member(params, "file"));
  return file.empty() && skim_member(params, "study").starts_with('"') ? "study" : file;
}

std::string respond(std::string_view request, const std::function<Json(const std::string&, const Json&)>& call) {
  if (skim_depth(request) > limits::kMessageNesting.most) {  // copying and printing JSON recurse
    return error_response("null", RpcCode::parse_error, limits::kMessageNesting.refusal("the message"));
  }
  Json parsed;
  try {
    parsed = Json::parse(request);
  } catch (const Json::exception& error) {
    return error_response("null", RpcCode::parse_error, std::string(error.what()).substr(0, 300));
  }
  const Json& given_id = member(parsed, "id");
  if (!is_request(parsed)) {
    return error_response(is_id(given_id) ? line_of(given_id) : "null", RpcCode::invalid_request,
                          R"(a request is {"jsonrpc": "2.0", "id": …, "method": "…", "params": {…}})");
  }
  const std::string id = parsed.contains("id") ? line_of(given_id) : "";
  try {
    return response(id, "result", call(parsed["method"], member(parsed, "params")));
  } catch (const Refusal& refusal) {
    return error_response(id, RpcCode::refused, refusal);
  } catch (const RpcError& error) {
    return error_response(id, error.code(), error.what());
  } catch (const Cancelled&) {
    return error_response(id, RpcCode::cancelled, "cancelled");
  } catch (...) {
    return error_response(id, RpcCode::internal_error, current_fault(subject_of(request)));
  }
}

std::string respond(std::string_view request, InputStore& store, const Progress& progress,
                    const std::function<void(std::string)>& send) {
  return respond(request, [&](const std::string& method, const Json& params) {
    const bool wants_progress = member(params, "progress") == true;
    auto last_sent = std::chrono::steady_clock::now();
    std::optional<Json> id;
    return call_service(method, params, store, [&](std::string_view step, double share) {
      report(progress, step, share);
      const auto now = std::chrono::steady_clock::now();
      if (!wants_progress || now - last_sent < kProgressInterval) return;
      last_sent = now;
      if (!id) id = scalar_of(skim_member(request, "id"));
      Json note =
          protocol::encode(protocol::ProgressNote{std::string(step), share < 0 ? std::nullopt : std::optional(share)});
      note["id"] = *id;
      send(line_of({{"jsonrpc", "2.0"}, {"method", "progress"}, {"params", note}}));
    });
  });
}

std::string error_response(const std::string& id, RpcCode code, const std::string& message) {
  return response(id, "error", protocol::encode(protocol::Error{code, message}));
}

std::string error_response(const std::string& id, RpcCode code, const Refusal& refusal) {
  return response(id, "error", protocol::encode(protocol::Error{code, refusal.what(), data_of(refusal)}));
}

bool is_json(std::string_view text) { return Json::accept(text); }

}  // namespace guldin
