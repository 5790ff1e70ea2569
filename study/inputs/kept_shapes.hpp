// The BREP texts that a host has sent under ids of its own, so that it need not send them again.
#pragma once

#include <cstddef>
#include <map>
#include <string>

namespace guldin {

class KeptShapes {
 public:
  struct Text {
    std::string brep;
    std::size_t serial = 0;  // differs between any two texts, even under one id
    std::size_t last_use = 0;
  };

  // Starts a request: forgets the longest unused texts beyond 64 MB, but none of the last request's.
  void trim();
  void keep(const std::string& id, std::string brep);
  // Refuses an id that is not kept, as `unknown-shape`.
  const Text& use(const std::string& id);

 private:
  std::map<std::string, Text> texts_;
  std::size_t serials_ = 0;
  std::size_t requests_ = 0;
};

}  // namespace guldin
