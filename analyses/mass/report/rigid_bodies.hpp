// The masses among the results, as rigid bodies for simulation programs.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "properties/moments.hpp"
#include "study/results/results.hpp"

namespace guldin {

// In a frame of its own, and in the units that were asked for.
struct RigidBody {
  std::string name;  // the user's
  std::size_t copies = 1;
  double mass = 0;
  Vec3 centre{};
  Mat3 tensor{};  // about the centre; tensor[0][1] is −∫xy dm
  Frame frame{};  // in the model, and in mm
};

// `mass` is in the model's coordinates.
RigidBody rigid_body(std::string name, const Moments& mass, const Frame& frame, const Units& units);

enum class BodyFor {
  mass,      // in its reference frame
  part,      // with all its copies, likewise
  instance,  // in its own frame
};

// Parts without mass are left out. Refuses results with no mass, an unknown mass, and a hole as a part.
std::vector<RigidBody> rigid_bodies(std::span<const Results> results, BodyFor each, const Units& units);

// For a comment beside the body: its name as the user gave it, and the number of its copies.
std::string remark_on(const RigidBody& body);

// For comments at the head of the file: where it comes from, the chosen frames, and the warnings.
std::vector<std::string> remarks_on(std::span<const Results> results);

// Each writes a rigid body for each mass, or for each of its parts.
std::string to_urdf(std::span<const Results> results, bool per_part);
std::string to_sdf(std::span<const Results> results, bool per_part);
std::string to_mjcf(std::span<const Results> results, bool per_part);
std::string to_nastran(std::span<const Results> results, bool per_part);

}  // namespace guldin
