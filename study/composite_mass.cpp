#include "study/composite_mass.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "geometry/carve.hpp"
#include "geometry/edges.hpp"
#include "geometry/patches.hpp"
#include "properties/primitives.hpp"
#include "properties/solid/body.hpp"
#include "properties/solid/extent.hpp"
#include "properties/solid/overlap.hpp"
#include "properties/wire.hpp"

namespace guldin {
namespace {

// The kernel's intersection curves are good to about 1e-7 mm; a failed cut is off by far more than this share.
constexpr double kAddsUp = 1e-5;
constexpr double kSharpCut = 1e-7;  // a cut with more doubt than this share is tried in other ways
constexpr double kKernelPrecision = 1e-7;
constexpr int kSamples = 4096;
constexpr int kMostOverlapCuts = 100;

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

// Solids must share room; thin bodies may lie in a plane.
bool may_meet(const Lump& a, const Lump& b) {
  const bool solids = a.dimension == 3 && b.dimension == 3;
  return a.extent.amount > 0 && !shared_box(a.box, b.box, solids ? -kKernelPrecision : kKernelPrecision).empty();
}

const Shape& shape_in(Lump& lump) {
  if (!lump.shape && lump.primitive) lump.shape = shape_of(*lump.primitive);
  return lump.shape;
}

bool adds_up(const Moments& whole, const Moments& removed, const Moments& rest, double size) {
  const Moments both = sum(std::array{removed.amount > 0 ? removed : rest, removed.amount > 0 ? rest : removed});
  const double slack = kAddsUp + std::min(10 * whole.uncertainty.amount / whole.amount, 1e-3);
  return std::abs(both.amount - whole.amount) <= slack * whole.amount &&
         norm(both.centroid - whole.centroid) <= slack * size;
}

// The kernel may miss that two solids meet, and its pieces then add up all the same. So the volume that it finds is
// held against a count of evenly spread points (an additive recurrence, on the root of x⁴ = x + 1).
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

// The same body with its seam, and a sphere's poles, elsewhere. The kernel fits a curve of intersection poorly, or
// loses it, where it passes near them.
Primitive with_seam_moved(Primitive primitive, double angle) {
  using Kind = Primitive::Kind;
  if (primitive.kind == Kind::box || primitive.kind == Kind::plate) return primitive;
  const auto turn = [angle](const Vec3& a, const Vec3& b) { return std::cos(angle) * a + std::sin(angle) * b; };
  Frame& frame = primitive.frame;
  frame = {frame.origin, turn(frame.x, frame.y), turn(frame.y, -frame.x)};
  if (primitive.kind == Kind::sphere) frame.y = turn(frame.y, frame.normal());
  return primitive;
}

struct Attempt {
  double seam_angle = 0;
  CarveOptions options;
};

constexpr std::array kAttempts{Attempt{}, Attempt{1, {true}}, Attempt{2.3, {}}, Attempt{4.1, {true}},
                               Attempt{0, {false, 1e-5}}};

Shape shape_for(Lump& lump, const Attempt& attempt) {
  const bool uncut = lump.primitive && lump.extent.amount == moments_of(*lump.primitive).amount;
  return uncut && attempt.seam_angle != 0 ? shape_of(with_seam_moved(*lump.primitive, attempt.seam_angle))
                                          : shape_in(lump);
}

struct Pieces {
  Moments removed;
  Lump rest;
};

// Nothing if the cut cannot be trusted.
std::optional<Pieces> try_cut(Lump& lump, Lump& hole, std::span<const Primitive> earlier_holes, double tolerance,
                              const Attempt& attempt) {
  const Moments& whole = lump.extent;
  const std::optional<Carving> carving = carve(shape_for(lump, attempt), shape_for(hole, attempt), attempt.options);
  if (!carving) return std::nullopt;
  const auto measure = [&](const Shape& shape) {
    return shape ? lump_of(shape, lump.dimension, tolerance) : Lump{lump.dimension, {}, 0, 0, {}};
  };
  Moments removed = measure(carving->removed).extent;
  Lump rest = measure(carving->rest);
  if (!adds_up(whole, removed, rest.extent, norm(lump.box.size()))) return std::nullopt;
  if (lump.dimension == hole.dimension && removed.amount > (1 + kAddsUp) * hole.extent.amount) return std::nullopt;
  if (lump.dimension == 3 && lump.primitive && hole.primitive &&
      !agrees_with_samples(removed.amount, *lump.primitive, *hole.primitive, earlier_holes)) {
    return std::nullopt;
  }
  if (removed.amount == 0) return Pieces{{}, lump};
  if (rest.extent.amount == 0) return Pieces{whole, std::move(rest)};
  // What the two pieces lack of the whole measures the kernel's own error.
  const double misfit = std::abs(whole.amount - removed.amount - rest.extent.amount) + attempt.options.fuzz * hole.area;
  const double size = std::min(norm(hole.box.size()), norm(lump.box.size()));
  removed.uncertainty.amount += misfit;
  removed.uncertainty.centroid += misfit * size / removed.amount;
  removed.uncertainty.second += misfit * size * size;
  rest.extent = sum(std::array{whole, removed.weighted(-1)});
  rest.primitive = lump.primitive;
  return Pieces{removed, std::move(rest)};
}

// Takes the hole out of the lump, and returns what that removed: by the first sharp cut, or else the least doubtful.
std::optional<Moments> cut(Lump& lump, Lump& hole, std::span<const Primitive> earlier_holes, double tolerance) {
  if (lump.dimension == 0) {
    if (!hole.primitive || !holds(*hole.primitive, lump.extent.centroid)) return Moments{};
    return std::exchange(lump, {0, {}, 0, 0, {}}).extent;
  }
  const double sharp = kSharpCut * lump.extent.amount + 2 * lump.extent.uncertainty.amount;
  std::optional<Pieces> best;
  for (const Attempt& attempt : kAttempts) {
    std::optional<Pieces> pieces = try_cut(lump, hole, earlier_holes, tolerance, attempt);
    if (pieces && (!best || pieces->removed.uncertainty.amount < best->removed.uncertainty.amount))
      best = std::move(pieces);
    if (best && best->removed.uncertainty.amount <= sharp) break;
  }
  if (!best) return std::nullopt;
  lump = std::move(best->rest);
  return best->removed;
}

bool overlap(Lump& a, Lump& b, double tolerance, int& cuts) {
  if (a.dimension < 3 || b.dimension < 3 || !may_meet(a, b) || b.extent.amount == 0) return false;
  const std::array pair{PlacedSolid{a.extent, a.box, a.box, {}}, PlacedSolid{b.extent, b.box, b.box, {}}};
  if (!find_overlaps(pair, 1).empty()) return true;
  if (++cuts > kMostOverlapCuts || !shape_in(a) || !shape_in(b)) return false;
  const std::optional<Carving> carving = carve(a.shape, b.shape);
  return carving && carving->removed &&
         lump_of(carving->removed, 3, tolerance).extent.amount > kAddsUp * std::min(a.extent.amount, b.extent.amount);
}

}  // namespace

Lump lump_of(const Primitive& primitive) {
  return {primitive.dimension(), moments_of(primitive), surface_area_of(primitive), 0, box_of(primitive), primitive};
}

Lump lump_of(const Shape& shape, int dimension, double tolerance) {
  if (dimension == 1) {
    const Wire wire = wire_of(shape);
    return {1, integrate_wire(wire, tolerance), 0, 0, box_of(wire), std::nullopt, shape};
  }
  const Boundary boundary = patches_of(shape);
  const Box3 box = box_of(boundary);
  if (dimension == 2) {
    const Moments area = integrate_sheet(boundary, box, tolerance).area;
    return {2, area, 2 * area.amount, 2 * area.uncertainty.amount, box, std::nullopt, shape};
  }
  const BodyIntegrals body = integrate_solid(boundary, box, tolerance);
  const Shape outward = body.inside_out ? turned_inside_out(shape) : shape;
  return {3, body.volume, body.area, body.area_uncertainty, box, std::nullopt, outward};
}

std::vector<Removal> cut_holes(std::span<Component> components, double tolerance) {
  std::vector<Removal> removals;
  for (std::size_t c = 0; c < components.size(); ++c) {
    Component& body = components[c];
    std::vector<Primitive> earlier_holes;
    for (std::size_t h = c + 1; h < components.size() && !body.hole; ++h) {
      if (!components[h].hole) continue;
      Lump& hole = components[h].lumps.front();
      const auto refusal = [&](std::string_view cause) {
        return Refusal("hole-failed",
                       fmt::format("the hole '{}' cannot be cut out of '{}': {}", components[h].name, body.name, cause),
                       components[h].place);
      };
      for (std::size_t i = 0; i < body.lumps.size(); ++i) {
        Lump& lump = body.lumps[i];
        if (hole.dimension < lump.dimension || !may_meet(lump, hole)) continue;
        if (!lump.shape && !lump.primitive) throw refusal("that is a mesh or a sheet; give it as a solid in STEP");
        const std::optional<Moments> removed = cut(lump, hole, earlier_holes, tolerance);
        if (!removed) {
          throw refusal("the pieces do not add up, as happens where surfaces just graze; move or resize it a little");
        }
        if (removed->amount > 0) removals.push_back({h, c, i, *removed});
      }
      if (hole.primitive) earlier_holes.push_back(*hole.primitive);
    }
  }
  for (std::size_t h = 0; h < components.size(); ++h) {
    if (!components[h].hole || std::ranges::count(removals, h, &Removal::hole) > 0) continue;
    throw Refusal("hole-misses",
                  fmt::format("the hole '{}' removes nothing; a hole cuts only the parts listed before it, and a thin "
                              "one only thin parts in its own plane",
                              components[h].name),
                  components[h].place);
  }
  return removals;
}

void warn_of_overlaps(std::span<Component> components, double tolerance, Warnings& warnings) {
  int cuts = 0;
  for (std::size_t second = 1; second < components.size(); ++second) {
    for (Component& a : components.first(second)) {
      Component& b = components[second];
      const auto meets_b = [&](Lump& one) {
        return std::ranges::any_of(b.lumps, [&](Lump& other) { return overlap(one, other, tolerance, cuts); });
      };
      if (a.hole || b.hole || std::ranges::none_of(a.lumps, meets_b)) continue;
      warnings.add("overlap", fmt::format("'{}' overlaps '{}'; each counts in full", a.name, b.name));
    }
  }
}

}  // namespace guldin
