// Messages of plain data between two programs that were built together.
#pragma once

#include <cstring>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "platform/stream.hpp"

namespace guldin {

// A message lists its members once, in `template <class Archive> void serialize(Archive& archive)`.
class MessageWriter {
 public:
  template <class... Items>
  void operator()(const Items&... items) {
    (put(items), ...);
  }
  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  template <class Item>
  void put(const Item& item) {
    if constexpr (std::is_trivially_copyable_v<Item>) {
      bytes_.append(reinterpret_cast<const char*>(&item), sizeof item);
    } else {
      put(item.size());
      for (const auto& one : item) put(one);
    }
  }

  std::string bytes_;
};

class MessageReader {
 public:
  explicit MessageReader(std::string_view bytes) : bytes_(bytes) {}

  template <class... Items>
  void operator()(Items&... items) {
    (get(items), ...);
  }

 private:
  template <class Item>
  void get(Item& item) {
    if constexpr (std::is_trivially_copyable_v<Item>) {
      bytes_.remove_prefix(bytes_.copy(reinterpret_cast<char*>(&item), sizeof item));
    } else {
      std::size_t size = 0;
      get(size);
      item.resize(size);
      for (auto& one : item) get(one);
    }
  }

  std::string_view bytes_;
};

// While they wait they call `keep_waiting` ten times a second. They fail if it says no, or if the other end is closed.
bool send_bytes(const Stream& stream, std::string_view bytes, const std::function<bool()>& keep_waiting);
std::optional<std::string> receive_bytes(const Stream& stream, const std::function<bool()>& keep_waiting);

template <class Message>
bool send(const Stream& stream, Message& message, const std::function<bool()>& keep_waiting) {
  MessageWriter writer;
  message.serialize(writer);
  return send_bytes(stream, writer.bytes(), keep_waiting);
}

template <class Message>
std::optional<Message> receive(const Stream& stream, const std::function<bool()>& keep_waiting) {
  const std::optional<std::string> bytes = receive_bytes(stream, keep_waiting);
  if (!bytes) return std::nullopt;
  MessageReader reader(*bytes);
  Message message;
  message.serialize(reader);
  return message;
}

}  // namespace guldin
