#include "cli/batch.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "cli/console.hpp"
#include "cli/packed_results.hpp"
#include "cli/printout.hpp"
#include "platform/memory.hpp"
#include "platform/process.hpp"
#include "platform/signals.hpp"
#include "platform/terminal.hpp"
#include "plugin/worker/faults.hpp"
#include "plugin/worker/worker.hpp"
#include "report/checksums.hpp"

namespace guldin {
namespace {

using Clock = std::chrono::steady_clock;

// The first field of a task. That of answering is followed by the index of its file, and that of saving by the error of
// each file.
constexpr const char* kAnswer = "answer";
constexpr const char* kSave = "save";
constexpr std::size_t kErrorFields = 7;

// How results reach the reports. Shapes cannot leave their process, so for those one worker does all the files.
enum class Keeping { nothing, values_in_supervisor, all_in_worker };

Keeping keeping_for(const Invocation& invocation) {
  if (invocation.reports.files.empty()) return Keeping::nothing;
  const bool parallel = invocation.files.size() > 1 && holds_values_alone(invocation.reports);
  return parallel ? Keeping::values_in_supervisor : Keeping::all_in_worker;
}

// Takes --threads out of the command, to be shared among the workers.
std::size_t take_threads(Command& command) {
  const int cores = available_cores();
  Command probe;
  probe.name = "info";
  probe.options.insert(command.options.extract("threads"));
  const int asked = to_study(probe).threads;
  return asked > 0 ? std::min(asked, cores) : cores;
}

// An empty code stands for no error.
void append_error(const std::optional<Refusal>& error, Packet& packet) {
  const Refusal some = error.value_or(Refusal("", ""));
  const auto& [file, line, table, name, key] = some.place();
  packet.insert(packet.end(), {some.code(), some.cause(), file, std::to_string(line), table, name, key});
}

std::optional<Refusal> error_at(const Packet& packet, std::size_t at) {
  if (packet.at(at).empty()) return std::nullopt;
  return Refusal(
      packet[at], packet.at(at + 1),
      {packet.at(at + 2), std::stoi(packet.at(at + 3)), packet.at(at + 4), packet.at(at + 5), packet.at(at + 6)});
}

// The end of a task.
struct TaskEnd {
  Printout printout;
  std::string packed_results{};
};

Packet packet_of(TaskEnd end) {
  Printout& printout = end.printout;
  Packet packet{std::to_string(printout.status), std::move(printout.result), std::move(printout.messages),
                printout.taints ? "taints" : "", std::move(end.packed_results)};
  append_error(printout.error, packet);
  return packet;
}

TaskEnd end_of(Packet packet) {
  return {{std::stoi(packet.at(0)), std::move(packet.at(1)), std::move(packet.at(2)), !packet.at(3).empty(),
           error_at(packet, 5)},
          std::move(packet.at(4))};
}

// A worker's side of the batch.
struct BatchHandler {
  const Invocation& invocation;
  const Job& job;
  int threads;
  bool is_prepared = false;
  std::map<std::size_t, Results> kept{};

  Packet operator()(const Packet& task, const Worker::Link& link) {
    if (!std::exchange(is_prepared, true)) {
      prepare_heap();  // only now, since a fork splits huge pages
      if (threads > 0) set_thread_limit(threads);
    }
    return packet_of(task[0] == kAnswer ? answer(std::stoul(task[1]), link) : save(task, link));
  }

  TaskEnd answer(std::size_t index, const Worker::Link& link) {
    const std::string& file = invocation.files[index];
    TaskEnd end;
    end.printout = guarded(file, invocation.json, [&] {
      Results results = job(file, link.progress);
      add_checksums(results);
      Printout printout = printout_of(results, file, invocation.json);
      if (keeping_for(invocation) == Keeping::values_in_supervisor) end.packed_results = packed(results);
      if (keeping_for(invocation) == Keeping::all_in_worker) kept[index] = std::move(results);
      return printout;
    });
    return end;
  }

