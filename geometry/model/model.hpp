// A CAD file once it is read and healed, in millimetres.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/shapes/mesh.hpp"
#include "geometry/kernel/shape.hpp"

namespace guldin {

// Faces that bound no solid, as one compound. It is unset for a part of edges alone.
struct Sheets {
  Shape faces{};
};

// At least one solid. Each is closed, with consistently oriented faces and with voids oriented against their outer
// shell. It may still be inside out as a whole, which only the sign of its volume shows.
struct Solids {
  std::vector<Shape> shapes;
  Sheets sheets{};  // beside them
};

// The triangles of a mesh file. If they are closed, they face outwards.
struct MeshBodies {
  std::shared_ptr<const Mesh> mesh;
  std::size_t count = 0;  // of separate closed bodies, without voids
};

// A product in its own coordinates, stored once however often it is used.
struct Part {
  std::string name;
  std::variant<Sheets, Solids, MeshBodies> geometry;
  // Where a shell or mesh that should enclose a volume is open: "4 free edges, the first from (…) to (…)".
  // Empty for a sound part, and for stray faces beside solids.
  std::string opening;
  std::optional<double> density;  // as stored in the file, in kg/mm³
  std::string material;           // as stored in the file
  // Only a host gives these. The modulus and the yield stress are in N/mm².
  std::optional<double> e{};
  std::optional<double> poisson{};
  std::optional<double> yield{};
  std::optional<double> expansion{};  // the strain for each K

  // These are empty or unset where the geometry has none.
  [[nodiscard]] const std::vector<Shape>& solids() const;
  [[nodiscard]] const Shape& sheets() const;
  [[nodiscard]] const std::shared_ptr<const Mesh>& mesh() const;
  // Its solids, or the closed bodies of its mesh.
  [[nodiscard]] std::size_t body_count() const;
};

// One use of a part.
struct Instance {
  std::size_t part = 0;
  Placement placement;
  std::size_t node = 0;  // its leaf in Model::tree
  Shape shape{};         // its share of Model::whole, in place; unset for a mesh
};

// A row of the assembly tree. Parents come before their children.
struct TreeNode {
  std::string product;
  std::string occurrence;  // the name of this use of it, if any
  std::optional<std::size_t> parent;
  std::optional<double> mass{};  // of all that it holds, where a host knows that
  Placement placement{};         // of its own frame in the model
  // Of a host's part, which has no parent: the sub-assemblies that hold it, from the outermost.
  std::vector<std::string> within{};
};

// The exporting program's own figures for the whole model.
struct StoredProperties {
  std::optional<double> volume;
  std::optional<double> area;
  std::optional<Vec3> centroid;
};

struct Model {
  std::string file;    // as the user named it
  std::string format;  // "STEP AP214", "IGES", "BREP", "STL"
  std::string unit;    // that the file's numbers were taken in: "mm", "in", …
  bool unit_assumed = false;
  std::vector<Part> parts;
  std::vector<Instance> instances;
  std::vector<TreeNode> tree;
  // Everything in place. Faces and edges are numbered in this shape's TopExp::MapShapes order. Unset for a mesh.
  Shape whole;
  StoredProperties stored;
  Warnings warnings;  // what reading assumed or mended
};

}  // namespace guldin
