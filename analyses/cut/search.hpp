// The nominal stresses in a plane through a loaded body, and the search for the worst plane along a line.
#pragma once

#include <optional>
#include <vector>

#include "analyses/cut/internal_forces.hpp"

namespace guldin {

struct LoadedSlice {
  double level = 0;  // dot(point, direction)
  Slice slice;
  // In the slice's frame. None if they depend on indeterminate reactions.
  std::optional<SectionLoads> loads{};
  std::optional<Stresses> stresses{};
  // Only for the reported plane: the solution that was refined for its loads, and the relative error of its stresses.
  std::optional<TorsionProperties> torsion{};
  double error = 0;

  // The plane must meet the body.
  [[nodiscard]] Vec3 centroid() const { return slice.frame.lift(slice.properties.value().centroid); }
};

struct CutFindings {
  LoadedSlice reported;               // the plane that was asked for, or the worst along the line
  std::vector<LoadedSlice> stations;  // evenly spaced along the line; some may miss the body
  // If it was asked for: also on both sides of each change of the body or its loads. None if there are too many.
  std::vector<LoadedSlice> profile;

  // Why beam theory is rough at the reported plane.
  bool stubby = false;
  bool changes_fast = false;

  // The rest is about all the planes that were tried.
  bool skipped_unknown = false;       // the forces in one are indeterminate
  bool ranked_without_shear = false;  // the shear stresses in one are unknown
  bool lacks_yield = false;           // a material in one has no yield stress
  bool lacks_stiffness = false;       // one has several materials, and not all have a modulus
  bool thinned = false;               // the body has too many features to try each
  std::size_t failed = 0;             // how many could not be cut
  double normal_utilisation = 0;      // the greatest normal stress over the yield stress
  std::optional<Vec3> offset_step;    // a step whose two sides have much less area in common than either has
};

// Both refuse a cut that misses the body ("plane-misses"). A load that lies in the plane counts on the worse side,
// and a plane that lies in a step gives the side that is stressed more.
CutFindings cut_through(const LoadedBody& body, const Plane& plane, const Progress& progress = {});
// By planes square to the line, `count` of them evenly from end to end and more wherever the body or its loads change.
CutFindings worst_cut(const LoadedBody& body, const Vec3& from, const Vec3& to, std::size_t count,
                      const Progress& progress = {}, bool with_profile = false);

}  // namespace guldin
