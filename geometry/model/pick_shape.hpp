// The face, edge or vertex to which a load or a support is applied. Unlike pick_face(), this never guesses.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "core/vector.hpp"
#include "geometry/kernel/shape.hpp"

namespace guldin {

struct Model;

struct ShapePick {
  enum class Kind { face, edge, vertex };

  Kind kind = Kind::face;
  std::variant<int, Vec3> which;  // its number, or a point that it is nearest to
};

// All in the model's coordinates.
struct PickedShape {
  std::string name;  // "face 3"
  int number = 0;
  Shape shape;
  Shape solid;  // that it bounds
  std::size_t instance = 0;
  double miss = 0;  // how far it lies from the point that picked it
  double size = 0;

  bool planar = false;
  // Of a round face or edge, and the line of a straight edge: a point on the axis, and its direction.
  std::optional<Plane> axis{};
  std::optional<Vec3> centre{};  // of a sphere or a circle
  Vec3 centroid{};               // of an edge or a vertex; for a face, the middle of its box
  std::vector<Vec3> points{};    // along an edge, or the vertex
  // `shape` is only a part of the face `number`: one face or a compound of them, oriented as that face is.
  bool is_part = false;
};

// A point looks among these instances only. Refuses a number that the model lacks, a shape of another instance, and a
// point that is far from every one (by a twentieth of `model_size`) or about as near to two.
PickedShape pick_shape(const Model& model, const ShapePick& pick, std::span<const std::size_t> instances,
                       double model_size);

// For a message: "face 3".
std::string nearest_face_name(const Model& model, const Vec3& point);

}  // namespace guldin
