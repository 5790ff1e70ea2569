#include "cli/batch.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "cli/batch_worker.hpp"
#include "cli/console.hpp"
#include "cli/own_reports.hpp"
#include "cli/packed_results.hpp"
#include "cli/printout.hpp"
#include "platform/process.hpp"
#include "platform/signals.hpp"
#include "platform/terminal.hpp"
#include "plugin/worker/faults.hpp"
#include "plugin/worker/worker.hpp"
#include "report/checksums.hpp"

namespace guldin {
namespace {

using Clock = std::chrono::steady_clock;

// Takes --threads out of the command, to be shared among the workers.
std::size_t take_threads(Command& command) {
  const int cores = available_cores();
  Command probe;
  probe.name = "info";
  probe.options.insert(command.options.extract("threads"));
  const int asked = to_study(probe).threads;
  return asked > 0 ? std::min(asked, cores) : cores;
}

// A place for a worker, which is started when it is needed.
struct Slot {
  int threads = 0;  // 0 is all
  std::optional<Worker> worker{};
  std::set<std::size_t> kept{};          // the files whose results this worker holds
  std::optional<std::size_t> file{};     // being computed or drawn
  std::optional<TaskResult> computed{};  // of that file, while its own reports are written
  Clock::time_point started{};

  [[nodiscard]] bool is_busy() const { return worker && worker->is_busy(); }
  void stop_worker() {
    worker.reset();
    kept.clear();
  }
};

// A file's results, and what came of writing its own reports.
struct Outcome {
  TaskResult computed;
  Printout saved{};
};

class Batch {
 public:
  Batch(const Invocation& invocation, Job job, std::size_t threads)
      : invocation_(invocation),
        job_(std::move(job)),
        storage_(storage_for(invocation)),
        slots_(storage_ == ResultStorage::all_in_worker ? 1 : std::min(threads, invocation.files.size())) {
    if (slots_.size() == 1 && !invocation.command.options.contains("threads")) return;
    for (std::size_t i = 0; i < threads; ++i) ++slots_[i % slots_.size()].threads;
  }

  int run() {
    compute_files();
    if (storage_ != ResultStorage::none && has_results()) save();
    if (is_output_lost_ && has_results()) refuse_standard_output();
    return status_;
  }

 private:
  [[nodiscard]] bool has_results() const { return failures_.size() < invocation_.files.size(); }

  void save() {
    if (status_ >= kRefusedStatus && invocation_.command.name == "run")
      spare_possible_inputs(invocation_.reports, "the study that was refused");
    if (storage_ == ResultStorage::values_in_supervisor) {
      save_reports(invocation_.reports, values_);
    } else {
      while (has_results() && !save_in_worker()) {
      }
    }
  }

  void compute_files() {
    const std::size_t count = invocation_.files.size();
    std::map<std::size_t, Outcome> unprinted;
    for (std::size_t started = 0, printed = 0; printed < count;) {
      for (Slot& slot : slots_) {
        if (!slot.is_busy() && started < count) start_file(slot, started++);
      }
      // Printing comes after starting, so that the workers are busy meanwhile.
      while (auto next = unprinted.extract(printed)) print_file(printed++, next.mapped());
      if (printed == count) return;
      wait();
      for (Slot& slot : slots_) {
        if (std::optional<Outcome> outcome = finished_file(slot)) unprinted[*slot.file] = std::move(*outcome);
      }
    }
  }

  // Writing a file's own reports is a second task, so that a failure there does not cost its results.
  std::optional<Outcome> finished_file(Slot& slot) {
    std::optional<TaskResult> result = finished_task(slot);
    if (!result) return std::nullopt;
    if (slot.computed) {
      result->printout.result.clear();  // in JSON a file has one line, and its results take that
      return Outcome{*std::exchange(slot.computed, std::nullopt), std::move(result->printout)};
    }
    if (invocation_.own_reports.empty() || !result->printout.has_results()) return Outcome{std::move(*result)};
    slot.computed = std::move(result);
    start(slot, save_own_task(*slot.file), slot.file);
    return std::nullopt;
  }

  void print_file(std::size_t file, const Outcome& outcome) {
    const TaskResult& result = outcome.computed;
    const Printout& printout = result.printout;
    if (printout.error) failures_.emplace(file, *printout.error);
    if (printout.has_results() && failures_.size() < file && !invocation_.json) print_and_record_status({0, "\n\n"});
    if (storage_ == ResultStorage::values_in_supervisor) {
      values_.push_back(printout.error ? results_of_refusal(invocation_.files[file], *printout.error)
                                       : unpack(result.packed_results));
    }
    print_and_record_status(printout);
    if (outcome.saved.error) print_and_record_status(outcome.saved);
  }

