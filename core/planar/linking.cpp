#include "core/planar/linking.hpp"

#include <numeric>

#include "core/diagnostics.hpp"

namespace guldin {
namespace {

constexpr double kRoundOff = 16 * std::numeric_limits<double>::epsilon();

bool run_straight_on(const Segment& first, const Segment& second, double tolerance) {
  if (first.kind() != Segment::Kind::line || second.kind() != Segment::Kind::line) return false;
  const Vec2 along = first.end() - first.start();
  const Vec2 whole = second.end() - first.start();
  return dot(along, second.end() - second.start()) > 0 && std::abs(cross(along, whole)) <= tolerance * norm(whole);
}

}  // namespace

std::vector<std::vector<std::size_t>> cycles_of(std::span<const Link> links) {
  std::vector<std::size_t> by_start(links.size());
  std::iota(by_start.begin(), by_start.end(), 0);
  std::stable_sort(by_start.begin(), by_start.end(),
                   [&](std::size_t a, std::size_t b) { return links[a].from < links[b].from; });
  std::vector<bool> used(links.size());

  const auto successor = [&](const Link& link, std::size_t first) {
    std::size_t best = links.size();
    double leftmost = -kInfinity;
    auto next =
        std::partition_point(by_start.begin(), by_start.end(), [&](std::size_t i) { return links[i].from < link.to; });
    for (; next != by_start.end() && links[*next].from == link.to; ++next) {
      if (used[*next] && *next != first) continue;
      const double turn =
          std::atan2(cross(link.arriving, links[*next].leaving), dot(link.arriving, links[*next].leaving));
      if (turn > leftmost) {
        leftmost = turn;
        best = *next;
      }
    }
    if (best == links.size()) {
      throw Refusal("open-outline", "the section's outline is open after the edge that starts at " +
                                        point_text(link.start) + " in its plane");
    }
    return best;
  };

  std::vector<std::vector<std::size_t>> cycles;
  for (std::size_t first = 0; first < links.size(); ++first) {
    if (used[first]) continue;
    std::vector<std::size_t>& cycle = cycles.emplace_back();
    for (std::size_t at = first; !used[at]; at = successor(links[at], first)) {
      used[at] = true;
      cycle.push_back(at);
    }
  }
  return cycles;
}

Loop closed_loop(const std::vector<Segment>& segments) {
  double tolerance = 0;
  for (const Segment& segment : segments) {
    tolerance = std::max(tolerance, kRoundOff * std::max(norm(segment.start()), norm(segment.point(0.5))));
  }
  Loop loop;
  const auto append = [&](const Segment& segment) {
    if (!loop.empty() && run_straight_on(loop.back(), segment, tolerance)) {
      loop.back() = Segment::line(loop.back().start(), segment.end());
    } else {
      loop.push_back(segment);
    }
  };
  for (std::size_t i = 0; i < segments.size(); ++i) {
    const Vec2 next = segments[(i + 1) % segments.size()].start();
    append(segments[i]);
    if (norm(next - segments[i].end()) > tolerance) append(Segment::line(segments[i].end(), next));
  }
  if (loop.size() > 2 && run_straight_on(loop.back(), loop.front(), tolerance)) {
    loop.front() = Segment::line(loop.back().start(), loop.front().end());
    loop.pop_back();
  }
  return loop;
}

}  // namespace guldin
