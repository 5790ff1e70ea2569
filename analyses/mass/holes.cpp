#include "analyses/mass/holes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/numerics/box_tree.hpp"
#include "geometry/solids/booleans.hpp"
#include "geometry/solids/shapes.hpp"
#include "properties/primitives.hpp"
#include "study/parts/boolean_checks.hpp"

namespace guldin {
namespace {

constexpr int kSamples = 4096;

// Empty if they are apart.
Box3 shared_box(const Box3& a, const Box3& b, double margin) {
  Box3 box;
  for (int i = 0; i < 3; ++i) {
    box.low[i] = std::max(a.low[i], b.low[i]);
    box.high[i] = std::min(a.high[i], b.high[i]);
    if (box.low[i] > box.high[i] + margin) return {};
    box.high[i] = std::max(box.high[i], box.low[i]);
  }
  return box;
}

// Solids must share volume; thin bodies may lie in a plane.
bool may_meet(const MeasuredBody& a, const MeasuredBody& b) {
  const bool solids = a.dimension == 3 && b.dimension == 3;
  return a.extent.amount > 0 && !shared_box(a.box, b.box, solids ? -kKernelPrecision : kKernelPrecision).empty();
}

// The kernel may miss that two solids meet, and its pieces then add up all the same. So the volume that it finds is
// compared with a count of evenly spread points (an additive recurrence, on the root of x⁴ = x + 1).
bool agrees_with_samples(double volume, const Primitive& body, const Primitive& hole,
                         std::span<const Primitive> earlier_holes) {
  constexpr double kRoot = 1.2207440846057595;
  const Vec3 step{1 / kRoot, 1 / (kRoot * kRoot), 1 / (kRoot * kRoot * kRoot)};
  const Box3 box = shared_box(box_of(body), box_of(hole), 0);
  const Vec3 size = box.size();
  int inside = 0;
  for (int n = 1; n <= kSamples; ++n) {
    Vec3 p;
    for (int i = 0; i < 3; ++i) p[i] = box.low[i] + size[i] * std::fmod(n * step[i], 1.0);
    const auto holds_it = [&p](const Primitive& primitive) { return holds(primitive, p); };
    if (holds_it(body) && holds_it(hole) && std::none_of(earlier_holes.begin(), earlier_holes.end(), holds_it))
      ++inside;
  }
  const double expected = kSamples * volume / (size.x * size.y * size.z);
  return std::abs(inside - expected) <= 6 * std::sqrt(expected) + 6;
}

struct Pieces {
  MeasuredBody removed;
  MeasuredBody rest;
};

// Nothing if the cut cannot be trusted.
std::optional<Pieces> try_cut(const MeasuredBody& body, const MeasuredBody& hole,
                              std::span<const Primitive> earlier_holes, double tolerance,
                              const BooleanAttempt& attempt) try {
  const Moments& whole = body.extent;
  const std::optional<Subtraction> subtraction = subtract(
      shape_of(body, attempt.seam_angle), shape_of(hole, attempt.seam_angle), {attempt.reversed, attempt.fuzz});
  if (!subtraction) return std::nullopt;
  const auto measure = [&](const Shape& shape) {
    return shape ? measure_body(shape, body.dimension, tolerance) : MeasuredBody{body.dimension, {}, 0, 0, {}};
  };
  MeasuredBody taken = measure(subtraction->removed);
  Moments& removed = taken.extent;
  MeasuredBody rest = measure(subtraction->rest);
  const Moments both = removed.amount > 0 ? sum(std::array{removed, rest.extent}) : rest.extent;
  if (!adds_up(whole, both, norm(body.box.size()))) return std::nullopt;
  if (body.dimension == hole.dimension && removed.amount > (1 + kBooleanTolerance) * hole.extent.amount)
    return std::nullopt;
  if (body.dimension == 3 && body.primitive && hole.primitive &&
      !agrees_with_samples(removed.amount, *body.primitive, *hole.primitive, earlier_holes)) {
    return std::nullopt;
  }
  if (removed.amount == 0) return Pieces{{}, body};
  if (rest.extent.amount == 0) return Pieces{body, std::move(rest)};
  // What the two pieces lack of the whole measures the kernel's own error.
  const double misfit = std::abs(whole.amount - removed.amount - rest.extent.amount) + attempt.fuzz * hole.area;
  add_misfit(removed, misfit, std::min(norm(hole.box.size()), norm(body.box.size())));
  rest.extent = sum(std::array{whole, removed.weighted(-1)});
  rest.primitive = body.primitive;
  return Pieces{std::move(taken), std::move(rest)};
} catch (const Refusal& refusal) {
  if (refusal.code() == "hole-failed") throw;
  return std::nullopt;  // the kernel has made a piece that cannot be integrated
}

// Takes the hole out of the body, and returns what that removed: by the first cut that is accurate enough, or else by
// the best.
std::optional<MeasuredBody> cut(MeasuredBody& body, const MeasuredBody& hole, std::span<const Primitive> earlier_holes,
                                double tolerance) {
  if (body.dimension == 0) {
    if (!hole.primitive || !holds(*hole.primitive, body.extent.centroid)) return MeasuredBody{};
    return std::exchange(body, {0, {}, 0, 0, {}});
  }
  const double accurate = kAccurateBoolean * body.extent.amount + 2 * body.extent.uncertainty.amount;
  std::optional<Pieces> best;
  for (const BooleanAttempt& attempt : kBooleanAttempts) {
    std::optional<Pieces> pieces = try_cut(body, hole, earlier_holes, tolerance, attempt);
    if (pieces && (!best || pieces->removed.extent.uncertainty.amount < best->removed.extent.uncertainty.amount))
      best = std::move(pieces);
    if (best && best->removed.extent.uncertainty.amount <= accurate) break;
  }
  if (!best) return std::nullopt;
  body = std::move(best->rest);
  return best->removed;
}

// Finds the holes that need no booleans.
class PlainHoles {
 public:
  explicit PlainHoles(std::span<const Component> components) : components_(components), tree_(boxes_of(components)) {}

