#include "catalogue/materials.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"

namespace guldin {
namespace {

std::string spelling_key(std::string_view name) {
  std::string key = folded(name);
  std::erase_if(key, [](char c) { return c == ' ' || c == '-' || c == '_'; });
  return key;
}

}  // namespace

const Material* find_material(std::string_view name) {
  const std::string key = spelling_key(name);
  const auto matches = [&key](const std::string& spelling) { return spelling_key(spelling) == key; };
  for (const Material& material : built_in_materials()) {
    if (matches(material.name) || std::ranges::any_of(material.aliases, matches)) return &material;
  }
  return nullptr;
}

const Material& material_named(std::string_view name) {
  if (const Material* material = find_material(name)) return *material;
  std::vector<std::string> known;
  for (const Material& material : built_in_materials()) {
    known.push_back(material.name);
    known.insert(known.end(), material.aliases.begin(), material.aliases.end());
  }
  throw Refusal("unknown-material", fmt::format("'{}' is not a built-in material ('guldin materials' lists them){}",
                                                name, suggestion(name, known)));
}

}  // namespace guldin
