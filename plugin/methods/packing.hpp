// Lists of numbers as the protocol carries them: four bytes each, little-endian, in Base64.
#pragma once

#include <cstdint>
#include <span>

#include "core/shapes/mesh.hpp"
#include "plugin/protocol/model.hpp"

namespace guldin {

protocol::Base64 packed(std::span<const float> numbers);
protocol::Base64 packed(std::span<const std::uint32_t> numbers);
protocol::Base64 packed(std::span<const Vec3> points, const Vec3& origin);
protocol::Base64 packed_triangles(const Mesh& mesh);

}  // namespace guldin
