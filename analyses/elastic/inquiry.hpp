// The figures that a study wants of its elastic bodies. Refinement goes on until these are exact enough.
#pragma once

#include "analyses/elastic/materials.hpp"
#include "analyses/elastic/result.hpp"

namespace guldin {

// What misses the tolerance, if the greatest stresses of all bodies do.
inline constexpr const char* kPeakSubject = "the greatest stress";

class Inquiry {
 public:
  // Refuses a probe that picks no face of an elastic body. All must outlive this.
  Inquiry(const ElasticRequest& request, const Seats& seats, const CellMaterials& materials, Evaluation& evaluation);

  // Whether it wants stresses anywhere but at the peak.
  [[nodiscard]] bool watches_all() const { return !probes_.empty() || !planes_.empty() || parts_.size() > 1; }

  // Replaces the loading's figures, and adds to its history. Gives the names of those that miss the tolerance.
  // Refuses a probe whose point lies outside the bodies.
  std::vector<std::string> ask(const elasticity::Step& step, elasticity::Assessment& assessment,
                               ElasticLoading& loading) const;

 private:
  class Asker;

  struct Part {
    std::string name;
    elasticity::Scope scope;
    bool is_read = false;  // by a check or another table
  };
  struct Probe {
    const ProbeRequest& request;
    elasticity::Scope scope;
  };
  struct Planes {
    std::string path;
    PlanesRequest request;
    std::vector<elasticity::Index> cells;
  };

  const CellMaterials& materials_;
  double size_ = 0;
  std::vector<Part> parts_;
  std::vector<Probe> probes_;
  std::vector<Planes> planes_;
  std::array<bool, 2> reads_principal_{};  // the greatest and the least
  bool wants_stations_;
};

// With its probes and planes, and with every figure unknown.
ElasticLoading unknown_loading(const ElasticRequest& request, std::string combination);

}  // namespace guldin
