// JSON-RPC 2.0 with one host, over any transport. docs/serve.md describes the messages.
#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace guldin {

// Requests are worked on in order, on a thread of the connection's own, so that `hello` and `cancel` are answered
// meanwhile.
class Connection {
 public:
  // Gets each outgoing message as one line without its end, from either thread but never from both at once.
  using Sender = std::function<void(const std::string& message)>;

  explicit Connection(Sender send);
  // Cancels what is not done.
  ~Connection();

  // Never waits for the work, and answers any text, however wrong.
  void receive(std::string_view message);
  // False once the host has asked for `shutdown`.
  [[nodiscard]] bool is_open() const;
  // Whether every request has been answered by then.
  bool wait_until_idle(std::chrono::milliseconds patience);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace guldin
