// Turns what a study says of the model (parts, faces, edges) into the points and directions of plain statics.
#pragma once

#include "study/modelled/cut.hpp"
#include "study/statics/request.hpp"

namespace guldin {

struct Evaluation;

struct ModelledBody {
  std::vector<std::size_t> instances;                // none for a body that is no part of the model
  std::vector<Vec3> weights{};                       // by instance, per volume; none if it has no weight
  std::vector<std::optional<Material>> materials{};  // by instance
};

// What cuts need to know beyond the structure. Each list is empty if nothing refers to the model.
struct Modelling {
  std::vector<ModelledBody> bodies;
  std::vector<std::optional<BodyLoad>> loads;         // by request: how it is spread, before any factor
  std::vector<std::shared_ptr<const FaceSet>> seats;  // by support and then by joint; null if it is on no face
};

bool refers_to_model(const StaticsRequest& request);

// Refusals name their table and line.
Modelling resolve_model(StaticsRequest& request, Evaluation& evaluation);

}  // namespace guldin
