// Resolves a structure's references to the CAD model (parts, faces, edges) into points, directions and weights.
#pragma once

#include "properties/moments.hpp"
#include "structure/request.hpp"
#include "structure/solids/body_load.hpp"
#include "structure/solids/picked_geometry.hpp"

namespace guldin {

struct Evaluation;

struct BodyGeometry {
  struct PlacedPart {
    std::vector<Shape> solids;
    std::shared_ptr<const Mesh> mesh;
    Placement placement;
    Box3 box;  // in the model
  };

  std::vector<std::size_t> instances;                // none for a body that is no part of the model
  std::vector<Vec3> weights{};                       // each instance's weight per volume; empty if the body has none
  std::vector<std::optional<Material>> materials{};  // by instance
  std::vector<PlacedPart> parts{};                   // by instance
  Box3 box{};
  // By instance, in kg/mm³ and scaled to a stated total, also without gravity.
  std::vector<std::optional<double>> densities{};
  std::vector<bool> only_mass{};  // by instance: its row in `materials` gives a mass other than 0, and no material
  Moments mass{};                 // by the densities that are known, the data sheets and what is not drawn
  // By instance: its mass spread evenly, and as its data sheet has it. Unset for one without a data sheet.
  struct DataSheet {
    Moments even;
    Moments stated;
  };
  std::vector<std::optional<DataSheet>> data_sheets{};
  Vec3 gravity{};                      // that gives `weights`
  std::vector<std::string> undrawn{};  // the names of the masses that it carries and the model lacks
};

// Where a load acts. For one on all faces, `picked` is null.
struct LoadGeometry {
  std::shared_ptr<const PickedGeometry> picked;
  std::size_t body = 0;
  // Of a fluid on all faces: what it reaches, and what is open to the outside.
  std::shared_ptr<const Mesh> wetted{};
  std::shared_ptr<const Mesh> open{};
  // The force presses on each round face by a cosine. The faces share it by their areas.
  bool bearing = false;
  double temperature = 0;  // the rise of `body`, in K
  std::optional<BodyForce> body_force{};
};

// The shapes behind a structure's bodies, loads and restraints. Each list is empty if nothing refers to the model.
struct StructureGeometry {
  std::vector<BodyGeometry> bodies;
  std::vector<std::optional<BodyLoad>> distributions;  // by load: how it is distributed, before any factor
  std::vector<LoadGeometry> loads;                     // by load
  std::vector<std::shared_ptr<const PickedGeometry>>
      restraints;                                            // by support and then by joint; null if it picks nothing
  std::vector<std::optional<std::size_t>> restraint_bodies;  // likewise: the body that has the picked shapes

  // Null if that restraint is on no face.
  [[nodiscard]] std::shared_ptr<const FaceSet> faces_of(std::size_t restraint) const {
    return restraints[restraint] ? restraints[restraint]->faces : nullptr;
  }
};

bool refers_to_model(const StructureRequest& request);

// A study that is only drawn, while it is being set up, can do without weights.
enum class UnknownWeights { refused, left_out };

// Refusals name their table and line.
StructureGeometry resolve_model(StructureRequest& request, Evaluation& evaluation, UnknownWeights unknown_weights);

}  // namespace guldin
