// The tasks that a batch gives its workers, and how a worker does them.
#pragma once

#include <cstddef>
#include <map>
#include <string>

#include "cli/arguments.hpp"
#include "cli/printout.hpp"
#include "plugin/worker/worker.hpp"

namespace guldin {

// Where results wait for the reports. Shapes cannot leave their process, so for those one worker does all the files.
enum class ResultStorage { none, values_in_supervisor, all_in_worker };

ResultStorage storage_for(const Invocation& invocation);

// Computes the file of this index.
Packet compute_task(std::size_t file);
// Writes the own reports of the file that the worker has just computed.
Packet save_own_task(std::size_t file);
// Writes the reports, from the results that the worker holds and the errors of the other files.
Packet save_task(std::size_t file_count, const std::map<std::size_t, Refusal>& failures);

struct TaskResult {
  Printout printout;
  std::string packed_results{};
};

// From a worker's reply.
TaskResult task_result_of(Packet packet);

// `threads` is 0 for all.
Worker::Handler batch_worker(const Invocation& invocation, const Job& job, int threads);

}  // namespace guldin
