// The model as the reader of an HTML report can turn it. Places are in the model's coordinates and in mm.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/mark.hpp"
#include "core/shapes/mesh.hpp"

namespace guldin {

struct ModelScene {
  // One body, in each of its places.
  struct Part {
    std::shared_ptr<const Mesh> mesh;
    std::vector<Placement> placements{Placement{}};
  };
  using Model = std::vector<Part>;

  // In the bands of figures/colour_scale.hpp.
  struct Contours {
    std::string title;
    std::vector<std::string> ticks;
    std::vector<double> shares;  // by vertex, of the scale's top
  };

  // The reader chooses one by its subject and its combination.
  struct View {
    std::string subject;
    std::string combination{};  // empty where every load acts once
    std::string caption{};
    std::size_t model = 0;
    Vec3 toward_eye{1, -1, 1};  // z is up
    std::vector<Mark> marks{};
    // These two are for a model of one part in one place.
    std::optional<Contours> contours{};
    std::vector<Vec3> displacements{};  // by vertex, as large as they are drawn
    bool is_shown_first = false;
  };

  std::vector<Model> models;
  std::vector<View> views;
};

}  // namespace guldin
