#include "cli/batch_worker.hpp"

#include <optional>
#include <utility>
#include <vector>

#include "cli/packed_results.hpp"
#include "platform/memory.hpp"
#include "report/checksums.hpp"

namespace guldin {
namespace {

// The first field of a task.
constexpr const char* kComputeTask = "compute";
constexpr const char* kSaveTask = "save";
constexpr const char* kSaveOwnTask = "save own";

constexpr std::size_t kErrorFields = 7;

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

Packet packet_of(TaskResult result) {
  Printout& printout = result.printout;
  Packet packet{std::to_string(printout.status), std::move(printout.result), std::move(printout.messages),
                printout.worker_is_unsafe ? "unsafe" : "", std::move(result.packed_results)};
  append_error(printout.error, packet);
  return packet;
}

void report_step(const Worker::Link& link, std::optional<std::size_t> drawn) {
  report(link.progress, drawn ? "drawing the figures" : "writing the report");
}

struct BatchWorker {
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
    if (task[0] == kSaveOwnTask) return packet_of(save_own(std::stoul(task[1]), link));
    return packet_of(task[0] == kComputeTask ? compute_file(std::stoul(task[1]), link) : save(task, link));
  }

  [[nodiscard]] bool keeps_all() const { return storage_for(invocation) == ResultStorage::all_in_worker; }

  TaskResult compute_file(std::size_t index, const Worker::Link& link) {
    const std::string& file = invocation.files[index];
    TaskResult result;
    result.printout = run_and_catch(file, invocation.json, [&] {
      Results results = job(file, link.progress);
      add_checksums(results);
      Printout printout = printout_of(results, file, invocation.json, invocation.reports.numbers);
      if (storage_for(invocation) == ResultStorage::values_in_supervisor) result.packed_results = pack(results);
      if (keeps_all() || !invocation.own_reports.empty()) kept[index] = std::move(results);
      return printout;
    });
    return result;
  }

  TaskResult save_own(std::size_t index, const Worker::Link& link) {
    const Reports& reports = invocation.own_reports[index];
    Printout printout = run_and_catch(reports.files.front(), invocation.json, [&] {
      save_reports(reports, {&kept.at(index), 1}, [&](std::optional<std::size_t> drawn) { report_step(link, drawn); });
      return Printout();
    });
    if (!keeps_all()) kept.erase(index);
    return {std::move(printout)};
  }

  // It tells the supervisor which file it is drawing, since that calls Open CASCADE again and may crash.
  TaskResult save(const Packet& task, const Worker::Link& link) {
    return {run_and_catch(invocation.reports.files.front(), invocation.json, [&] {
      std::vector<Results> results;
      for (std::size_t file = 0; file < invocation.files.size(); ++file) {
        const std::optional<Refusal> error = error_at(task, 1 + file * kErrorFields);
        results.push_back(error ? results_of_refusal(invocation.files[file], *error) : std::move(kept.at(file)));
      }
      save_reports(invocation.reports, results, [&](std::optional<std::size_t> drawn) {
        link.note(drawn ? Packet{std::to_string(*drawn)} : Packet{});
        report_step(link, drawn);
      });
      return Printout();
    })};
  }
};

}  // namespace

ResultStorage storage_for(const Invocation& invocation) {
  if (invocation.reports.files.empty()) return ResultStorage::none;
  const bool parallel = invocation.files.size() > 1 && holds_values_alone(invocation.reports);
  return parallel ? ResultStorage::values_in_supervisor : ResultStorage::all_in_worker;
}

Packet compute_task(std::size_t file) { return {kComputeTask, std::to_string(file)}; }

Packet save_own_task(std::size_t file) { return {kSaveOwnTask, std::to_string(file)}; }

Packet save_task(std::size_t file_count, const std::map<std::size_t, Refusal>& failures) {
  Packet task{kSaveTask};
  for (std::size_t file = 0; file < file_count; ++file) {
    append_error(failures.contains(file) ? std::optional(failures.at(file)) : std::nullopt, task);
  }
  return task;
}

TaskResult task_result_of(Packet packet) {
  return {{std::stoi(packet.at(0)), std::move(packet.at(1)), std::move(packet.at(2)), !packet.at(3).empty(),
           error_at(packet, 5)},
          std::move(packet.at(4))};
}

Worker::Handler batch_worker(const Invocation& invocation, const Job& job, int threads) {
  return BatchWorker{invocation, job, threads};
}

}  // namespace guldin
