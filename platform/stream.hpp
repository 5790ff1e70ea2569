// Pipes between processes, and the standard streams.
#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

namespace guldin {

// Owns one end of a pipe, or a standard stream.
class Stream {
 public:
  enum class WriteStatus { written, reader_gone, failed };

  // A two-way pipe. Calls on the first end never wait, and those on the second do. Throws std::system_error.
  static std::pair<Stream, Stream> make_pipe();
  // These reserve a standard stream for the caller. All other code then reads nothing from standard input, and what it
  // prints on standard output goes to standard error.
  static Stream take_standard_input();
  static Stream take_standard_output();

  Stream(Stream&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)), is_pipe_(other.is_pipe_) {}
  Stream& operator=(Stream&&) = delete;
  ~Stream() { close(); }

  void close();
  [[nodiscard]] bool is_open() const { return descriptor_ >= 0; }
  [[nodiscard]] bool has_unread_bytes() const;

  // These give the number of bytes, which is 0 if the stream is not ready; and nothing at its end or if it fails.
  // write_some() waits only on the second end of a pipe.
  [[nodiscard]] std::optional<std::size_t> read_some(std::span<char> buffer) const;
  [[nodiscard]] std::optional<std::size_t> write_some(std::string_view bytes) const;
  [[nodiscard]] WriteStatus write_all(std::string_view bytes) const;

  // What wait_for_any() waits for on one stream, and what it found.
  struct Wait {
    const Stream* stream = nullptr;  // may be null
    bool to_read = false;
    bool to_write = false;
    bool is_ready = false;
    bool is_broken = false;  // the other end is closed; it is ready too
  };
  static void wait_for_any(std::span<Wait> waits, std::optional<std::chrono::milliseconds> timeout);

 private:
  friend class ChildProcess;

  Stream(int descriptor, bool is_pipe) : descriptor_(descriptor), is_pipe_(is_pipe) {}

  int descriptor_;
  bool is_pipe_;  // from make_pipe(), so no other program shares it
};

}  // namespace guldin
