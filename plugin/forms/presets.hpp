// What a new item of a study starts with, so that it works with the least typing. All hosts take it from here.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/vector.hpp"
#include "plugin/forms.hpp"

namespace guldin {

struct ItemValues {
  std::string table;
  std::string name;
  FormValues values{};
};

struct PresetContext {
  std::vector<ItemValues> items{};  // those that the study has
  bool has_model = false;
  std::optional<Box3> box{};                  // around the model, in the study's unit of length
  std::vector<std::string> safety_factors{};  // the paths of those in the last results, the least first
};

// The items to add, of which the last is `item` with its preset values. A check on a part that has no cut comes after
// a new cut.
std::vector<ItemValues> presets_for(ItemValues item, const PresetContext& context);

// As typed in a field: "0, 12.5, 40".
std::string typed_coordinates(const Vec3& point, int count = 3);

}  // namespace guldin
