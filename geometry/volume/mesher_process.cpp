#include "geometry/volume/mesher_process.hpp"

#include <chrono>
#include <filesystem>
#include <system_error>

#include "core/diagnostics.hpp"
#include "platform/messages.hpp"
#include "platform/process.hpp"

namespace guldin {

struct MesherProcess::Running {
  std::pair<Stream, Stream> pipe = Stream::make_pipe();
  ChildProcess process;

  explicit Running(const std::string& program) : process(program, pipe.second) { pipe.second.close(); }
};

MesherProcess::MesherProcess() = default;
MesherProcess::~MesherProcess() = default;

void MesherProcess::start() {
  if (running_) return;
  const std::string program = std::filesystem::path(program_path()).replace_filename("guldin-mesher");
  try {
    running_ = std::make_unique<Running>(program);
  } catch (const std::system_error& error) {
    throw Refusal("no-mesher", "the program that meshes solids cannot be started: " + error.code().message(),
                  {program});
  }
}

void MesherProcess::stop() { running_.reset(); }

MesherReply MesherProcess::ask(MesherRequest& request, double seconds, const Progress& progress) {
  start();
  // If the work is cancelled, the process ends with this.
  std::unique_ptr<Running> running = std::move(running_);
  const auto started = std::chrono::steady_clock::now();
  bool is_late = false;
  const auto keep_waiting = [&] {
    report(progress, "meshing");
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - started;
    is_late = taken.count() - running->process.seconds_waited_for_processor() > seconds;
    return !is_late;
  };
  const Stream& pipe = running->pipe.first;
  std::optional<MesherReply> reply;
  if (send(pipe, request, keep_waiting)) reply = receive<MesherReply>(pipe, keep_waiting);
  if (!reply) return {.error = is_late ? "it does not finish" : "it ends with " + running->process.end().description};
  if (reply->error.empty()) running_ = std::move(running);
  return std::move(*reply);
}

}  // namespace guldin
