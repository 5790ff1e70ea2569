#include "study/evaluate/provenance.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "study/parts/part_material.hpp"

namespace guldin {
namespace {

Value material_value(const Material& material) {
  const auto known = [](std::optional<double> number, const Dimension& dimension) {
    return number ? Value(Quantity{*number, dimension}) : Value();
  };
  Value value;
  value["density"] = known(material.density, kDensity);
  value["e"] = known(material.e, kStress);
  value["poisson"] = known(material.poisson, kNumber);
  value["yield"] = known(material.yield, kStress);
  Value::List steps;
  for (const YieldStep& step : material.yield_steps) {
    Value& item = steps.emplace_back();
    item["over"] = Quantity{step.over, kLength};
    item["up_to"] = Quantity{step.up_to, kLength};
    item["yield"] = Quantity{step.yield, kStress};
  }
  if (!steps.empty()) value["yield_steps"] = std::move(steps);
  return value;
}

class Provenance {
 public:
  explicit Provenance(Results& results) : results_(results) {}

  void add_file(const std::string& file) {
    std::vector<std::string>& files = results_.files;
    if (!file.empty() && std::ranges::find(files, file) == files.end()) files.push_back(file);
  }

  // A request may override a figure, and so give one name to several materials.
  void add(const Material& material) {
    std::vector<Material>& namesakes = materials_[material.name];
    if (std::ranges::any_of(namesakes, [&](const Material& one) { return have_same_figures(one, material); })) return;
    namesakes.push_back(material);
    const std::string suffix = namesakes.size() > 1 ? fmt::format(" ({})", namesakes.size()) : "";
    results_.values["material"][material.name + suffix] = material_value(material);
  }

 private:
  Results& results_;
  std::map<std::string, std::vector<Material>> materials_;
};

}  // namespace

void add_provenance(const Study& study, const Inputs& inputs, Results& results) {
  Provenance provenance(results);
  for (const std::string& file : inputs.files()) provenance.add_file(file);
  for (const Task& task : study.tasks()) {
    for (const std::string& file : task.material_tables) provenance.add_file(file);
    for (const Material& material : task.materials) provenance.add(material);
  }
}

}  // namespace guldin
