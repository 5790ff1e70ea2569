// Which parts a name means, and what each is made of.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "catalogue/materials.hpp"
#include "geometry/model/model.hpp"
#include "study/parts/assignment.hpp"

namespace guldin {

// A name is that of a product or an occurrence, and means all that lies below it in the tree.
// Letter case is ignored unless the model has the name exactly as it is typed.
// Rows that share a name are also numbered in the tree's order: "Bolt #3" is the third bolt alone.

// For each row of the tree, a name that means no other.
std::vector<std::string> own_names(const Model& model);

// Indices into Model::instances, in order; all if there are no names. Refuses a name that the model lacks.
std::vector<std::size_t> instances_named(const Model& model, std::span<const std::string> names);

// The node of the part that an instance is, or is a body of. A shape of several solids is one part.
std::size_t assembly_part(const Model& model, std::size_t instance);

struct AssignedRow {
  const Assignment* assignment = nullptr;
  std::size_t node = 0;  // that the row names; a known mass is that of all instances below it together
};

// For each instance, its row: the outermost known mass, or else the innermost material.
// Refuses a row whose name the model lacks.
std::vector<AssignedRow> assign_rows(const Model& model, std::span<const Assignment> assignments);

// For each instance, the innermost row that has a tolerance.
std::vector<AssignedRow> assign_tolerances(const Model& model, std::span<const Assignment> assignments);

}  // namespace guldin
