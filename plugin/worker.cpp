#include "plugin/worker.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <new>
#include <utility>

#include "platform/files.hpp"
#include "plugin/faults.hpp"

namespace guldin {
namespace {

// The last field of a packet from the worker.
constexpr const char* kNote = "note";
constexpr const char* kReply = "reply";

Refusal unstarted(int error) {
  return {"no-process", fmt::format("the system starts no process for the work ({}); end some other programs",
                                    lower_case(std::strerror(error)))};
}

}  // namespace

// Memory of both processes, so that a report costs no system call.
struct Worker::Shared {
  std::atomic<bool> cancelled;
  std::atomic<CrashCause> crash_cause;
  std::atomic<std::uint64_t> reports;
  std::atomic<double> share;
  std::array<std::atomic<char>, 120> step;  // up to a zero

  void tell(std::string_view new_step, double new_share) {
    const std::size_t size = std::min(new_step.size(), step.size() - 1);
    for (std::size_t i = 0; i <= size; ++i) step[i].store(i < size ? new_step[i] : '\0', std::memory_order_relaxed);
    share = new_share;
    ++reports;
  }
};

Worker::Worker(const Handler& handler, double time_limit) : time_limit_(time_limit) {
  std::array<int, 2> sockets{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets.data()) != 0) throw unstarted(errno);
  for (int& socket : sockets) {
    if (socket > STDERR_FILENO) continue;  // else a standard stream is closed, and what is printed would land here
    close(std::exchange(socket, fcntl(socket, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)));
  }
  channel_.emplace(sockets[0]);
  fcntl(sockets[0], F_SETFL, O_NONBLOCK);
  std::signal(SIGCHLD, SIG_DFL);  // if it is inherited as ignored, a child leaves no status
  const pid_t supervisor = getpid();
  void* memory = mmap(nullptr, sizeof(Shared), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory != MAP_FAILED) shared_ = new (memory) Shared{};
  process_ = shared_ != nullptr ? fork() : -1;
  if (process_ == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != supervisor) _exit(0);  // it died before that
    channel_.reset();
    note_crash_cause_in(shared_->crash_cause);
    work(sockets[1], handler);
  }
  const int error = errno;
  close(sockets[1]);
  if (process_ > 0) return;
  if (shared_ != nullptr) munmap(shared_, sizeof(Shared));
  throw unstarted(error);
}

Worker::~Worker() {
  end();
  munmap(shared_, sizeof(Shared));
}

void Worker::work(int socket, const Handler& handler) {
  try {
    Channel channel(socket);
    const auto send = [&channel](Packet packet, const char* kind) {
      packet.emplace_back(kind);
      channel.send(std::move(packet));
    };
    const Link link{[this](std::string_view step, double share) {
                      if (shared_->cancelled) throw Cancelled();
                      shared_->tell(step, share);
                    },
                    [&send](Packet packet) { send(std::move(packet), kNote); }};
    while (std::optional<Packet> task = channel.receive()) {
      errno = 0;  // which tells a lack of memory from a fault
      send(handler(std::move(*task), link), kReply);
    }
    _exit(0);
  } catch (const std::bad_alloc&) {
    kill(getpid(), SIGKILL);  // which is told as lack of memory
  } catch (...) {             // it must never unwind into the supervisor's code
  }
  _exit(kFaultStatus);
}

void Worker::start(Packet task) {
  shared_->cancelled = false;
  shared_->tell("", -1);
  watch_.emplace(process_, time_limit_);
  channel_->send(std::move(task));
}

void Worker::cancel() { shared_->cancelled = true; }

std::string Worker::step() const {
  std::string step(shared_->step.begin(), shared_->step.end());
  return step.substr(0, step.find('\0'));
}

double Worker::share() const { return shared_->share; }

pollfd Worker::awaited() const {
  return {channel_->socket(), static_cast<short>(channel_->has_unsent() ? POLLIN | POLLOUT : POLLIN), 0};
}

std::optional<Worker::Event> Worker::next_event() {
  channel_->flush();
  std::optional<Packet> packet;
  try {
    packet = channel_->receive();
  } catch (const std::bad_alloc&) {
    end();
    return Loss{current_fault("")};
  }
  if (packet && !packet->empty()) {
    const bool is_reply = packet->back() == kReply;
    packet->pop_back();
    if (!is_reply) return Note{std::move(*packet)};
    watch_.reset();
    return Reply{std::move(*packet)};
  }
  if (channel_->is_closed()) {
    const int status = end();
    return Loss{death_fault(status, shared_->crash_cause, step())};
  }
  if (!watch_ || !watch_->hangs(shared_->reports)) return std::nullopt;
  end();
  return Loss{hang_fault(time_limit_, step())};
}

// A process that is dying already keeps the status that it has.
int Worker::end() {
  int status = 0;
  if (const int process = std::exchange(process_, 0); process > 0) {
    kill(process, SIGKILL);
    while (waitpid(process, &status, 0) < 0 && errno == EINTR) {
    }
  }
  return status;
}

}  // namespace guldin
