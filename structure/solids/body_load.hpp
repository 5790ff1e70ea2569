#pragma once

#include <optional>

#include "structure/solids/face_set.hpp"

namespace guldin {

// A load or a reaction on a modelled body: at a point, on faces or along a line. Indeterminate components are NaN.
struct BodyLoad {
  struct AlongLine {
    Vec3 to;  // it starts at `at`
    Vec3 intensity_from;
    Vec3 intensity_to;
  };

  Vec3 at{};
  Vec3 force{};
  Vec3 moment{};  // about `at`
  std::optional<FaceLoad> on_faces{};
  std::optional<AlongLine> along_line{};
};

}  // namespace guldin
