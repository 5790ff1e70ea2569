// The program guldin-mesher, which stands beside the running one.
#pragma once

#include <memory>

#include "core/work.hpp"
#include "geometry/volume/mesher_protocol.hpp"

namespace guldin {

class MesherProcess {
 public:
  MesherProcess();
  ~MesherProcess();

  // It takes a tenth of a second to load, which may pass while other work is done. Refuses if the program is missing.
  void start();
  void stop();
  // Whether it still has the shape that it was last sent.
  [[nodiscard]] bool is_running() const { return running_ != nullptr; }

  // A crash, or no answer in this time, is an error like any other. It stops after an error.
  MesherReply ask(MesherRequest& request, double seconds, const Progress& progress);

 private:
  struct Running;
  std::unique_ptr<Running> running_;
};

}  // namespace guldin
