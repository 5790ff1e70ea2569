#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "structure/request.hpp"

namespace guldin {

// At a point, or on faces.
struct ProbeRequest : Request {
  std::optional<Vec3> at{};
  std::vector<ShapePick> faces{};
};

// Planes in which another table wants the true stresses. It keeps this among the study's requests, under its own path.
struct PlanesRequest {
  std::size_t body = 0;
  Vec3 normal;
  double first = 0;  // of dot(point, normal); all planes from here to `last`
  double last = 0;
  std::size_t stations = 0;  // so many, evenly spaced, are also given one by one
};

// Among a study's requests, under "elastic": only the first figures are wanted.
struct CoarseRequest {};

struct ElasticRequest : Request {
  std::shared_ptr<const StructureRequest> structure{};
  double tolerance = 0;
  std::optional<double> gap{};
  std::vector<std::size_t> bodies{};
  bool is_stated = false;  // and not only the default of a cut
  std::vector<ProbeRequest> probes{};
};

void solve_elastic_bodies(const ElasticRequest& request, Evaluation& evaluation);

}  // namespace guldin
