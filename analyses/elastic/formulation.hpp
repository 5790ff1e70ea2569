// Turns a structure into a problem of elasticity, and that problem's solutions back into equilibria of the structure.
//
// The unknowns of statics become the links, but for those of supports that hold every point. The rows of statics stay
// as they are, but for those of the elastic bodies.
#pragma once

#include <deque>

#include "analyses/elastic/materials.hpp"
#include "statics/equations.hpp"

namespace guldin {

class Formulation {
 public:
  using Index = elasticity::Index;

  // All must outlive this. Throws Unsolvable.
  Formulation(const StructureRequest& request, const AssembledStructure& assembled, const Seats& seats,
              const CellMaterials& materials, Evaluation& evaluation);

  // Adds a load set. Throws Unsolvable, and then adds none.
  void add_load_set(const Factors* factors, const Equilibrium& rigid);

  [[nodiscard]] const elasticity::Problem& problem() const { return problem_; }
  // Of the loads, supports, joints and points that were spread over spots.
  [[nodiscard]] std::vector<std::string> spread_points() const;

  struct Outcome {
    Equilibrium equilibrium;
    std::string no_displacements;  // why they are unknown, if they are
  };
  // Throws Unsolvable if the solution does not stand.
  [[nodiscard]] Outcome outcome_of(std::size_t load_set, const elasticity::Solution& solution,
                                   const Equilibrium& rigid) const;

 private:
  // A structure under one set of factors.
  struct Loaded {
    SolvedStructure solved;
    Equations equations;

    explicit Loaded(SolvedStructure given) : solved(std::move(given)), equations(solved.structure) {}
  };

  // What a unit of a load does.
  struct LoadTerms {
    std::vector<std::pair<Index, Wrench>> wrenches{};
    std::vector<elasticity::Pressure> pressures{};
    std::vector<elasticity::CellLoad> cells{};
  };

  Index attach(std::string name, elasticity::Attachment attachment);
  void add_links();
  // kNone for a support that holds every point.
  Index attach_action(const Action& action, Index body);
  Index attach_restraint(std::size_t restraint, const Vec3& at, Index body);
  Index attach_load(std::size_t named, const Vec3& at, Index body);

  // In load_terms.cpp.
  LoadTerms terms_of(std::size_t named);
  void add_pressure(std::size_t named, const FaceLoad& load, Index body, LoadTerms& terms);
  void add_line_load(const std::string& name, const LineLoad& line, Index body, LoadTerms& terms);
  void add_body_force(Index body, const BodyForce& per_mass, std::span<const double> densities, LoadTerms& terms);

  const StructureRequest& request_;
  const AssembledStructure& assembled_;
  const Seats& seats_;
  const CellMaterials& materials_;
  Evaluation& evaluation_;
  const Equations equations_;  // with every load acting once
  elasticity::Problem problem_;
  std::vector<std::string> attachment_names_;
  std::vector<std::size_t> hold_restraints_;
  std::vector<int> columns_;  // by link
  std::vector<int> rows_;     // by equation of the problem
  std::vector<LoadTerms> terms_;
  std::deque<Loaded> loaded_;
};

}  // namespace guldin