  // Notes which file it is drawing, since that calls the kernel again.
  TaskEnd save(const Packet& task, const Worker::Link& link) {
    return {guarded(invocation.reports.files.front(), invocation.json, [&] {
      std::vector<Results> results;
      for (std::size_t file = 0; file < invocation.files.size(); ++file) {
        const std::optional<Refusal> error = error_at(task, 1 + file * kErrorFields);
        results.push_back(error ? results_of_refusal(invocation.files[file], *error) : std::move(kept.at(file)));
      }
      save_reports(invocation.reports, results, [&](std::optional<std::size_t> drawn) {
        link.note(drawn ? Packet{std::to_string(*drawn)} : Packet{});
        report(link.progress, drawn ? "drawing the figures" : "writing the report");
      });
      return Printout();
    })};
  }
};

// A place for a worker, which is started when it is needed.
struct Slot {
  int threads = 0;  // 0 is all
  std::optional<Worker> worker{};
  std::set<std::size_t> kept{};       // the files whose results this worker holds
  std::optional<std::size_t> file{};  // in work; none while a report is written
  Clock::time_point started{};

  [[nodiscard]] bool is_busy() const { return worker && worker->is_busy(); }
  void dismiss() {
    worker.reset();
    kept.clear();
  }
};

class Batch {
 public:
  Batch(const Invocation& invocation, Job job, std::size_t threads)
      : invocation_(invocation),
        job_(std::move(job)),
        keeping_(keeping_for(invocation)),
        slots_(keeping_ == Keeping::all_in_worker ? 1 : std::min(threads, invocation.files.size())) {
    if (slots_.size() == 1 && !invocation.command.options.contains("threads")) return;
    for (std::size_t i = 0; i < threads; ++i) ++slots_[i % slots_.size()].threads;
  }

  int run() {
    answer_files();
    if (keeping_ != Keeping::nothing && has_results()) save();
    if (is_output_lost_ && has_results()) refuse_standard_output();
    return status_;
  }

 private:
  [[nodiscard]] bool has_results() const { return failures_.size() < invocation_.files.size(); }

  void save() {
    if (status_ >= kRefusedStatus && invocation_.command.name == "run") spare_possible_inputs(invocation_.reports);
    if (keeping_ == Keeping::values_in_supervisor) {
      save_reports(invocation_.reports, values_);
    } else {
      while (has_results() && !save_in_worker()) {
      }
    }
  }

  void answer_files() {
    const std::size_t count = invocation_.files.size();
    std::map<std::size_t, TaskEnd> unprinted;
    for (std::size_t started = 0, printed = 0; printed < count;) {
      for (Slot& slot : slots_) {
        if (!slot.is_busy() && started < count) start_file(slot, started++);
      }
      // Only now, so that the workers are busy meanwhile.
      while (auto next = unprinted.extract(printed)) print_file(printed++, next.mapped());
      if (printed == count) return;
      wait();
      for (Slot& slot : slots_) {
        if (std::optional<TaskEnd> end = task_end(slot)) unprinted[*slot.file] = std::move(*end);
      }
    }
  }

  void print_file(std::size_t file, const TaskEnd& end) {
    const Printout& printout = end.printout;
    if (printout.error) failures_.emplace(file, *printout.error);
    if (printout.has_results() && failures_.size() < file && !invocation_.json) tell({0, "\n\n"});
    if (keeping_ == Keeping::values_in_supervisor) {
      values_.push_back(printout.error ? results_of_refusal(invocation_.files[file], *printout.error)
                                       : unpacked(end.packed_results));
    }
    tell(printout);
  }

  // The results that were lost with a worker are computed again. False if a file failed now.
  bool save_in_worker() {
    Slot& slot = slots_.front();
    Packet task{kSave};
    for (std::size_t file = 0; file < invocation_.files.size(); ++file) {
      const bool has_failed = failures_.contains(file);
      append_error(has_failed ? std::optional(failures_.at(file)) : std::nullopt, task);
      if (has_failed || slot.kept.contains(file)) continue;
      start_file(slot, file);
      if (const Printout again = await(slot); !again.has_results()) return leave_out(file, again);
    }
    start(slot, std::move(task), std::nullopt);
    const Printout saved = await(slot);
    if (slot.file && !failures_.contains(*slot.file) && !saved.has_results() && !slot.worker)
      return leave_out(*slot.file, saved);
    tell(saved);
    return true;
  }

