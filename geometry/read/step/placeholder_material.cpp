#include "geometry/read/step/placeholder_material.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <string>

#include "core/text.hpp"

namespace guldin {

bool is_placeholder_material(std::string_view name) {
  // clang-format off
  static const std::set<std::string, std::less<>> kNames{
      "generic", "default", "standard", "none", "no", "null", "n a", "unknown", "undefined", "unspecified",
      "unassigned", "not specified", "not defined", "not assigned", "no assigned", "not set", "placeholder", "dummy",
      "tbd", "ptc system mtrl props", "generisch", "allgemein", "vorgabe", "nicht festgelegt", "générique",
      "par défaut", "non spécifié", "genérico", "por defecto", "predeterminado", "sin especificar", "generico",
      "non specificato", "по умолчанию", "типовые", "не указан", "常规", "默认", "一般", "既定"};
  // clang-format on
  static const std::set<std::string, std::less<>> kWordsForMaterial{"material",  "werkstoff", "matériau",
                                                                    "materiale", "материал",  "mat"};
  std::string plain(name);
  const auto is_punctuation = [](char c) { return std::string_view("<>()[]_-/:.*").find(c) != std::string_view::npos; };
  std::ranges::replace_if(plain, is_punctuation, ' ');
  plain = folded(plain);
  std::string rest;
  for (const std::string_view word : split(plain, ' ')) {
    if (!kWordsForMaterial.contains(word)) rest.append(rest.empty() ? "" : " ").append(word);
  }
  return kNames.contains(rest) || (rest.empty() && !trimmed(name).empty());
}

bool is_default_density(double density) {
  constexpr double kWater = 1e-6;
  return std::abs(density / kWater - 1) < 1e-5;
}

}  // namespace guldin
