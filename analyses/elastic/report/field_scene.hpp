// What the figures of a field and the views of an HTML report share.
#pragma once

#include <optional>
#include <string>

#include "analyses/elastic/report/skin.hpp"
#include "analyses/elastic/result.hpp"

namespace guldin {

// The bodies as they are shown: whole, or cut open where the peak lies inside.
struct FieldScene {
  Skin skin;
  double size = 0;
  std::optional<Plane> cut{};
  Mat3 axes{};
};

// Seen so that the peak stress shows. The loading must have a field.
FieldScene scene_of(const ElasticLoading& loading);

// Where a point is drawn when displacements are magnified by this factor. It moves with the nearest node.
Vec3 deformed_place(const ElasticLoading& loading, const Vec3& at, double factor);

// Sentences for captions. `under` comes from under_loading().
std::string stress_caption(const ElasticLoading& loading, const std::string& under);
std::string magnification_note(double factor);
// With a space before it; nothing for whole bodies.
std::string cut_note(const FieldScene& scene);

}  // namespace guldin
