#include "study/parts/part_pieces.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/warnings.hpp"
#include "core/work.hpp"
#include "properties/solid/extent.hpp"

namespace guldin {
namespace {

bool lies_on_an_axis(const Vec3& v) {
  return std::abs(v.x * v.y) + std::abs(v.x * v.z) + std::abs(v.y * v.z) <= 1e-12 * dot(v, v);
}

}  // namespace

PartPiece::PartPiece(const Shape& shape) : boundary_(patches_of(shape)), box_(box_of(boundary_)) {}

PartPiece::PartPiece(const Mesh& mesh) : mesh_(&mesh), box_(box_of(mesh)) {}

BodyIntegrals PartPiece::as_solid(double tolerance) const {
  return mesh_ != nullptr ? integrate_solid(*mesh_, box_) : integrate_solid(boundary_, box_, tolerance);
}

SheetIntegrals PartPiece::as_sheet(double tolerance) const {
  return mesh_ != nullptr ? integrate_sheet(*mesh_, box_) : integrate_sheet(boundary_, box_, tolerance);
}

Box3 PartPiece::box_at(const Placement& placement) {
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

void PartPiece::release() {
  constexpr std::size_t kPatchesWorthThreads = 200;
  parallel_for(boundary_.patches.size(), kPatchesWorthThreads, [&](std::size_t i) { boundary_.patches[i] = {}; });
}

std::vector<PartPiece> pieces_of(const Part& part, bool with_sheets) {
  std::vector<PartPiece> pieces;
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

}  // namespace guldin
