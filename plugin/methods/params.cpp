#include "plugin/methods/params.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "catalogue/materials.hpp"
#include "geometry/read/read_model.hpp"
#include "study/inputs/input_store.hpp"

namespace guldin {
namespace {

constexpr double kKilogramPerCubicMetre = 1e-9;  // in kg/mm³

Placement placement_of(const Json& rows) {
  const auto is_row = [](const Json& row) {
    return row.is_array() && row.size() == 4 && std::all_of(row.begin(), row.end(), std::mem_fn(&Json::is_number));
  };
  require(rows.is_array() && rows.size() == 3 && std::all_of(rows.begin(), rows.end(), is_row),
          "a placement must be three rows of four numbers");
  const auto row = [&](int i) { return Vec3{rows[i][0], rows[i][1], rows[i][2]}; };
  Placement placement;
  placement.shift = Vec3{rows[0][3], rows[1][3], rows[2][3]};
  for (int i = 0; i < 3; ++i) {
    placement.linear[i] = row(i);
    for (int j = 0; j <= i; ++j) {
      const double square = dot(row(0), row(0));
      require(std::abs(dot(row(i), row(j)) - (i == j ? square : 0)) < 1e-9 * square,
              "a placement may turn, mirror and scale evenly, but not stretch or shear");
    }
  }
  return placement;
}

bool has(const Json& part, const char* key) { return part.contains(key) && !part[key].is_null(); }

HostedPart part_of(const Json& json, KeptShapes& shapes) {
  HostedPart part;
  part.name = "part";
  part.brep = has(json, "id") ? shapes.use(json["id"]).brep : text_of(json["brep"], "brep");
  for (const auto& [key, value] : json.items()) {
    if (value.is_null() || key == "id" || key == "brep") continue;
    if (key == "name") {
      part.name = text_of(value, key);
    } else if (key == "material") {
      part.material = text_of(value, key);
    } else if (key == "density") {
      require(value.is_number() && value > 0, "a part's 'density' must be a positive number, in kg/m³");
      part.density = value.get<double>() * kKilogramPerCubicMetre;
    } else if (key == "mass") {
      require(value.is_number() && value > 0, "a part's 'mass' must be a positive number, in kg");
      part.mass = value.get<double>();
    } else if (key == "e" || key == "yield") {
      require(value.is_number() && value > 0, "a part's '" + key + "' must be a positive number, in MPa");
      (key == "e" ? part.e : part.yield) = value.get<double>();
    } else if (key == "poisson") {
      require(value.is_number() && is_poissons_ratio(value.get<double>()), std::string(kPoissonsRule));
      part.poisson = value.get<double>();
    } else if (key == "expansion") {
      require(value.is_number() && is_expansion(value.get<double>()), std::string(kExpansionRule));
      part.expansion = value.get<double>();
    } else if (key == "within") {
      require(value.is_array(), "'within' must be a list with a list of names for each use");
      for (const Json& names : value) part.within.push_back(typed_values(names, key));
    } else {
      require(key == "placements",
              "a part has 'name', 'brep', 'id', 'placements', 'within', 'material', 'density', 'mass', 'e', 'poisson', "
              "'yield' and 'expansion', but no '" +
                  key + "'");
      require(value.is_array(), "'placements' must be a list");
      for (const Json& rows : value) part.placements.push_back(placement_of(rows));
    }
  }
  // Beside a figure, the name may be any label.
  const bool is_label = part.density || part.mass || (part.e && find_material(part.material) == nullptr);
  if (!part.material.empty() && !is_label) {
    try {
      const Material& material = material_named(part.material);
      part.material = material.name;
      part.density = material.density;
    } catch (const Refusal& refusal) {
      throw Refusal(refusal.code(), part.name + ": " + refusal.cause());
    }
  }
  return part;
}

}  // namespace

void require(bool condition, const std::string& message) {
  if (!condition) throw RpcError(RpcCode::invalid_params, message);
}

std::string text_of(const Json& value, const std::string& name) {
  require(value.is_string(), "'" + name + "' must be a string");
  return value;
}

std::vector<std::string> typed_values(const Json& value, const std::string& name) {
  std::vector<std::string> values;
  for (const Json& one : value.is_array() ? value : Json::array({value})) {
    require(one.is_primitive() && !one.is_null(),
            "'" + name + "' must be a string, a number, a truth or a list of them");
    values.push_back(one.is_string() ? one.get<std::string>() : one.dump());
  }
  return values;
}

std::shared_ptr<const Model> hosted_model(const Json& json, InputStore& store) {
  require(json.contains("parts") && json["parts"].is_array() && !json["parts"].empty(),
          "'model' must be an object with a list of 'parts'");
  KeptShapes& shapes = store.shapes();
  shapes.trim();
  for (const Json& part : json["parts"]) {
    require(part.is_object() && (has(part, "brep") || has(part, "id")), "a part must be an object with 'brep' or 'id'");
    if (has(part, "id") && has(part, "brep")) shapes.keep(text_of(part["id"], "id"), text_of(part["brep"], "brep"));
  }
  // A model is the same whether its kept shapes come in full or by their ids.
  std::string key = json.contains("name") ? json["name"].dump() : "";
  std::size_t bytes = 0;
  for (Json part : json["parts"]) {
    if (has(part, "id")) {
      const KeptShapes::Text& text = shapes.use(text_of(part["id"], "id"));
      part.erase("brep");
      key += std::to_string(text.serial);
      bytes += text.brep.size();
    }
    key += part.dump();
  }
  bytes += key.size();
  return store.hosted(std::move(key), bytes, [&] {
    std::vector<HostedPart> parts;
    for (const Json& part : json["parts"]) parts.push_back(part_of(part, shapes));
    return model_of(parts, json.contains("name") ? text_of(json["name"], "name") : "model");
  });
}

double host_density(double density) { return std::round(density / kKilogramPerCubicMetre * 1e6) / 1e6; }

bool is_forced(const Json& params) {
  const Json force = params.value("force", Json());
  require(force.is_null() || force.is_boolean(), "'force' must be true or false");
  return force == true;
}

}  // namespace guldin
