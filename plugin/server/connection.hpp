// The order of one host's requests and responses, over any transport. docs/reference/serve.md describes the messages.
#pragma once

#include <deque>
#include <functional>
#include <list>
#include <optional>
#include <string>
#include <string_view>

#include "plugin/server/rpc.hpp"

namespace guldin {

// Answers `hello`, `cancel` and `shutdown` itself, and hands out the other requests one at a time. It never parses
// their params, so that no request can hold it up.
class Connection {
 public:
  struct Call {
    std::string request;
    Envelope envelope;
    bool cancelled = false;
    bool started = false;
  };

  // `send` gets each outgoing message as one line without its end.
  explicit Connection(std::function<void(std::string)> send) : send_(std::move(send)) {}

  // Takes any bytes, cut anywhere. A line beyond the limit is refused, and no more of it is kept.
  void receive(std::string_view bytes);
  // The input has ended, perhaps without a line's end.
  void close();

  // The call that is in work, or else the one that is to start now; null if there is none.
  [[nodiscard]] const Call* current() const;
  void start_current();
  void finish_current(std::string response);

  // False once the input has ended, or the host has asked for `shutdown`.
  [[nodiscard]] bool is_open() const { return open_; }
  // Of the requests that are still to be answered.
  [[nodiscard]] std::size_t waiting_bytes() const { return waiting_bytes_; }

 private:
  // One request, or a batch of them.
  struct Job {
    std::deque<Call> calls;
    bool is_batch = false;
    std::string responses;  // with commas between them
  };

  void extend_line(std::string_view piece);
  void skip_line(RpcCode code, const Refusal& why);
  void end_line();
  void queue(std::string message);
  void add_call(Job& job, std::string request);
  void drop_first_call(Job& job, std::string response);
  std::string answer_own(const Call& call);
  bool cancel(const Json& params);
  // Answers all that needs no work.
  void settle();

  std::function<void(std::string)> send_;
  std::string line_;
  bool skips_line_ = false;
  bool open_ = true;
  bool has_cancelled_ = false;
  std::list<Job> jobs_;
  std::size_t waiting_bytes_ = 0;
};

}  // namespace guldin
