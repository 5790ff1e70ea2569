#include "study/parts/measure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/warnings.hpp"
#include "geometry/kernel/edges.hpp"
#include "geometry/kernel/patches.hpp"
#include "geometry/solids/booleans.hpp"
#include "geometry/solids/shapes.hpp"
#include "properties/solid/body.hpp"
#include "properties/solid/extent.hpp"
#include "properties/wire.hpp"
#include "study/parts/parts.hpp"
#include "study/parts/solid_union.hpp"

namespace guldin {
namespace {

constexpr std::size_t kMostNamedUses = 200;
constexpr std::size_t kPartsBetweenReports = 16;
constexpr std::size_t kPatchesWorthThreads = 200;

// A solid, a sheet or a mesh of a part, in the part's coordinates.
class Piece {
 public:
  explicit Piece(const Shape& shape) : boundary_(patches_of(shape)), box_(box_of(boundary_)) {}
  explicit Piece(const Mesh& mesh) : mesh_(&mesh), box_(box_of(mesh)) {}

  // Freeing a large part's splines is a tenth of all the work, so threads share that too.
  void release() {
    parallel_for(boundary_.patches.size(), kPatchesWorthThreads, [&](std::size_t i) { boundary_.patches[i] = {}; });
  }

  [[nodiscard]] const Box3& own_box() const { return box_; }
  [[nodiscard]] BodyIntegrals as_solid(double tolerance) const {
    return mesh_ != nullptr ? integrate_solid(*mesh_, box_) : integrate_solid(boundary_, box_, tolerance);
  }
  [[nodiscard]] SheetIntegrals as_sheet(double tolerance) const {
    return mesh_ != nullptr ? integrate_sheet(*mesh_, box_) : integrate_sheet(boundary_, box_, tolerance);
  }

  Box3 box_at(const Placement& placement) {
    if (box_.empty()) return box_;
    const Mat3& linear = placement.linear;
    if (std::all_of(linear.rows.begin(), linear.rows.end(), lies_on_an_axis)) {
      Box3 box;
      box.add(placement(box_.low));
      box.add(placement(box_.high));
      return box;
    }
    const auto [entry, is_new] =
        turned_boxes_.try_emplace({linear[0].x, linear[0].y, linear[0].z, linear[1].x, linear[1].y, linear[1].z,
                                   linear[2].x, linear[2].y, linear[2].z});
    if (is_new) entry->second = mesh_ != nullptr ? box_of(*mesh_, linear) : box_of(boundary_, linear);
    return {entry->second.low + placement.shift, entry->second.high + placement.shift};
  }

 private:
  static bool lies_on_an_axis(const Vec3& v) {
    return std::abs(v.x * v.y) + std::abs(v.x * v.z) + std::abs(v.y * v.z) <= 1e-12 * dot(v, v);
  }

