#include "plugin/methods/packing.hpp"

#include <nettle/base64.h>

#include <bit>

namespace guldin {
namespace {

protocol::Base64 base64(std::span<const std::byte> bytes) {
  static_assert(std::endian::native == std::endian::little);
  std::string text(BASE64_ENCODE_RAW_LENGTH(bytes.size()), '\0');
  base64_encode_raw(text.data(), bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data()));
  return text;
}

}  // namespace

protocol::Base64 packed(std::span<const float> numbers) { return base64(std::as_bytes(numbers)); }
protocol::Base64 packed(std::span<const std::uint32_t> numbers) { return base64(std::as_bytes(numbers)); }

protocol::Base64 packed(std::span<const Vec3> points, const Vec3& origin) {
  std::vector<float> numbers;
  numbers.reserve(3 * points.size());
  for (const Vec3& p : points) {
    for (int i = 0; i < 3; ++i) numbers.push_back(static_cast<float>(p[i] - origin[i]));
  }
  return packed(numbers);
}

protocol::Base64 packed_triangles(const Mesh& mesh) {
  std::vector<std::uint32_t> corners;
  for (const auto& triangle : mesh.triangles) corners.insert(corners.end(), triangle.begin(), triangle.end());
  return packed(corners);
}

}  // namespace guldin
