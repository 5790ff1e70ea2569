// Work in a process of its own, whose crash or hang costs only the task in hand.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>

#include "core/diagnostics.hpp"
#include "core/work.hpp"
#include "platform/process.hpp"
#include "platform/shared_memory.hpp"
#include "plugin/worker/channel.hpp"
#include "plugin/worker/hang_watch.hpp"

namespace guldin {

// It runs in a ChildProcess, so the caller must have no threads. No call waits for it.
class Worker {
 public:
  // A task's link to its supervisor.
  struct Link {
    Progress progress;  // throws Cancelled after cancel()
    std::function<void(Packet)> note;
  };
  // Runs in the worker, where what it changes lasts from one task to the next.
  using Handler = std::function<Packet(Packet task, const Link& link)>;

  struct Note {
    Packet packet;
  };
  struct Reply {
    Packet packet;
  };
  // The worker is gone. The fault names no file yet.
  struct Loss {
    Refusal fault;
  };
  using Event = std::variant<Note, Reply, Loss>;

  // A task is stopped after `time_limit` seconds without progress. Refuses if the system starts no process.
  Worker(const Handler& handler, double time_limit);

  // One task at a time.
  void start(Packet task);
  void cancel();
  [[nodiscard]] bool is_busy() const { return watch_.has_value(); }
  // What the task reported last.
  [[nodiscard]] std::string step() const;
  [[nodiscard]] double share() const;

  // After waiting for this, call next_event() until it gives none. While the worker is busy, the wait must end within
  // HangWatch::kTick.
  [[nodiscard]] Stream::Wait awaited() const { return channel_->awaited(); }
  std::optional<Event> next_event();

 private:
  struct Shared;

  // The child's side. Gives its exit status.
  int work(Stream stream, const Handler& handler);

  double time_limit_;
  SharedMemory memory_;
  Shared* shared_;
  std::optional<Channel> channel_;
  std::optional<ChildProcess> process_;
  std::optional<HangWatch> watch_;
};

}  // namespace guldin
