// What passes through a plane of a loaded body, and the nominal stresses that it causes there.
#pragma once

#include "properties/stress.hpp"
#include "statics/structure.hpp"
#include "structure/solids/body_load.hpp"
#include "structure/solids/body_shape.hpp"

namespace guldin {

struct LoadedBody {
  BodyShape& shape;
  std::vector<BodyLoad> loads;  // all but its own weight
  std::vector<Vec3> weights;    // per volume, by instance; empty if it has none
};

struct CutStation {
  double level = 0;  // dot(point, direction)
  Slice slice;
  // In the slice's frame; unset where they depend on forces that statics leaves open.
  std::optional<SectionLoads> loads{};
  std::optional<Stresses> stresses{};
  std::optional<TorsionProperties> torsion{};  // refined for these loads; of the reported station only
  double error = 0;                            // of its stresses, likewise

  // These need a slice that found material.
  [[nodiscard]] Vec3 centroid() const { return slice.frame.lift(slice.properties.value().centroid); }
};

struct CutResult {
  CutStation reported;               // the plane that was asked for, or the worst along the line
  std::vector<CutStation> stations;  // those asked for along the line, in order; some may miss the body
  // Why beam theory is doubtful at the reported station.
  bool stubby = false;
  bool changes_fast = false;
  // Of the search: stretches where the forces are unknown, where shear was left out of the ranking, or that could not
  // be cut.
  bool skipped_unknown = false;
  bool ranked_without_shear = false;
  std::size_t failed = 0;
  bool thinned = false;
  // Of any section that was tried: a material in it has no yield stress, or one of several has no modulus.
  bool lacks_yield = false;
  bool lacks_stiffness = false;
  // The greatest share of the yield stress that the normal stress takes in any of them.
  double normal_utilisation = 0;
  // A step whose two sides have much less area in common than either has.
  std::optional<Vec3> offset_step;
};

// Both refuse a cut that misses the body ("plane-misses"). A load that lies in the plane counts on the worse side,
// and a plane that lies in a step gives the side that is stressed more.
CutResult cut_through(const LoadedBody& body, const Plane& plane, const Progress& progress = {});
// By planes square to the line, `count` of them evenly from end to end and more wherever the body or its loads change.
CutResult worst_cut(const LoadedBody& body, const Vec3& from, const Vec3& to, std::size_t count,
                    const Progress& progress = {});

}  // namespace guldin
