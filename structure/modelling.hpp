// Turns what a study says of the model (parts, faces, edges) into the points and directions of plain statics.
#pragma once

#include "analyses/cut/cut.hpp"
#include "structure/modelled/seating.hpp"
#include "structure/request.hpp"

namespace guldin {

struct Evaluation;

struct ModelledBody {
  struct PlacedPart {
    std::vector<Shape> solids;
    std::shared_ptr<const Mesh> mesh;
    Placement placement;
    Box3 box;  // in the model
  };

  std::vector<std::size_t> instances;                // none for a body that is no part of the model
  std::vector<Vec3> weights{};                       // by instance, per volume; none if it has no weight
  std::vector<std::optional<Material>> materials{};  // by instance
  std::vector<PlacedPart> parts{};                   // by instance
  Box3 box{};
};

// What a load's picks found. One on all faces has only its body.
struct LoadSeat {
  std::shared_ptr<const Seating> seating;
  std::size_t body = 0;
  std::shared_ptr<const Mesh> wetted{};  // for pictures: what a fluid on all faces reaches
};

// What cuts and marks need to know beyond the structure. Each list is empty if nothing refers to the model.
struct Modelling {
  std::vector<ModelledBody> bodies;
  std::vector<std::optional<BodyLoad>> loads;         // by request: how it is spread, before any factor
  std::vector<LoadSeat> load_seats;                   // by request
  std::vector<std::shared_ptr<const Seating>> seats;  // by support and then by joint; null if it picks nothing

  // Null if that restraint is on no face.
  [[nodiscard]] std::shared_ptr<const FaceSet> faces_of(std::size_t restraint) const {
    return seats[restraint] ? seats[restraint]->faces : nullptr;
  }
};

bool refers_to_model(const StaticsRequest& request);

// A study that is only drawn, while it is being set up, can do without weights.
enum class UnknownWeights { refused, left_out };

// Refusals name their table and line.
Modelling resolve_model(StaticsRequest& request, Evaluation& evaluation, UnknownWeights unknown_weights);

}  // namespace guldin
