#include "study/parts/measure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/warnings.hpp"
#include "geometry/solids/shapes.hpp"
#include "study/parts/part_pieces.hpp"
#include "study/parts/parts.hpp"
#include "study/parts/solid_union.hpp"

namespace guldin {
namespace {

constexpr std::size_t kMostNamedUses = 200;
constexpr std::size_t kPartsBetweenReports = 16;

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

BodyIntegrals integrate(const PartPiece& piece, bool is_solid, const Part& part, const MeasureOptions& options) try {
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
  std::vector<PartPiece> pieces = pieces_of(part, options.thickness.has_value());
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

}  // namespace guldin
