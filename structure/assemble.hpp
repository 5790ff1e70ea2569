// Builds the Structure that the solver takes from a study's tables.
#pragma once

#include <string>
#include <vector>

#include "statics/structure.hpp"
#include "structure/request.hpp"
#include "structure/solution.hpp"
#include "structure/strength.hpp"
#include "structure/structure_geometry.hpp"

namespace guldin {

struct Evaluation;

// A [load], or the weight of a body or a member, and the loads of the Structure that stand for it.
struct NamedLoad {
  enum class Kind { load, body_weight, member_weight };

  struct OnBeam {
    std::size_t member = 0;
    std::size_t load = 0;  // an index into that member's loads
  };

  std::string name;  // of the load, the body or the member
  Kind kind = Kind::load;
  std::string load_case;
  bool unknown = false;  // its size is "?", and the Structure has a unit force or a unit moment for it
  // Its resultant, before any factor. A distributed load is at its centroid, or midway if it changes its sign.
  Vec3 at{};
  Vec3 force{};
  Vec3 moment{};                     // about `at`
  std::vector<std::size_t> loads{};  // indices into the Structure's loads
  std::vector<OnBeam> beam_loads{};
  std::vector<LineLoad> line_loads{};
};

// The structure's points, bodies, members and ropes are the request's, in order; points without names follow. Its
// restraints are the supports, and then the joints.
struct AssembledStructure {
  Structure structure;           // with each load at the factor 1
  std::vector<NamedLoad> loads;  // the request's, in order, and then the weights
  std::size_t supports = 0;
  std::vector<Strength> strengths;                         // members with equal properties share one
  std::vector<std::size_t> member_strengths;               // for each member, an index into `strengths`
  std::vector<std::optional<std::size_t>> member_weights;  // for each member, an index into `loads`
  // There is no support and no "?". Loads then act on nothing, and the structure is not to be solved.
  bool only_resultant = false;
  StructureGeometry geometry;

  [[nodiscard]] const Strength& strength_of(std::size_t member) const { return strengths[member_strengths[member]]; }
};

struct AssemblyOptions {
  enum class Detail {
    drawing,  // does not ask what each load, support and joint acts on, and so refuses less
    rigid,    // without stiffness and strength: enough to tell whether it can stand
    elastic,  // needs the results of the study's sections
  };

  Detail detail = Detail::elastic;
  bool shear_stresses = true;  // of beams, which take a finite-element solution of each section
  Vec3 free_couples_at{};      // the place given to a couple that has none and acts on no body
};

// Its refusals name their table and line.
AssembledStructure assemble(const StructureRequest& request, Evaluation& evaluation, const AssemblyOptions& options);

// 1 without factors, and for an unknown load; 0 for a case that they do not name.
double factor_of(const NamedLoad& load, const Factors* factors);

// With each load times its factor, and not yet solved. All indices stay as they are.
SolvedStructure loaded(const AssembledStructure& assembled, const Factors* factors);

}  // namespace guldin
