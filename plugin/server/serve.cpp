#include "plugin/server/serve.hpp"

#include <array>
#include <memory>
#include <utility>

#include "core/limits.hpp"
#include "platform/signals.hpp"
#include "platform/stream.hpp"
#include "plugin/server/connection.hpp"
#include "plugin/worker/faults.hpp"
#include "plugin/worker/worker.hpp"
#include "report/checksums.hpp"
#include "study/inputs/input_store.hpp"

namespace guldin {
namespace {

using Clock = std::chrono::steady_clock;

// Cancelled work that has not stopped by then is ended with its worker, which costs the models that are kept.
constexpr std::chrono::milliseconds kCancelPatience{800};
// Beyond this many unread bytes of responses, no work starts and nothing is read.
constexpr std::size_t kMostUnread = limits::kMessageBytes.most;

// Moves bytes between the host and the worker, and waits for neither.
class Supervisor {
 public:
  explicit Supervisor(double time_limit) : time_limit_(time_limit) {}

  // False if an answer was lost.
  bool run() {
    if (!input_.is_open() || !output_.is_open()) return false;
    while (true) {
      steer_worker();
      if (!outbox_.flush(output_)) return false;
      const bool has_work = connection_.current() != nullptr;
      if (!connection_.is_open() && !has_work && outbox_.size() == 0) return true;
      const bool reads = connection_.is_open() && outbox_.size() <= kMostUnread &&
                         connection_.waiting_bytes() <= limits::kMessageBytes.most;
      std::array<Stream::Wait, 3> awaited{{{.stream = reads ? &input_ : nullptr, .to_read = true},
                                           {.stream = &output_, .to_write = outbox_.size() > 0},
                                           worker_ ? worker_->awaited() : Stream::Wait{}}};
      Stream::wait_for_any(awaited, has_work ? std::optional(HangWatch::kTick) : std::nullopt);
      // If the host has gone, the work is abandoned.
      if (awaited[1].is_broken) return !has_work && outbox_.size() == 0 && !has_unread_request();
      hear_worker();
      if (awaited[0].is_ready) read_input();
    }
  }

 private:
  void send(std::string message) {
    outbox_.add(std::move(message));
    outbox_.add("\n");
  }

  [[nodiscard]] bool has_unread_request() const { return connection_.is_open() && input_.has_unread_bytes(); }

  void read_input() {
    std::array<char, 1U << 16U> block;
    if (const std::optional<std::size_t> count = input_.read_some(block)) {
      connection_.receive({block.data(), *count});
    } else {
      connection_.close();
    }
  }

  void steer_worker() {
    while (const Connection::Call* call = connection_.current()) {
      if (!call->started) {
        if (outbox_.size() > kMostUnread || start(*call)) return;
        continue;
      }
      if (!call->cancelled) return;
      worker_->cancel();
      if (!cancelled_at_) cancelled_at_ = Clock::now();
      if (Clock::now() - *cancelled_at_ < kCancelPatience) return;
      worker_.reset();
      connection_.finish_current(error_response(call->envelope.id, RpcCode::cancelled, "cancelled"));
    }
  }

  // If no worker can be started, the call gets an error.
  bool start(const Connection::Call& call) {
    try {
      if (!worker_) worker_.emplace(handler(), time_limit_);
      worker_->start(Packet(1, call.request));
      cancelled_at_.reset();
      connection_.start_current();
      return true;
    } catch (const Refusal& fault) {
      fail(call, fault);
    } catch (const std::bad_alloc&) {
      worker_.reset();
      fail(call, current_fault(""));
    }
    return false;
  }

  void fail(const Connection::Call& call, const Refusal& fault) {
    const RpcCode code = is_damage(fault) ? RpcCode::refused : RpcCode::internal_error;
    connection_.finish_current(error_response(call.envelope.id, code, fault.located({subject_of(call.request)})));
  }

  [[nodiscard]] Worker::Handler handler() {
    return [this, store = std::shared_ptr<InputStore>()](Packet task, const Worker::Link& link) mutable {
      if (!store) {
        input_.close();
        output_.close();
        start_taking_checksums();  // a later request may ask for a report on a model that is kept
        store = std::make_shared<InputStore>();
      }
      Packet reply;
      reply.push_back(respond(task[0], *store, link.progress, [&link](std::string line) { link.note({line}); }));
      return reply;
    };
  }

  void hear_worker() {
    while (worker_) {
      std::optional<Worker::Event> event = worker_->next_event();
      if (!event) return;
      if (auto* note = std::get_if<Worker::Note>(&*event)) {
        send(std::move(note->packet[0]));
      } else if (auto* reply = std::get_if<Worker::Reply>(&*event)) {
        connection_.finish_current(std::move(reply->packet[0]));
      } else {
        if (worker_->is_busy()) fail(*connection_.current(), std::get<Worker::Loss>(*event).fault);
        worker_.reset();
      }
    }
  }

  // A request may name /dev/stdin as a file, and Open CASCADE prints on standard output.
  Stream input_ = Stream::take_standard_input();
  Stream output_ = Stream::take_standard_output();
  double time_limit_;
  Outbox outbox_;
  Connection connection_{[this](std::string message) { send(std::move(message)); }};
  std::optional<Worker> worker_;
  std::optional<Clock::time_point> cancelled_at_;
};

}  // namespace

int serve(double time_limit) {
  survive_broken_pipes();
  if (Supervisor(time_limit).run()) return 0;
  throw Refusal("cannot-write", "answers were lost, as standard output is closed or its disk is full");
}

}  // namespace guldin
