// Says where the results of a cut are unknown or in doubt, and why.
#pragma once

#include <string_view>

#include "analyses/cut/body_loads.hpp"
#include "analyses/cut/cut_body.hpp"
#include "analyses/cut/request.hpp"
#include "analyses/cut/search.hpp"

namespace guldin {

class CutWarnings {
 public:
  // Beside true stresses, what concerns beam theory is about the results under `nominal` alone.
  CutWarnings(const CutRequest& cut, bool is_elastic, Warnings& warnings)
      : cut_(cut), is_elastic_(is_elastic), warnings_(warnings) {}

  // For a structure that is in equilibrium.
  void of_forces(const CutFindings& found) const;
  void of_materials(const CutFindings& found, const CutBody& body, const Model& model) const;
  void of_search(const CutFindings& found) const;
  // These two are for a reported plane that has stresses.
  void of_theory(const CutFindings& found) const;
  void of_restraints(const LoadedStructure& loaded, double level) const;

 private:
  void add(const WarningKind& kind, std::string_view message) const;
  void add_nominal(const WarningKind& kind, std::string_view message) const;

  const CutRequest& cut_;
  bool is_elastic_;
  Warnings& warnings_;
};

}  // namespace guldin