  // `whole` is the component's only body, before any hole.
  [[nodiscard]] std::optional<PlainHole> find(std::size_t component, const Primitive& whole, std::size_t hole) const {
    const std::optional<Primitive>& cutter = components_[hole].bodies.front().primitive;
    const std::optional<PlainHole> plain = cutter ? plain_hole(whole, *cutter) : std::nullopt;
    if (!plain) return std::nullopt;
    const MeasuredBody removed = measure_body(plain->removed);
    const Vec3 margin = 10 * kKernelPrecision * Vec3{1, 1, 1};
    std::vector<std::uint32_t> near;
    tree_.find({removed.box.low - margin, removed.box.high + margin}, near);
    const auto interferes = [&](std::size_t other) {
      if (other == component || other == hole) return false;
      return std::ranges::any_of(components_[other].bodies, [&](const MeasuredBody& body) {
        if (body.dimension < 3 || (body.primitive && are_apart(plain->removed, *body.primitive))) return false;
        return components_[other].hole || may_meet(body, removed);
      });
    };
    return std::ranges::any_of(near, interferes) ? std::nullopt : plain;
  }

 private:
  static BoxTree boxes_of(std::span<const Component> components) {
    std::vector<Box3> boxes(components.size());
    for (std::size_t i = 0; i < components.size(); ++i) {
      for (const MeasuredBody& body : components[i].bodies) boxes[i].add(body.box);
    }
    return BoxTree(boxes);
  }

  std::span<const Component> components_;
  BoxTree tree_;
};

// Adds what the hole with the index `h` takes from the bodies of the component `c`.
void cut_by_booleans(std::span<Component> components, std::size_t c, std::size_t h,
                     std::span<const Primitive> earlier_holes, double tolerance, std::vector<Removal>& removals) {
  Component& component = components[c];
  const MeasuredBody& hole = components[h].bodies.front();
  const auto refusal = [&](std::string_view cause) {
    return Refusal(
        "hole-failed",
        fmt::format("the hole '{}' cannot be cut out of '{}': {}", components[h].name, component.name, cause),
        components[h].place);
  };
  for (std::size_t i = 0; i < component.bodies.size(); ++i) {
    MeasuredBody& body = component.bodies[i];
    if (hole.dimension < body.dimension || !may_meet(body, hole)) continue;
    if (!body.shape && !body.primitive) throw refusal("that is a mesh or a sheet; give it as a solid in STEP");
    const std::optional<MeasuredBody> removed = cut(body, hole, earlier_holes, tolerance);
    if (!removed)
      throw refusal("the pieces do not add up, as happens where surfaces just graze; move or resize it a little");
    if (removed->extent.amount > 0) removals.push_back({h, c, i, *removed});
  }
}

}  // namespace

std::vector<Removal> cut_holes(std::span<Component> components, double tolerance, const Progress& progress) {
  std::vector<Removal> removals;
  const PlainHoles plain_holes(components);
  for (std::size_t c = 0; c < components.size(); ++c) {
    Component& component = components[c];
    const std::optional<Primitive> whole =
        component.bodies.size() == 1 ? component.bodies.front().primitive : std::nullopt;
    std::vector<Primitive> earlier_holes;
    for (std::size_t h = c + 1; h < components.size() && !component.hole; ++h) {
      if (!components[h].hole) continue;
      if (const std::optional<PlainHole> plain = whole ? plain_holes.find(c, *whole, h) : std::nullopt) {
        removals.push_back({h, c, 0, measure_body(plain->removed)});
        component.plain_holes.push_back(*plain);
        continue;
      }
      report(progress, "cutting holes", static_cast<double>(h) / static_cast<double>(components.size()));
      cut_by_booleans(components, c, h, earlier_holes, tolerance, removals);
      if (const std::optional<Primitive>& hole = components[h].bodies.front().primitive) earlier_holes.push_back(*hole);
    }
  }
  std::vector<bool> removes(components.size());
  for (const Removal& removal : removals) removes[removal.hole] = true;
  for (std::size_t h = 0; h < components.size(); ++h) {
    if (!components[h].hole || removes[h]) continue;
    throw Refusal("hole-misses",
                  fmt::format("the hole '{}' removes nothing; a hole cuts only the parts listed before it, and a thin "
                              "one only thin parts in its own plane",
                              components[h].name),
                  components[h].place);
  }
  return removals;
}

void subtract_plain_holes(std::span<Component> components) {
  for (Component& component : components) {
    if (component.plain_holes.empty()) continue;
    MeasuredBody& body = component.bodies.front();
    std::vector<Moments> pieces{body.extent};
    for (const PlainHole& hole : component.plain_holes) {
      pieces.push_back(moments_of(hole.removed).weighted(-1));
      body.area += hole.added_area;
    }
    body.extent = sum(pieces);
  }
}

}  // namespace guldin
