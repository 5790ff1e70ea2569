// An assembly's masses, level by level.
#pragma once

#include <map>

#include "analyses/mass/result.hpp"

namespace guldin {

struct Model;

class Budget {
 public:
  explicit Budget(const Model& model);

  // The mass is NaN if it is unknown, and the tolerance is in kg.
  void add_instance(std::size_t instance, double mass, double tolerance);
  void add_undrawn(const std::string& name, double mass, double tolerance);

  // None if there is only one part.
  [[nodiscard]] std::vector<BudgetRow> rows(bool with_tolerances) const;

 private:
  struct Item {
    std::string name;
    std::size_t parent = 0;
    std::vector<std::size_t> children{};
    double mass = 0;
    double tolerance = 0;
  };

  std::size_t add_item(const std::string& name, std::size_t parent);
  std::size_t item_of(std::size_t node);
  void add_to(std::size_t item, double mass, double tolerance);
  void add_rows(const std::vector<std::size_t>& alike, std::size_t level, std::vector<BudgetRow>& rows) const;

  const Model& model_;
  std::optional<std::size_t> only_root_;  // of the model's tree, if that stands for the whole
  std::vector<Item> items_;               // the first is the whole
  std::map<std::size_t, std::size_t> of_node_;
  std::map<std::pair<std::size_t, std::string>, std::size_t> hosted_;  // sub-assemblies, by their parent and name
};

}  // namespace guldin