  // The file has had its line on standard output already.
  bool leave_out(std::size_t file, const Printout& failure) {
    tell({failure.status, "",
          failure.messages + "guldin: " + invocation_.files[file] + " has no results in the reports\n"});
    failures_.emplace(file, *failure.error);
    return false;
  }

  void start_file(Slot& slot, std::size_t file) { start(slot, {kAnswer, std::to_string(file)}, file); }

  void start(Slot& slot, Packet task, std::optional<std::size_t> file) {
    if (!slot.worker) slot.worker.emplace(BatchHandler{invocation_, job_, slot.threads}, invocation_.time_limit);
    slot.file = file;
    slot.started = Clock::now();
    slot.worker->start(std::move(task));
  }

  [[nodiscard]] const std::string& subject(const Slot& slot) const {
    return slot.file ? invocation_.files[*slot.file] : invocation_.reports.files.front();
  }

  void wait() {
    std::vector<Stream::Wait> awaited;
    const Slot* oldest = nullptr;
    for (const Slot& slot : slots_) {
      if (!slot.is_busy()) continue;
      awaited.push_back(slot.worker->awaited());
      if (oldest == nullptr || slot.started < oldest->started) oldest = &slot;
    }
    if (oldest == nullptr) return;
    progress_.show(subject(*oldest), oldest->worker->step(), oldest->worker->share(), Clock::now() - oldest->started);
    Stream::wait_for_any(awaited, HangWatch::kTick);
  }

  std::optional<TaskEnd> task_end(Slot& slot) {
    while (slot.is_busy()) {
      std::optional<Worker::Event> event = slot.worker->next_event();
      if (!event) break;
      if (const auto* note = std::get_if<Worker::Note>(&*event)) {
        slot.file = note->packet.empty() ? std::nullopt : std::optional<std::size_t>(std::stoul(note->packet[0]));
      } else if (auto* reply = std::get_if<Worker::Reply>(&*event)) {
        TaskEnd end = end_of(std::move(reply->packet));
        if (slot.file && keeping_ == Keeping::all_in_worker && end.printout.has_results()) slot.kept.insert(*slot.file);
        if (end.printout.status == kFaultStatus || (end.printout.taints && slot.kept.empty())) slot.dismiss();
        return end;
      } else {
        const Refusal fault = std::get<Worker::Loss>(*event).fault.located({subject(slot)});
        slot.dismiss();
        return TaskEnd{printout_of(fault, is_damage(fault) ? kRefusedStatus : kFaultStatus, invocation_.json)};
      }
    }
    return std::nullopt;
  }

  Printout await(Slot& slot) {
    while (true) {
      wait();
      if (std::optional<TaskEnd> end = task_end(slot)) return std::move(end->printout);
    }
  }

  void tell(const Printout& printout) {
    progress_.clear();
    // The reports are still written, also after `| head` has had enough.
    if (const Stream::WriteStatus status = print_result(printout.result); status != Stream::WriteStatus::written) {
      if (keeping_ == Keeping::nothing && printout.has_results()) refuse_standard_output();
      is_output_lost_ = is_output_lost_ || status == Stream::WriteStatus::failed;
    }
    print_message(printout.messages);
    status_ = std::max(status_, printout.status);
  }

  const Invocation& invocation_;
  Job job_;
  Keeping keeping_;
  std::vector<Slot> slots_;
  ProgressLine progress_;
  std::map<std::size_t, Refusal> failures_;  // of the files that have no results
  std::vector<Results> values_;
  bool is_output_lost_ = false;
  int status_ = 0;
};

}  // namespace

int compute(const Invocation& invocation) {
  Command command = invocation.command;
  const std::size_t threads = take_threads(command);
  if (!invocation.reports.files.empty()) survive_broken_pipes();
  if (!holds_values_alone(invocation.reports)) start_taking_checksums();
  Job job = prepare(command);
  std::vector<std::string> inputs = invocation.files;
  if (const auto table = command.options.find("materials"); table != command.options.end()) {
    inputs.push_back(table->second.front());
  }
  check_reports(invocation.reports, inputs, command.name);
  return Batch(invocation, std::move(job), threads).run();
}

}  // namespace guldin
