#include "cli/compare.hpp"

#include <chrono>
#include <utility>

#include "cli/console.hpp"
#include "cli/packed_results.hpp"
#include "cli/printout.hpp"
#include "drivers/compare/command.hpp"
#include "drivers/compare/compare.hpp"
#include "platform/memory.hpp"
#include "platform/signals.hpp"
#include "plugin/comparing/saved_results.hpp"
#include "plugin/worker/faults.hpp"
#include "plugin/worker/worker.hpp"
#include "report/checksums.hpp"

namespace guldin {
namespace {

// A worker's reply: the status, the packed results or else the error's JSON, the messages, and then each file that was
// read with its checksum.
constexpr std::size_t kFirstChecksum = 3;

Packet reply_of(const Printout& printout) {
  return {std::to_string(printout.status), printout.result, printout.messages};
}

Packet compute_side(const Job& job, const std::string& file, bool json, const Progress& progress) {
  prepare_heap();
  Results results;
  Packet reply = reply_of(run_and_catch(file, json, [&] {
    results = job(file, progress);
    add_checksums(results);
    return Printout{0, pack(results)};
  }));
  for (const auto& [read, checksum] : results.checksums) reply.insert(reply.end(), {read, checksum});
  return reply;
}

// Each side has a worker of its own, so that a damaged file is named, and spoils nothing of the other's.
Packet compute_in_worker(const Command& command, const Invocation& invocation) {
  const Job job = prepare(command);
  Worker worker(
      [&](const Packet& /*task*/, const Worker::Link& link) {
        return compute_side(job, command.file, invocation.json, link.progress);
      },
      invocation.time_limit);
  worker.start({command.file});
  ProgressLine progress;
  for (const auto started = std::chrono::steady_clock::now();;) {
    while (std::optional<Worker::Event> event = worker.next_event()) {
      if (auto* reply = std::get_if<Worker::Reply>(&*event)) return std::move(reply->packet);
      if (const auto* loss = std::get_if<Worker::Loss>(&*event)) {
        const Refusal fault = loss->fault.located({command.file});
        return reply_of(printout_of(fault, is_damage(fault) ? kRefusedStatus : kFaultStatus, invocation.json));
      }
    }
    progress.show(command.file, worker.step(), worker.share(), std::chrono::steady_clock::now() - started);
    std::array awaited{worker.awaited()};
    Stream::wait_for_any(awaited, HangWatch::kTick);
  }
}

}  // namespace

int compare_files(const Invocation& invocation) {
  if (invocation.files.size() != 2)
    throw Refusal("usage", "compare takes two files, the old and the new; see 'guldin compare --help'");
  const TypedOptions& options = invocation.command.options;
  compare_units(options, {});  // refuses a wrong one before the work
  check_reports(invocation.reports, invocation.files, invocation.command.name);
  if (!invocation.reports.files.empty()) survive_broken_pipes();
  if (!holds_values_alone(invocation.reports)) start_taking_checksums();

  std::array<CompareSide, 2> sides{{{invocation.files[0]}, {invocation.files[1]}}};
  for (CompareSide& side : sides) {
    if (is_saved_results(side.file)) side.revision = read_saved_results(side.file);
  }
  choose_commands(options, sides);

  std::vector<std::string> files;
  std::map<std::string, std::string> checksums;
  for (CompareSide& side : sides) {
    Results computed;
    if (side.command) {
      const Packet reply = compute_in_worker(*side.command, invocation);
      if (const int status = std::stoi(reply.at(0)); status != 0) {
        print({status, reply.at(1), reply.at(2)});
        return status;
      }
      computed = unpack(reply.at(1));
      for (std::size_t i = kFirstChecksum; i + 1 < reply.size(); i += 2) checksums[reply[i]] = reply[i + 1];
    } else {
      computed.files = {side.file};
    }
    for (const std::string& file : computed.files) {
      if (std::ranges::count(files, file) == 0) files.push_back(file);
    }
    if (side.command) side.revision = revision_of(side.file, std::move(computed));
  }

  Results results =
      compare_revisions(*sides[0].revision, *sides[1].revision, compare_units(options, sides[1].revision->units));
  results.files = std::move(files);
  results.checksums = std::move(checksums);
  add_checksums(results);
  // The reports come first, so that they are written also if `| head` has had enough.
  save_reports(invocation.reports, std::span(&results, 1));
  print(printout_of(results, "", invocation.json, invocation.reports.numbers));
  return 0;
}

}  // namespace guldin
