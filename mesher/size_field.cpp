#include "mesher/size_field.hpp"

#include <algorithm>
#include <utility>

namespace guldin {
namespace {

// An element may be this much longer for each unit of distance. Elements of order 4 bear so steep a growth.
constexpr double kGrowth = 0.8;

double allowed(double size, double distance) { return size + kGrowth * std::max(0.0, distance - size / 2); }

}  // namespace

SizeField::SizeField(std::vector<SizeLimit> limits) : limits_(std::move(limits)), nodes_(4 * limits_.size()) {
  if (!limits_.empty()) build(0, 0, limits_.size());
}

void SizeField::build(std::size_t node, std::size_t begin, std::size_t end) {
  for (std::size_t i = begin; i < end; ++i) {
    nodes_[node].box.add(limits_[i].at);
    nodes_[node].least = std::min(nodes_[node].least, limits_[i].size);
  }
  if (end - begin == 1) return;
  const Vec3 size = nodes_[node].box.size();
  const int axis = size.x >= std::max(size.y, size.z) ? 0 : (size.y >= size.z ? 1 : 2);
  const std::size_t middle = (begin + end) / 2;
  SizeLimit* all = limits_.data();
  std::nth_element(all + begin, all + middle, all + end,
                   [axis](const SizeLimit& a, const SizeLimit& b) { return a.at[axis] < b.at[axis]; });
  build(2 * node + 1, begin, middle);
  build(2 * node + 2, middle, end);
}

void SizeField::search(std::size_t node, std::size_t begin, std::size_t end, const Vec3& point, double& size) const {
  const auto& [box, least] = nodes_[node];
  Vec3 beyond;
  for (int i = 0; i < 3; ++i) beyond[i] = point[i] - std::clamp(point[i], box.low[i], box.high[i]);
  const double bound = allowed(least, norm(beyond));
  if (bound >= size) return;
  if (end - begin == 1) {
    size = bound;
    return;
  }
  search(2 * node + 1, begin, (begin + end) / 2, point, size);
  search(2 * node + 2, (begin + end) / 2, end, point, size);
}

double SizeField::at(const Vec3& point, double otherwise) const {
  if (!limits_.empty()) search(0, 0, limits_.size(), point, otherwise);
  return otherwise;
}

}  // namespace guldin
