#include "plugin/forms/presets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string_view>

#include "plugin/forms/forms.hpp"

namespace guldin {

using protocol::ItemValues;
using protocol::PresetRequest;

namespace {

using Items = std::vector<const ItemValues*>;

constexpr double kUsualSafetyFactor = 1.5;
constexpr const char* kWater = "1000 kg/m^3";

Items items_in(const PresetRequest& request, std::string_view table) {
  Items items;
  for (const ItemValues& item : request.items) {
    if (item.table == table) items.push_back(&item);
  }
  return items;
}

std::string value_of(const ItemValues& item, const std::string& key) {
  const auto found = item.values.find(key);
  return found == item.values.end() ? "" : found->second;
}

Items modelled_bodies(const PresetRequest& request) {
  Items bodies = items_in(request, "body");
  std::erase_if(bodies, [](const ItemValues* body) { return value_of(*body, "kind") != "modelled"; });
  return bodies;
}

bool is_checked(const PresetRequest& request, const std::string& path) {
  return std::ranges::any_of(items_in(request, "check"), [&](const ItemValues* check) {
    return value_of(*check, "that").find(path) != std::string::npos;
  });
}

// A check may still name a cut that was deleted, and must not come to be about the new one.
std::string unchecked_cut_name(const PresetRequest& request) {
  int number = 1;
  while (is_checked(request, fmt::format("cut.cut{}.", number))) ++number;
  return fmt::format("cut{}", number);
}

// Through the first modelled body, along the longest side of the box.
FormValues cut_values(const PresetRequest& request) {
  FormValues values;
  if (const Items bodies = modelled_bodies(request); !bodies.empty() && items_in(request, "body").size() > 1) {
    values["body"] = bodies.front()->name;
  }
  if (!request.box) return values;
  const auto& [low, high] = *request.box;
  int longest = 0;
  for (int i = 1; i < 3; ++i) {
    if ((high - low)[i] > (high - low)[longest]) longest = i;
  }
  Vec3 point = 0.5 * (low + high);
  point[longest] = low[longest];
  values["from"] = typed_coordinates(point);
  point[longest] = high[longest];
  values["to"] = typed_coordinates(point);
  return values;
}

// The first mass of the whole model, or else the first of any parts. A model that has none is given one.
std::string mass_to_read(const PresetRequest& request, std::vector<ItemValues>& added) {
  const Items masses = items_in(request, "mass");
  const auto whole = std::ranges::find_if(masses, [](const ItemValues* mass) {
    const std::string parts = value_of(*mass, "part");
    return parts.empty() || parts == "all";
  });
  if (!masses.empty()) return (whole != masses.end() ? *whole : masses.front())->name;
  if (!request.has_model) return {};
  added.push_back({"mass", "model"});
  return added.back().name;
}

void preset_weighing(const PresetRequest& request, ItemValues& item, std::vector<ItemValues>& added) {
  if (reads_mass(item.table)) {
    if (const std::string mass = mass_to_read(request, added); !mass.empty()) item.values["of"] = mass;
  }
  if (item.table == "float" || item.table == "liquid") item.values["density"] = kWater;
  if (item.table == "liquid" && request.box) {
    item.values["inside"] = typed_coordinates(0.5 * (request.box->low + request.box->high));
  }
}

}  // namespace

bool reads_mass(std::string_view table) {
  const TableSpec* form = form_of(table);
  const KeySpec* of = form != nullptr ? form->find("of") : nullptr;
  return of != nullptr && std::ranges::count(of->choices, "mass") > 0;
}

protocol::Presets presets_for(const PresetRequest& request) {
  ItemValues item{request.table, request.name};
  const Items others = items_in(request, item.table);
  std::vector<ItemValues> added;
  // One pin would not hold a part.
  if (item.table == "support" && request.has_model && others.empty() && items_in(request, "member").empty()) {
    item.values["type"] = "fixed";
  }
  if (item.table == "body" && !request.has_model) item.values["kind"] = "by points";
  if (item.table == "member" && !others.empty()) {
    for (const char* key : {"type", "section", "material"}) {
      if (const std::string text = value_of(*others.back(), key); !text.empty()) item.values[key] = text;
    }
  }
  preset_weighing(request, item, added);
  if (item.table == "cut") item.values = cut_values(request);
  if (item.table == "check") {
    std::vector<std::string> paths;
    if (request.can_be_elastic && !modelled_bodies(request).empty()) paths.emplace_back("elastic.safety_factor");
    for (const ItemValues* cut : items_in(request, "cut")) paths.push_back("cut." + cut->name + ".safety_factor");
    if (paths.empty() && !modelled_bodies(request).empty()) {
      added.push_back({"cut", unchecked_cut_name(request), cut_values(request)});
      paths.push_back("cut." + added.back().name + ".safety_factor");
    }
    paths.insert(paths.end(), request.safety_factors.begin(), request.safety_factors.end());
    const auto path = std::ranges::find_if(paths, [&](const std::string& one) { return !is_checked(request, one); });
    if (path != paths.end()) item.values["that"] = fmt::format("{} >= {}", *path, kUsualSafetyFactor);
  }
  added.push_back(std::move(item));
  return {std::move(added)};
}

std::string typed_coordinates(const Vec3& point, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) {
    // Twelve digits drop the round-off of a change of units, and nothing that a model holds.
    text += fmt::format("{}{:.12g}", i > 0 ? ", " : "", std::abs(point[i]) < 1e-12 * norm(point) ? 0 : point[i] + 0.0);
  }
  return text;
}

}  // namespace guldin
