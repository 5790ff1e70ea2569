// guldin-mesher fills solids with tetrahedra for the engine, which starts it and is its only user.
#include <gmsh.h>

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

#include "mesher/matching.hpp"
#include "mesher/size_field.hpp"
#include "platform/memory_file.hpp"
#include "platform/messages.hpp"
#include "platform/process.hpp"

namespace guldin {
namespace {

constexpr int kLineType = 1;
constexpr int kTriangleType = 2;
constexpr int kTetType = 4;

void set_option(const std::string& name, double value) { gmsh::option::setNumber(name, value); }

class Mesher {
 public:
  Mesher() {
    gmsh::initialize(0, nullptr, false);
    set_option("General.Terminal", 0);
    set_option("General.NumThreads", 1);
    set_option("Mesh.MeshSizeFromPoints", 0);
    set_option("Mesh.MeshSizeExtendFromBoundary", 0);
    // Gmsh mends tetrahedra that are worse than this. Its usual 0.3 leaves some that spoil the stresses near them.
    set_option("Mesh.OptimizeThreshold", 0.5);
    set_option("Mesh.LcIntegrationPrecision", 1e-3);
  }

  TetMesh answer(const MesherRequest& request) {
    if (!request.brep.empty()) read_shape(request);
    if (request.step == MesherRequest::Step::surface) {
      mesh_surface(request);
    } else {
      set_option("Mesh.Algorithm3D", static_cast<int>(request.volume_method));
      gmsh::model::mesh::generate(3);
    }
    return mesh();
  }

 private:
  void read_shape(const MesherRequest& request) {
    if (!numbers_[2].empty()) gmsh::clear();
    const MemoryFile file(request.brep);
    gmsh::vectorpair read;
    gmsh::model::occ::importShapes(file.path(), read, true, "brep");
    gmsh::model::occ::synchronize();
    numbers_ = match_entities(request.signature);
    // Later releases of Gmsh pass one more argument.
    gmsh::model::mesh::setSizeCallback([this](int dimension, int tag, double x, double y, double z, auto... /*size*/) {
      return size_at(dimension, tag, {x, y, z});
    });
  }

  [[nodiscard]] double size_at(int dimension, int tag, const Vec3& point) const {
    double size = sizes_.greatest;
    if (dimension == 1 || dimension == 2) {
      const auto found = numbers_[dimension].find(tag);
      if (found != numbers_[dimension].end()) size = (dimension == 1 ? sizes_.by_edge : sizes_.by_face)[found->second];
    }
    return field_.at(point, size);
  }

  // The curves are divided twice: first by themselves, and then so that the sizes grow gradually away from them.
  void mesh_surface(const MesherRequest& request) {
    sizes_ = request.sizes;
    set_option("Mesh.MeshSizeMax", sizes_.greatest);
    set_option("Mesh.MinimumCirclePoints", sizes_.circle_points);
    set_option("Mesh.Algorithm", static_cast<int>(request.surface_method));
    field_ = SizeField();
    gmsh::model::mesh::clear();
    gmsh::model::mesh::generate(1);
    const TetMesh curves = mesh();
    for (const auto& [ends, edge] : curves.lines) {
      const Vec3& a = curves.vertices[ends[0]];
      const Vec3& b = curves.vertices[ends[1]];
      if (sizes_.by_edge[edge] < sizes_.greatest) sizes_.limits.push_back({0.5 * (a + b), sizes_.by_edge[edge]});
    }
    field_ = SizeField(sizes_.limits);
    gmsh::model::mesh::clear();
    gmsh::model::mesh::generate(2);
  }

  template <class Element>
  void read_elements(int dimension, int type, std::vector<Element>& elements) const {
    for (const auto& [tag, number] : numbers_[dimension]) {
      std::vector<std::size_t> tags;
      std::vector<std::size_t> nodes;
      gmsh::model::mesh::getElementsByType(type, tags, nodes, tag);
      for (auto node = nodes.begin(); node != nodes.end(); node += dimension + 1) {
        std::copy_n(node, dimension + 1, elements.emplace_back(Element{{}, number}).vertices.begin());
      }
    }
  }

  // A vertex has its node's tag for its index.
  [[nodiscard]] TetMesh mesh() const {
    std::vector<std::size_t> tags;
    std::vector<double> xyz;
    std::vector<double> parameters;
    gmsh::model::mesh::getNodes(tags, xyz, parameters, -1, -1, false, false);
    TetMesh mesh;
    mesh.vertices.resize(tags.empty() ? 0 : std::ranges::max(tags) + 1);
    for (std::size_t i = 0; i < tags.size(); ++i) mesh.vertices[tags[i]] = {xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]};
    read_elements(1, kLineType, mesh.lines);
    read_elements(2, kTriangleType, mesh.triangles);
    read_elements(3, kTetType, mesh.tets);
    return mesh;
  }

  Numbers numbers_;
  MeshSizes sizes_;
  SizeField field_;
};

MesherReply failure(std::string error) {
  MesherReply reply{.error = error.empty() ? "it fails" : std::move(error)};
  std::vector<std::size_t> nodes;
  gmsh::model::mesh::getLastNodeError(nodes);
  for (const std::size_t node : nodes) {
    std::vector<double> xyz;
    std::vector<double> parameters;
    gmsh::model::mesh::getNode(node, xyz, parameters);
    reply.error_places.push_back({xyz[0], xyz[1], xyz[2]});
  }
  return reply;
}

void serve() {
  const Stream input = Stream::take_standard_input();
  const Stream output = Stream::take_standard_output();
  const auto always = [] { return true; };
  Mesher mesher;
  while (const std::optional<MesherRequest> request = receive<MesherRequest>(input, always)) {
    MesherReply reply;
    try {
      reply.mesh = mesher.answer(*request);
    } catch (const std::exception& error) {
      reply = failure(error.what());
    } catch (const std::string& error) {
      reply = failure(error);
    }
    if (!send(output, reply, always) || !reply.error.empty()) return;
  }
}

}  // namespace
}  // namespace guldin

// NOLINTNEXTLINE(bugprone-exception-escape): the engine takes a crash for a mesh that failed.
int main() {
  guldin::end_with_parent();
  guldin::serve();
  std::_Exit(0);
}
