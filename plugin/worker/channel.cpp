#include "plugin/worker/channel.hpp"

#include <array>
#include <cstring>
#include <utility>

namespace guldin {
namespace {

constexpr std::size_t kBlockBytes = 1U << 16U;
constexpr std::size_t kSizeBytes = sizeof(std::size_t);

// A packet travels as the number of its fields, and each field as its size and its bytes.
std::string size_bytes(std::size_t size) {
  std::string bytes(kSizeBytes, '\0');
  std::memcpy(bytes.data(), &size, kSizeBytes);
  return bytes;
}

std::optional<std::size_t> take_size(std::string_view& bytes) {
  if (bytes.size() < kSizeBytes) return std::nullopt;
  std::size_t size = 0;
  std::memcpy(&size, bytes.data(), kSizeBytes);
  bytes.remove_prefix(kSizeBytes);
  return size;
}

}  // namespace

void Outbox::add(std::string bytes) {
  size_ += bytes.size();
  if (!pieces_.empty() && pieces_.back().size() + bytes.size() <= kBlockBytes) {
    pieces_.back() += bytes;
  } else if (!bytes.empty()) {
    pieces_.push_back(std::move(bytes));
  }
}

bool Outbox::flush(const Stream& stream) {
  while (!pieces_.empty()) {
    const std::optional<std::size_t> written = stream.write_some(std::string_view(pieces_.front()).substr(sent_));
    if (!written || *written == 0) return written.has_value();
    sent_ += *written;
    size_ -= *written;
    if (sent_ < pieces_.front().size()) continue;
    pieces_.pop_front();
    sent_ = 0;
  }
  return true;
}

void Channel::send(Packet packet) {
  outbox_.add(size_bytes(packet.size()));
  for (std::string& field : packet) {
    outbox_.add(size_bytes(field.size()));
    outbox_.add(std::move(field));
  }
  flush();
}

void Channel::flush() {
  if (!outbox_.flush(stream_)) outbox_ = {};  // receive() finds out why
}

std::optional<Packet> Channel::receive() {
  std::array<char, kBlockBytes> block;
  while (true) {
    if (std::optional<Packet> packet = take_packet()) return packet;
    const std::optional<std::size_t> count = stream_.read_some(block);
    closed_ = !count;
    if (!count || *count == 0) return std::nullopt;
    inbox_.append(block.data(), *count);
  }
}

std::optional<Packet> Channel::take_packet() {
  std::string_view rest = inbox_;
  const std::optional<std::size_t> count = take_size(rest);
  if (!count) return std::nullopt;
  std::vector<std::string_view> fields;
  while (fields.size() < *count) {
    const std::optional<std::size_t> size = take_size(rest);
    if (!size || *size > rest.size()) return std::nullopt;
    fields.push_back(rest.substr(0, *size));
    rest.remove_prefix(*size);
  }
  Packet packet(fields.begin(), fields.end());
  std::string(rest).swap(inbox_);  // which frees the room of a large packet
  return packet;
}

}  // namespace guldin
