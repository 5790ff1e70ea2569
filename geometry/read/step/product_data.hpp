// The product data of a STEP file: units, placements, materials, stored figures and other files.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "geometry/model/model.hpp"
#include "geometry/read/step/file.hpp"

namespace guldin::step {

struct Material {
  std::string name;
  std::optional<double> density;  // kg/mm³
};

// A use of one product in another.
struct Occurrence {
  Id assembly = 0;
  Id component = 0;
  std::string name;
  double count = 1;
};

// A representation relationship. Without a transformation both representations have the same axes.
struct Relation {
  Id first = 0;
  Id second = 0;
  Id transformation = 0;
};

// What a MAPPED_ITEM shows, and where.
struct Mapping {
  Id representation = 0;
  Placement placement;
};

inline const Kinds kRepresentations{"REPRESENTATION", "_MODEL", "PRESENTATION"};

// A list in the entity `id`. Refuses any that is not of three numbers.
Vec3 point_of(const File& file, Id id, const Value& list);

// Each of these refuses a file in which an entity that it needs cannot be read.
class ProductData {
 public:
  // `forced_unit`, in mm, stands in for every length unit of the geometry.
  ProductData(const File& file, std::optional<double> forced_unit) : file_(file), forced_unit_(forced_unit) {}

  [[nodiscard]] Id context(Id representation) const;
  [[nodiscard]] std::vector<Id> items(Id representation) const;
  // The length unit in mm: as the file states it, and as its numbers are taken.
  [[nodiscard]] std::optional<double> stated_unit(Id representation) const;
  [[nodiscard]] double unit(Id representation) const;

  [[nodiscard]] Relation relation(Id id) const;
  // From the first representation to the second.
  [[nodiscard]] Placement relation_placement(const Relation& relation) const;
  [[nodiscard]] Mapping mapping(Id mapped_item, Id parent) const;
  [[nodiscard]] Placement frame(Id axes, double unit) const;
  [[nodiscard]] Occurrence occurrence(Id id) const;
  // Those of the assembly's own components.
  [[nodiscard]] std::vector<Id> occurrences(Id assembly) const;

  // A product is named by its PRODUCT_DEFINITION throughout.
  [[nodiscard]] bool is_product(Id id) const;
  [[nodiscard]] std::string name(Id product) const;
  // Of a product or an occurrence: its own, and those of the aspects of its shape.
  [[nodiscard]] std::vector<Id> representations(Id product) const;
  [[nodiscard]] std::vector<Id> aspect_representations(Id product) const;
  [[nodiscard]] Material material(Id product, Warnings& warnings) const;
  // With `one_solid`, figures that are stored for a solid count as the product's.
  [[nodiscard]] StoredProperties stored(Id product, bool one_solid) const;
  // The ways in which the file that holds the product's shape is spelt; none if there is no such file.
  [[nodiscard]] std::vector<std::string> external_names(Id product) const;

 private:
  // One item of a property's representation.
  struct Property {
    std::string label;  // the names of the property and its representation, in lower case
    Value item;
    Id representation = 0;
  };

  [[nodiscard]] bool holds(Id representation, Id item) const;
  [[nodiscard]] Id frame_link(Id user, const Value& field) const;
  [[nodiscard]] std::vector<Id> shapes(Id product) const;
  [[nodiscard]] std::vector<Id> aspects(Id product) const;
  [[nodiscard]] std::vector<Property> properties(const std::vector<Id>& subjects) const;
  [[nodiscard]] StoredProperties stored_for(const std::vector<Id>& subjects) const;

  const File& file_;
  std::optional<double> forced_unit_;
  // By representation: one with thousands of items is asked once for each.
  mutable std::map<Id, Id> contexts_;
  mutable std::map<Id, std::vector<Id>> sorted_items_;
  mutable std::map<Id, std::optional<double>> units_;  // by context
};

}  // namespace guldin::step
