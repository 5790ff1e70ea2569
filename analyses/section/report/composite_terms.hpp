// A composite section as a sum of simple terms, the way a textbook adds it up.
#pragma once

#include <string>
#include <vector>

#include "analyses/section/shape.hpp"

namespace guldin {

// Areas and moments count by the modular ratio, and are negative for what is taken away.
struct AreaTerm {
  enum class Kind {
    piece,
    overlap,  // what lay under the piece already
    hole,
    part_of_hole,  // as far as it meets one material
  };

  Kind kind = Kind::piece;
  std::size_t piece = 0;
  std::string material;
  double modular_ratio = 1;
  double area = 0;
  Vec2 centroid;
  double ixx = 0;  // about its own centroid
  double iyy = 0;
  double ixy = 0;
};

// Each piece whole, less what it covers; and of each hole, what it really removes. Refuses what overlay() does.
std::vector<AreaTerm> terms_of(const std::vector<SectionPiece>& pieces);

}  // namespace guldin
