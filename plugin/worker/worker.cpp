#include "plugin/worker/worker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <new>
#include <system_error>
#include <utility>

#include "platform/files.hpp"
#include "plugin/worker/faults.hpp"

namespace guldin {
namespace {

// The last field of a packet from the worker.
constexpr const char* kNote = "note";
constexpr const char* kReply = "reply";

}  // namespace

// Memory of both processes, so that a report costs no system call.
struct Worker::Shared {
  std::atomic<bool> cancelled;
  std::atomic<CrashCause> crash_cause;
  std::atomic<std::uint64_t> reports;
  std::atomic<double> share;
  std::array<std::atomic<char>, 120> step;  // up to a zero

  void set_progress(std::string_view new_step, double new_share) {
    const std::size_t size = std::min(new_step.size(), step.size() - 1);
    for (std::size_t i = 0; i <= size; ++i) step[i].store(i < size ? new_step[i] : '\0', std::memory_order_relaxed);
    share = new_share;
    ++reports;
  }
};

Worker::Worker(const Handler& handler, double time_limit) try
    : time_limit_(time_limit), memory_(sizeof(Shared)), shared_(new (memory_.data()) Shared{}) {
  std::pair<Stream, Stream> pipe = Stream::make_pipe();
  process_.emplace([&] {
    pipe.first.close();
    return work(std::move(pipe.second), handler);
  });
  channel_.emplace(std::move(pipe.first));
} catch (const std::system_error& error) {
  throw Refusal("no-process", fmt::format("the system starts no process for the work ({}); end some other programs",
                                          lower_case(error.code().message())));
}

int Worker::work(Stream stream, const Handler& handler) {
  record_crash_cause_in(shared_->crash_cause);
  // It stays open until the process ends, since the supervisor kills a worker whose channel has closed.
  Channel& channel = channel_.emplace(std::move(stream));
  try {
    const auto send = [&channel](Packet packet, const char* kind) {
      packet.emplace_back(kind);
      channel.send(std::move(packet));
    };
    const Link link{[this](std::string_view step, double share) {
                      if (shared_->cancelled) throw Cancelled();
                      shared_->set_progress(step, share);
                    },
                    [&send](Packet packet) { send(std::move(packet), kNote); }};
    while (std::optional<Packet> task = channel.receive()) {
      errno = 0;  // which tells a lack of memory from a fault
      send(handler(std::move(*task), link), kReply);
    }
    return 0;
  } catch (const std::bad_alloc&) {
    kill_this_process();  // which the supervisor reports as a lack of memory
  } catch (...) {
    return kFaultStatus;
  }
}

void Worker::start(Packet task) {
  shared_->cancelled = false;
  shared_->set_progress("", -1);
  watch_.emplace(*process_, time_limit_);
  channel_->send(std::move(task));
}

void Worker::cancel() { shared_->cancelled = true; }

std::string Worker::step() const {
  std::string step(shared_->step.begin(), shared_->step.end());
  return step.substr(0, step.find('\0'));
}

double Worker::share() const { return shared_->share; }

std::optional<Worker::Event> Worker::next_event() {
  channel_->flush();
  std::optional<Packet> packet;
  try {
    packet = channel_->receive();
  } catch (const std::bad_alloc&) {
    process_->end();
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
    const ExitStatus status = process_->end();
    return Loss{death_fault(status, shared_->crash_cause, step())};
  }
  if (!watch_ || !watch_->hangs(shared_->reports)) return std::nullopt;
  process_->end();
  return Loss{hang_fault(time_limit_, step())};
}

}  // namespace guldin
