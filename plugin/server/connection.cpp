#include "plugin/server/connection.hpp"

#include <nlohmann/json.hpp>
#include <utility>

#include "core/limits.hpp"
#include "plugin/server/json_skim.hpp"
#include "plugin/worker/faults.hpp"

namespace guldin {
namespace {

bool is_urgent(const Connection::Call& call) {
  return call.envelope.method == "hello" || call.envelope.method == "cancel";
}

bool is_own(const Connection::Call& call) { return is_urgent(call) || call.envelope.method == "shutdown"; }

std::size_t bytes_of(const Connection::Call& call) { return sizeof call + call.request.size(); }

}  // namespace

void Connection::receive(std::string_view bytes) {
  while (open_ && !bytes.empty()) {
    const std::string_view piece = bytes.substr(0, bytes.find('\n'));
    if (!skips_line_) extend_line(piece);
    if (piece.size() == bytes.size()) return;
    bytes.remove_prefix(piece.size() + 1);
    end_line();
  }
}

void Connection::close() {
  if (open_) end_line();
  open_ = false;
}

void Connection::extend_line(std::string_view piece) {
  if (line_.size() + piece.size() > limits::kMessageBytes.most) {
    return skip_line(RpcCode::refused, limits::kMessageBytes.refusal("the line"));
  }
  try {
    line_ += piece;
  } catch (const std::bad_alloc&) {
    skip_line(RpcCode::internal_error, current_fault(""));
  }
}

void Connection::skip_line(RpcCode code, const Refusal& why) {
  skips_line_ = true;
  const std::string id = envelope_of(std::exchange(line_, {})).id;
  send_(error_response(id.empty() ? "null" : id, code, why));
}

void Connection::end_line() {
  skips_line_ = false;
  std::string message = std::exchange(line_, {});
  if (message.find_first_not_of(" \t\r") == std::string::npos) return;
  try {
    queue(std::move(message));
  } catch (const std::bad_alloc&) {
    send_(error_response("null", RpcCode::internal_error, current_fault("")));
  }
  settle();
}

void Connection::queue(std::string message) {
  const std::vector<std::string_view> requests = skim_items(message, limits::kBatchRequests.most + 1);
  if (requests.size() > limits::kBatchRequests.most) {
    send_(error_response("null", RpcCode::refused, limits::kBatchRequests.refusal("the batch")));
    return;
  }
  Job job;
  job.is_batch = !requests.empty() && skim_depth(message) <= limits::kMessageNesting.most && is_json(message);
  if (job.is_batch) {
    for (const std::string_view request : requests) add_call(job, std::string(request));
  } else {
    add_call(job, std::move(message));
  }
  for (const Call& call : job.calls) waiting_bytes_ += bytes_of(call);
  if (!job.is_batch && is_urgent(job.calls.front())) {
    drop_first_call(job, answer_own(job.calls.front()));
  } else {
    jobs_.push_back(std::move(job));
  }
}

void Connection::add_call(Job& job, std::string request) {
  Envelope envelope = envelope_of(request);
  const Call& call = job.calls.emplace_back(Call{std::move(request), std::move(envelope)});
  if (call.envelope.method != "shutdown" || call.request.size() > limits::kOwnRequestBytes.most) return;
  // The response to `shutdown` waits for its turn, but nothing after a valid one is read.
  respond(call.request, [this](const std::string& /*method*/, const Json& /*params*/) {
    open_ = false;
    return Json();
  });
}

void Connection::drop_first_call(Job& job, std::string response) {
  waiting_bytes_ -= bytes_of(job.calls.front());
  job.calls.pop_front();
  if (job.responses.empty()) {
    job.responses = std::move(response);
  } else if (!response.empty()) {
    job.responses.append(",").append(response);
  }
  if (!job.calls.empty() || job.responses.empty()) return;
  send_(job.is_batch ? '[' + job.responses + ']' : std::move(job.responses));
}

std::string Connection::answer_own(const Call& call) {
  if (call.cancelled) return error_response(call.envelope.id, RpcCode::cancelled, "cancelled");
  if (call.request.size() > limits::kOwnRequestBytes.most) {
    return error_response(call.envelope.id, RpcCode::refused, limits::kOwnRequestBytes.refusal("the request"));
  }
  return respond(call.request, [this](const std::string& method, const Json& params) {
    if (method == "hello") return hello();
    return method == "cancel" ? Json(cancel(params)) : Json();
  });
}

// Whether the request was still to be answered.
bool Connection::cancel(const Json& params) {
  const auto id = params.find("id");
  if (id == params.end() || id->is_null()) {
    throw RpcError(RpcCode::invalid_params, "cancel needs the 'id' of a request");
  }
  const std::string spelled = id->dump();
  for (Job& job : jobs_) {
    for (Call& call : job.calls) {
      if (call.envelope.id != spelled || is_own(call)) continue;
      call.cancelled = has_cancelled_ = true;
      return true;
    }
  }
  return false;
}

void Connection::settle() {
  const auto needs_no_work = [](const Call& call) { return !call.started && (call.cancelled || is_own(call)); };
  while (!jobs_.empty() && needs_no_work(jobs_.front().calls.front())) {
    drop_first_call(jobs_.front(), answer_own(jobs_.front().calls.front()));
    if (jobs_.front().calls.empty()) jobs_.pop_front();
  }
  if (!std::exchange(has_cancelled_, false)) return;
  jobs_.remove_if([this](Job& job) {
    const Call& call = job.calls.front();
    if (!job.is_batch && call.cancelled && !call.started) drop_first_call(job, answer_own(call));
    return job.calls.empty();
  });
}

const Connection::Call* Connection::current() const { return jobs_.empty() ? nullptr : &jobs_.front().calls.front(); }

void Connection::start_current() { jobs_.front().calls.front().started = true; }

void Connection::finish_current(std::string response) {
  drop_first_call(jobs_.front(), std::move(response));
  if (jobs_.front().calls.empty()) jobs_.pop_front();
  settle();
}

}  // namespace guldin
