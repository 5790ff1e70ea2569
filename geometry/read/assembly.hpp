// What the readers of STEP, IGES and BREP yield: products that use one another, not yet healed.
#pragma once

#include <TopoDS_Shape.hxx>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/work.hpp"
#include "geometry/model/model.hpp"

namespace guldin {

struct ReadBody {
  TopoDS_Shape shape;
  bool meant_solid = false;  // the file calls it a solid, whatever the kernel made of it
  int turned_faces = 0;      // by the kernel, as it read them
};

// Triangles as the file has them, in mm.
struct ReadMesh {
  std::shared_ptr<const Mesh> mesh;
  bool meant_solid = false;  // otherwise it is a surface, which may close alone or with the product's other surfaces
  bool linked = false;       // the file says that it was made from exact geometry
};

struct Use {
  std::size_t product = 0;
  Placement placement;
  std::string occurrence;
  TopoDS_Shape in_place{};  // where Model::whole is given and holds this use already
  std::optional<double> mass{};
};

struct Product {
  std::string name;
  std::vector<Use> uses;
  std::vector<ReadBody> bodies;
  std::optional<double> density;
  std::string material;
  std::optional<double> e{};
  std::optional<double> poisson{};
  std::optional<double> yield{};
  std::optional<double> expansion{};  // the strain for each K
  std::vector<ReadMesh> meshes{};
};

struct ReadAssembly {
  std::vector<Product> products;  // without cycles
  std::vector<Use> roots;
};

// Adds a shape as a product, in which each different solid is a product of its own, and gives its use.
Use add_shape(ReadAssembly& assembly, const TopoDS_Shape& shape, const std::string& name,
              std::optional<double> density = {});

// Fills in the model's parts, instances and tree, and `whole` unless that is set or the model has only meshes.
void assemble(ReadAssembly assembly, Model& model, const Progress& progress);

// Moved, or copied where the placement mirrors or scales, which the kernel's locations must not.
TopoDS_Shape placed_shape(const TopoDS_Shape& shape, const Placement& placement);

}  // namespace guldin