  // The results that were lost with a worker are computed again. False if it must be tried again.
  bool save_in_worker() {
    Slot& slot = slots_.front();
    for (std::size_t file = 0; file < invocation_.files.size(); ++file) {
      if (failures_.contains(file) || slot.kept.contains(file)) continue;
      start_file(slot, file);
      if (const Printout again = await(slot); !again.has_results()) return leave_out(file, again);
    }
    start(slot, save_task(invocation_.files.size(), failures_), std::nullopt);
    const Printout saved = await(slot);
    if (slot.file && !saved.has_results() && !slot.worker) {
      // Threads draw several files at once, so only a worker with one thread shows which is to blame.
      if (invocation_.files.size() > 1 && std::exchange(slot.threads, 1) != 1) return false;
      if (!failures_.contains(*slot.file)) return leave_out(*slot.file, saved);
    }
    print_and_record_status(saved);
    return true;
  }

  // Leaves out of the reports a file whose result was already printed.
  bool leave_out(std::size_t file, const Printout& failure) {
    print_and_record_status(
        {failure.status, "",
         failure.messages + "guldin: " + invocation_.files[file] + " has no results in the reports\n"});
    failures_.emplace(file, *failure.error);
    return false;
  }

  void start_file(Slot& slot, std::size_t file) { start(slot, compute_task(file), file); }

  void start(Slot& slot, Packet task, std::optional<std::size_t> file) {
    if (!slot.worker) slot.worker.emplace(batch_worker(invocation_, job_, slot.threads), invocation_.time_limit);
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

  std::optional<TaskResult> finished_task(Slot& slot) {
    while (slot.is_busy()) {
      std::optional<Worker::Event> event = slot.worker->next_event();
      if (!event) break;
      if (const auto* note = std::get_if<Worker::Note>(&*event)) {
        slot.file = note->packet.empty() ? std::nullopt : std::optional<std::size_t>(std::stoul(note->packet[0]));
      } else if (auto* reply = std::get_if<Worker::Reply>(&*event)) {
        TaskResult result = task_result_of(std::move(reply->packet));
        if (slot.file && storage_ == ResultStorage::all_in_worker && result.printout.has_results())
          slot.kept.insert(*slot.file);
        if (result.printout.status == kFaultStatus || (result.printout.worker_is_unsafe && slot.kept.empty()))
          slot.stop_worker();
        return result;
      } else {
        const Refusal fault = std::get<Worker::Loss>(*event).fault.located({subject(slot)});
        slot.stop_worker();
        return TaskResult{printout_of(fault, is_damage(fault) ? kRefusedStatus : kFaultStatus, invocation_.json)};
      }
    }
    return std::nullopt;
  }

  Printout await(Slot& slot) {
    while (true) {
      wait();
      if (std::optional<TaskResult> result = finished_task(slot)) return std::move(result->printout);
    }
  }

  void print_and_record_status(const Printout& printout) {
    progress_.clear();
    // The reports are still written, also after `| head` has had enough.
    if (const Stream::WriteStatus status = print_result(printout.result); status != Stream::WriteStatus::written) {
      if (storage_ == ResultStorage::none && invocation_.own_reports.empty() && printout.has_results())
        refuse_standard_output();
      is_output_lost_ = is_output_lost_ || status == Stream::WriteStatus::failed;
    }
    print_message(printout.messages);
    status_ = std::max(status_, printout.status);
  }

  const Invocation& invocation_;
  Job job_;
  ResultStorage storage_;
  std::vector<Slot> slots_;
  ProgressLine progress_;
  std::map<std::size_t, Refusal> failures_;  // of the files that have no results
  std::vector<Results> values_;
  bool is_output_lost_ = false;
  int status_ = 0;
};

}  // namespace

int compute(Invocation invocation) {
  Command command = invocation.command;
  const std::size_t threads = take_threads(command);
  if (!invocation.reports.files.empty()) survive_broken_pipes();
  if (!holds_values_alone(invocation.reports)) start_taking_checksums();
  Job job = prepare(command);
  std::vector<std::string> inputs = invocation.files;
  if (const auto table = command.options.find("materials"); table != command.options.end()) {
    inputs.push_back(table->second.front());
  }
  invocation.own_reports = take_own_reports(invocation.reports, invocation.files);
  check_reports(invocation.reports, inputs, command.name);
  Reports own{.files = {}, .force = invocation.reports.force};
  for (const Reports& one : invocation.own_reports)
    own.files.insert(own.files.end(), one.files.begin(), one.files.end());
  check_reports(own, inputs, command.name);
  // They are written before it is known what the other studies read.
  if (command.name == "run" && invocation.files.size() > 1) spare_possible_inputs(own, "another of the studies");
  return Batch(invocation, std::move(job), threads).run();
}

}  // namespace guldin