  Boundary boundary_;
  const Mesh* mesh_ = nullptr;
  Box3 box_;
  std::map<std::array<double, 9>, Box3> turned_boxes_;
};

std::vector<Piece> pieces_of(const Part& part, bool with_sheets) {
  std::vector<Piece> pieces;
  pieces.reserve(part.solids().size() + 1);
  for (const Shape& solid : part.solids()) pieces.emplace_back(solid);
  if (part.mesh()) pieces.emplace_back(*part.mesh());
  if (part.sheets() && with_sheets) pieces.emplace_back(part.sheets());
  return pieces;
}

std::string name_of(const Part& part) { return part.name.empty() ? "the part" : fmt::format("part \"{}\"", part.name); }

std::size_t solid_count(const Part& part) {
  return part.solids().size() + (part.mesh() && part.opening.empty() ? 1 : 0);
}

// A part in its own coordinates: its solids first, and then its sheets.
struct MeasuredPart {
  std::vector<MeasuredBody> bodies;
  std::size_t solids = 0;
  std::vector<Vec3> inside_out;  // the centroids of the solids that were
};

// One use of a part.
struct Use {
  std::size_t instance = 0;
  std::vector<Box3> boxes{};  // of the part's bodies, in the model's coordinates
};

BodyIntegrals integrate(const Piece& piece, bool is_solid, const Part& part, const MeasureOptions& options) try {
  const BodyIntegrals body = is_solid ? piece.as_solid(options.tolerance)
                                      : piece.as_sheet(options.tolerance).thickened(options.thickness.value_or(0));
  if (!std::isfinite(body.volume.amount + body.volume.uncertainty.amount + body.area)) {
    throw Refusal("broken-face", "a face cannot be evaluated; repair it in its CAD program");
  }
  return body;
} catch (const Refusal& refusal) {
  throw Refusal(refusal.code(), name_of(part) + ": " + refusal.cause());
}

// Integrates a part once, and finds its boxes for each use.
MeasuredPart measure_part(const Model& model, const Part& part, const std::vector<Use*>& uses,
                          const MeasureOptions& options) {
  std::vector<Piece> pieces = pieces_of(part, options.thickness.has_value());
  MeasuredPart measured{{}, solid_count(part), {}};
  std::vector<BodyIntegrals> integrals(pieces.size());
  parallel_for(pieces.size(), 1,
               [&](std::size_t i) { integrals[i] = integrate(pieces[i], i < measured.solids, part, options); });
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const BodyIntegrals& own = integrals[i];
    MeasuredBody& body =
        measured.bodies.emplace_back(MeasuredBody{3, own.volume, own.area, own.area_uncertainty, pieces[i].own_box()});
    if (own.inside_out) measured.inside_out.push_back(own.volume.centroid);
    if (i < part.solids().size()) {
      body.shape = own.inside_out ? turned_inside_out(part.solids()[i]) : part.solids()[i];
    } else if (i < measured.solids) {
      body.mesh = part.mesh();
    }
    for (Use* use : uses) use->boxes.push_back(pieces[i].box_at(model.instances[use->instance].placement));
    pieces[i].release();
  }
  return measured;
}

void check_closed(const Part& part, Warnings& warnings) {
  if (!part.opening.empty()) {
    throw Refusal("open-shell",
                  fmt::format("{} is open and so has no volume: {}. Close it in its CAD program, or give --thickness "
                              "if it is a sheet",
                              name_of(part), part.opening));
  }
  if (part.sheets()) {
    warnings.add(warning::kEntitiesIgnored, fmt::format("faces of {} that bound no solid are left out", name_of(part)));
  }
}

// By the number of each solid over all uses.
std::map<std::size_t, Remainder> resolve_overlaps(const Model& model, std::span<const Use> uses,
                                                  std::span<const MeasuredPart> parts, double tolerance,
                                                  Warnings& warnings) {
  std::vector<PlacedSolid> solids;
  std::vector<const Instance*> owners;
  for (const Use& use : uses) {
    const Instance& instance = model.instances[use.instance];
    const MeasuredPart& part = parts[instance.part];
    for (std::size_t i = 0; i < part.solids; ++i) {
      solids.push_back({&part.bodies[i], instance.placement, use.boxes[i], assembly_part(model, use.instance)});
      owners.push_back(&instance);
    }
  }
  const Overlaps overlaps = find_overlaps(solids);
  // Where there are very many, the uses of one part share a warning.
  const bool by_use = overlaps.pairs.size() + overlaps.duplicates.size() <= kMostNamedUses;
  const SolidName name = [&](std::size_t solid) {
    const Part& part = model.parts[owners[solid]->part];
    const std::string& occurrence = model.tree[owners[solid]->node].occurrence;
    const bool has_own_name = by_use && !occurrence.empty() && occurrence != part.name;
    return has_own_name ? fmt::format("{} ({})", name_of(part), occurrence) : name_of(part);
  };
  warn_of_overlaps(solids, overlaps, name, warnings);
  return unite(solids, overlaps, name, tolerance);
}

// `remainders` has an entry for each of the part's solids, which is null where all of it counts.
MeasuredInstance add_up(const Use& use, const Placement& placement, const MeasuredPart& part,
                        std::span<const Remainder* const> remainders) {
  MeasuredInstance measured{use.instance, {}, 0, 0, {}};
  const double area_scale = std::abs(placement.scale() - 1) < 1e-14 ? 1 : placement.scale() * placement.scale();
  const bool is_whole = std::ranges::all_of(remainders, [](const Remainder* one) { return one == nullptr; });
  std::vector<Moments> volumes;
  for (std::size_t i = 0; i < part.bodies.size(); ++i) {
    const MeasuredBody& body = part.bodies[i];
    const bool is_solid = i < part.solids;
    if (const Remainder* remainder = is_solid ? remainders[i] : nullptr) {
      if (remainder->pieces.empty()) continue;
      volumes.push_back(remainder->volume);
      measured.area += remainder->area;
      measured.area_uncertainty += remainder->area_uncertainty;
      measured.pieces.insert(measured.pieces.end(), remainder->pieces.begin(), remainder->pieces.end());
    } else {
      volumes.push_back(body.extent.placed(placement, is_solid ? 3 : 2));
      measured.area += area_scale * body.area;
      measured.area_uncertainty += area_scale * body.area_uncertainty;
      if (!is_whole && body.shape) measured.pieces.push_back(placed(body.shape, placement));
    }
    measured.box.add(use.boxes[i]);
    if (is_solid) ++measured.solids;
  }
  measured.volume = sum(volumes);
  return measured;
}

std::vector<MeasuredInstance> measure(const Model& model, std::span<const std::size_t> instances,
                                      const MeasureOptions& options, Warnings& warnings, const Progress& progress) {
  std::vector<Use> uses;
  uses.reserve(instances.size());
  std::vector<std::vector<Use*>> uses_of_part(model.parts.size());
  std::vector<std::size_t> parts;
  for (const std::size_t instance : instances) {
    const std::size_t index = model.instances[instance].part;
    const Part& part = model.parts[index];
    if (!options.thickness && uses_of_part[index].empty()) check_closed(part, warnings);
    if (solid_count(part) == 0 && !(options.thickness && (part.sheets() || part.mesh()))) continue;
    if (uses_of_part[index].empty()) parts.push_back(index);
    uses_of_part[index].push_back(&uses.emplace_back(Use{instance}));
  }
  if (uses.empty()) {
    throw Refusal("no-solid", "there is no solid to measure; for a sheet or other open faces give --thickness");
  }

  std::vector<MeasuredPart> measured_parts(model.parts.size());
  for (std::size_t done = 0; done < parts.size(); done += kPartsBetweenReports) {
    report(progress, "integrating", static_cast<double>(done) / static_cast<double>(parts.size()));
    parallel_for(std::min(kPartsBetweenReports, parts.size() - done), 1, [&](std::size_t i) {
      const std::size_t part = parts[done + i];
      measured_parts[part] = measure_part(model, model.parts[part], uses_of_part[part], options);
    });
  }
  for (const std::size_t part : parts) {
    const Placement& placement = model.instances[uses_of_part[part].front()->instance].placement;
    for (const Vec3& centroid : measured_parts[part].inside_out) {
      warnings.add(warning::kReoriented, fmt::format("the solid of {} centred at {} was inside out, and is turned",
                                                     name_of(model.parts[part]), point_text(placement(centroid))));
    }
  }
  std::map<std::size_t, Remainder> remainders;
  if (options.overlaps) remainders = resolve_overlaps(model, uses, measured_parts, options.tolerance, warnings);

  std::vector<MeasuredInstance> measured;
  measured.reserve(uses.size());
  std::size_t solid = 0;
  for (const Use& use : uses) {
    const Instance& instance = model.instances[use.instance];
    std::vector<const Remainder*> own(measured_parts[instance.part].solids);
    for (const Remainder*& remainder : own) {
      if (const auto found = remainders.find(solid++); found != remainders.end()) remainder = &found->second;
    }
    MeasuredInstance one = add_up(use, instance.placement, measured_parts[instance.part], own);
    if (!one.box.empty()) measured.push_back(std::move(one));
  }
  return measured;
}

bool has_solids(const Model& model) {
  return std::any_of(model.parts.begin(), model.parts.end(), [](const Part& part) { return solid_count(part) > 0; });
}

// Stray faces beside solids are no part of the model.
std::vector<Piece> counted_pieces(const Part& part, bool model_has_solids) {
  return pieces_of(part, !model_has_solids || !part.opening.empty());
}

}  // namespace

