#include "plugin/serve.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <memory>
#include <utility>

#include "core/limits.hpp"
#include "plugin/connection.hpp"
#include "plugin/faults.hpp"
#include "plugin/worker.hpp"
#include "report/checksums.hpp"
#include "study/inputs/input_store.hpp"

namespace guldin {
namespace {

using Clock = std::chrono::steady_clock;

// Cancelled work that has not stopped by then is ended with its worker, which costs the models that are kept.
constexpr std::chrono::milliseconds kCancelPatience{800};
// Beyond this many unread bytes of responses, no work starts and nothing is read.
constexpr std::size_t kMostUnread = limits::kMessageBytes.most;

// Takes a standard stream for the protocol alone, and leaves `substitute` in its place.
int claim(int stream, int substitute) {
  const int claimed = fcntl(stream, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  dup2(substitute, stream);
  return claimed;
}

// The stream is left as it was, since a shell may share it.
long write_without_waiting(int output, std::string_view bytes) {
  const int flags = fcntl(output, F_GETFL);
  fcntl(output, F_SETFL, flags | O_NONBLOCK);
  const long written = write(output, bytes.data(), bytes.size());
  const int error = errno;
  fcntl(output, F_SETFL, flags);
  errno = error;
  return written;
}

// Moves bytes between the host and the worker, and waits for neither.
class Supervisor {
 public:
  Supervisor(int input, int output, double time_limit) : input_(input), output_(output), time_limit_(time_limit) {}

  // False if an answer was lost.
  bool run() {
    while (true) {
      steer_worker();
      if (!outbox_.flush(output_, write_without_waiting)) return false;
      const bool has_work = connection_.current() != nullptr;
      if (!connection_.is_open() && !has_work && outbox_.size() == 0) return true;
      const bool reads = connection_.is_open() && outbox_.size() <= kMostUnread &&
                         connection_.waiting_bytes() <= limits::kMessageBytes.most;
      std::array<pollfd, 3> awaited{{{reads ? input_ : -1, POLLIN, 0},
                                     {output_, static_cast<short>(outbox_.size() > 0 ? POLLOUT : 0), 0},
                                     worker_ ? worker_->awaited() : pollfd{-1, 0, 0}}};
      poll(awaited.data(), awaited.size(), has_work ? static_cast<int>(HangWatch::kTick.count()) : -1);
      // With the host gone, nobody wants the work.
      if ((awaited[1].revents & ~POLLOUT) != 0) return !has_work && outbox_.size() == 0 && !has_unread_request();
      hear_worker();
      if (awaited[0].revents != 0) read_input();
    }
  }

 private:
  void send(std::string message) {
    outbox_.add(std::move(message));
    outbox_.add("\n");
  }

  [[nodiscard]] bool has_unread_request() const {
    int bytes = 0;
    return connection_.is_open() && ioctl(input_, FIONREAD, &bytes) == 0 && bytes > 0;
  }

  void read_input() {
    std::array<char, 1U << 16U> block;
    const ssize_t count = read(input_, block.data(), block.size());
    if (count > 0) {
      connection_.receive({block.data(), static_cast<std::size_t>(count)});
    } else if (count == 0 || (errno != EINTR && errno != EAGAIN)) {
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

  // If it cannot, the call is answered.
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

  [[nodiscard]] Worker::Handler handler() const {
    return [this, store = std::shared_ptr<InputStore>()](Packet task, const Worker::Link& link) mutable {
      if (!store) {
        close(input_);
        close(output_);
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

  int input_;
  int output_;
  double time_limit_;
  Outbox outbox_;
  Connection connection_{[this](std::string message) { send(std::move(message)); }};
  std::optional<Worker> worker_;
  std::optional<Clock::time_point> cancelled_at_;
};

}  // namespace

int serve(double time_limit) {
  std::signal(SIGPIPE, SIG_IGN);
  // Open CASCADE prints on standard output, and a request may name /dev/stdin as a file.
  const int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
  const int input = claim(STDIN_FILENO, nothing);
  const int output = claim(STDOUT_FILENO, STDERR_FILENO);
  if (input >= 0 && output >= 0 && Supervisor(input, output, time_limit).run()) return 0;
  throw Refusal("cannot-write", "answers were lost, as standard output is closed or its disk is full");
}

}  // namespace guldin
