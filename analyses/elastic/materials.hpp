// What the cells of the elastic bodies are made of.
#pragma once

#include "analyses/elastic/seats.hpp"
#include "study/parts/yield.hpp"

namespace guldin {

struct CellMaterials {
  std::vector<elasticity::Cell> cells;
  std::vector<std::string> parts;  // their names
  std::vector<Yield> yields;
  std::vector<double> expansions;
  // A material has no modulus, and was given any. That leaves the stresses right where it is the only one.
  bool lacks_modulus = false;
  bool is_uniform = true;
};

// Warns of what is assumed or doubtful. Throws Unsolvable.
CellMaterials cell_materials(const Seats& seats, Evaluation& evaluation, Warnings& warnings);

}  // namespace guldin