std::vector<MeasuredInstance> measure_instances(const Model& model, std::span<const std::size_t> instances,
                                                const MeasureOptions& options, Warnings& warnings,
                                                const Progress& progress) {
  try {
    return measure(model, instances, options, warnings, progress);
  } catch (const Refusal& refusal) {
    throw refusal.located({model.file});
  }
}

Moments measure_surface(const Model& model, std::span<const Shape> faces, double tolerance, Warnings& warnings) {
  std::vector<Moments> areas;
  for (const Shape& face : faces) areas.push_back(Piece(face).as_sheet(tolerance).area);
  if (!faces.empty()) return sum(areas);
  const bool solids = has_solids(model);
  std::vector<Moments> part_areas;
  for (const Part& part : model.parts) {
    if (solids && part.opening.empty()) check_closed(part, warnings);
    std::vector<Moments> piece_areas;
    for (const Piece& piece : counted_pieces(part, solids)) piece_areas.push_back(piece.as_sheet(tolerance).area);
    part_areas.push_back(sum(piece_areas));
  }
  for (const Instance& instance : model.instances)
    areas.push_back(part_areas[instance.part].placed(instance.placement, 2));
  return sum(areas);
}

Box3 measure_box(const Model& model) {
  if (is_wire_only(model)) return box_of(wire_of(model.whole));
  const bool solids = has_solids(model);
  std::vector<std::vector<Piece>> pieces(model.parts.size());
  parallel_for(pieces.size(), 1, [&](std::size_t i) { pieces[i] = counted_pieces(model.parts[i], solids); });
  Box3 box;
  for (const Instance& instance : model.instances) {
    for (Piece& piece : pieces[instance.part]) box.add(piece.box_at(instance.placement));
  }
  return box;
}

}  // namespace guldin
