#include "geometry/model/model.hpp"

namespace guldin {

const std::vector<Shape>& Part::solids() const {
  static const std::vector<Shape> kNone;
  const auto* own = std::get_if<Solids>(&geometry);
  return own != nullptr ? own->shapes : kNone;
}

const Shape& Part::sheets() const {
  static const Shape kNone;
  if (const auto* own = std::get_if<Solids>(&geometry)) return own->sheets.faces;
  const auto* own = std::get_if<Sheets>(&geometry);
  return own != nullptr ? own->faces : kNone;
}

const std::shared_ptr<const Mesh>& Part::mesh() const {
  static const std::shared_ptr<const Mesh> kNone;
  const auto* own = std::get_if<MeshBodies>(&geometry);
  return own != nullptr ? own->mesh : kNone;
}

std::size_t Part::body_count() const {
  const auto* own = std::get_if<MeshBodies>(&geometry);
  return own != nullptr ? own->count : solids().size();
}

}  // namespace guldin
