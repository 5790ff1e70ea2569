// Messages between a worker process and its supervisor.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "platform/stream.hpp"

namespace guldin {

using Packet = std::vector<std::string>;

// Bytes that wait for a stream to take them.
class Outbox {
 public:
  void add(std::string bytes);
  // Writes until all is gone or the stream takes no more. False if it fails.
  bool flush(const Stream& stream);
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  std::deque<std::string> pieces_;
  std::size_t sent_ = 0;  // of the first piece
  std::size_t size_ = 0;
};

// Packets over one end of a pipe. Its calls wait only if those of that end do.
class Channel {
 public:
  explicit Channel(Stream stream) : stream_(std::move(stream)) {}

  void send(Packet packet);
  // Goes on with what send() has left.
  void flush();
  // None if no packet has come whole yet, or the other end is closed.
  std::optional<Packet> receive();

  [[nodiscard]] Stream::Wait awaited() const { return {&stream_, true, outbox_.size() > 0}; }
  [[nodiscard]] bool is_closed() const { return closed_; }

 private:
  std::optional<Packet> take_packet();

  Stream stream_;
  Outbox outbox_;
  std::string inbox_;
  bool closed_ = false;
};

}  // namespace guldin
