#include "plugin/methods/viewing.hpp"

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <set>

#include "drivers/command.hpp"
#include "plugin/methods/packing.hpp"
#include "plugin/methods/params.hpp"
#include "plugin/methods/scene.hpp"
#include "plugin/protocol/json.hpp"
#include "study/inputs/input_store.hpp"

namespace guldin {
namespace {

protocol::SceneShape packed_shape(const DisplayShape& shape) {
  Box3 box;
  const auto add = [&box](const std::vector<Vec3>& points) {
    for (const Vec3& p : points) box.add(p);
  };
  for (const DisplayFace& face : shape.faces) add(face.mesh.vertices);
  for (const DisplayEdge& edge : shape.edges) add(edge.points);
  add(shape.vertices);
  const Vec3 origin = box.empty() ? Vec3{} : 0.5 * (box.low + box.high);

  protocol::SceneShape result{.origin = origin, .vertices = packed(shape.vertices, origin)};
  for (const auto& [mesh, normals, surface] : shape.faces) {
    result.faces.push_back(
        {packed(mesh.vertices, origin), packed(normals, {}), packed_triangles(mesh), static_cast<int>(surface)});
  }
  for (const auto& [points, seam] : shape.edges) result.edges.push_back({packed(points, origin), seam});
  return result;
}

// With the files that were read, their warnings, and then `others`.
protocol::Outline whole_outline(const Source& source, Inputs& inputs, const Warnings& others) {
  protocol::Outline outline = outline_of(source, inputs);
  if (outline.box.empty()) outline.box = {{}, {}};
  const Warnings warnings = inputs.warnings(source, others);
  for (const Warning& warning : warnings.list()) outline.warnings.push_back({warning.code(), warning.message});
  std::set<std::string> files;
  for (const std::string& file : inputs.files()) files.insert(std::filesystem::absolute(file).lexically_normal());
  outline.files.assign(files.begin(), files.end());
  return outline;
}

// What `work` makes of the input that the params name. It reads the params in `own` itself.
Json with_input(const Json& params, const std::set<std::string>& own, InputStore& store, const Progress& progress,
                const std::function<Json(const Source&, Inputs&)>& work) {
  require(params.is_object(), "'params' must be an object with 'file' or 'model'");
  Command command;
  command.name = "section";  // whose options say how any kind of input is read
  for (const auto& [key, value] : params.items()) {
    if (value.is_null() || key == "progress" || own.contains(key)) continue;
    if (key == "file") {
      command.file = text_of(value, key);
    } else if (key == "model") {
      command.model = hosted_model(value, store);
    } else {
      require(key == "layer" || key == "input-units" || key == "input_units", "this method takes no '" + key + "'");
      command.options[key] = typed_values(value, key);
    }
  }
  require(command.file.empty() == (command.model != nullptr), "give either 'file' or 'model'");
  const Study study = to_study(command);
  Json answer;
  try {
    store.lend(study, progress, [&](Inputs& inputs) { answer = work(study.model, inputs); });
  } catch (const Refusal& refusal) {
    throw refusal.located({command.model ? command.model->file : command.file});
  }
  return answer;
}

Vec3 point_of(const Json& json) {
  require(json.is_array() && (json.size() == 2 || json.size() == 3) &&
              std::all_of(json.begin(), json.end(), std::mem_fn(&Json::is_number)),
          "'at' must be two or three numbers");
  return {json[0], json[1], json.size() == 3 ? json[2].get<double>() : 0};
}

}  // namespace

Json outline_json(const Json& params, InputStore& store, const Progress& progress) {
  return with_input(params, {}, store, progress, [](const Source& source, Inputs& inputs) {
    return protocol::encode(whole_outline(source, inputs, {}));
  });
}

Json scene_json(const Json& params, InputStore& store, const Progress& progress) {
  return with_input(params, {}, store, progress, [&](const Source& source, Inputs& inputs) {
    Warnings warnings;
    const InputScene scene = scene_of(source, inputs, warnings, progress);
    protocol::Scene result{whole_outline(source, inputs, warnings)};
    for (const auto& shape : scene.shapes) result.shapes.push_back(packed_shape(*shape));
    for (const auto& [shape, node, placement, numbers] : scene.instances) {
      result.instances.push_back({shape, node, placement, numbers.faces, numbers.edges, numbers.vertices});
    }
    return protocol::encode(result);
  });
}

Json describe_json(const Json& params, InputStore& store, const Progress& progress) {
  const std::set<std::string> keys{"face", "edge", "vertex", "at"};
  const auto given = [&](const std::string& key) { return params.contains(key) && !params[key].is_null(); };
  require(std::ranges::count_if(keys, given) == 1, "give one of 'face', 'edge', 'vertex' and 'at'");
  const std::string& key = *std::ranges::find_if(keys, given);
  const Json& value = params[key];
  if (key == "at") {
    const Vec3 point = point_of(value);
    return with_input(params, keys, store, progress, [&](const Source& source, Inputs& inputs) {
      return protocol::encode(describe_curve(source, inputs, point));
    });
  }
  require(value.is_number() && value >= 0 && value <= std::numeric_limits<int>::max() && value == value.get<int>(),
          "'" + key + "' must be a whole number");
  using enum ShapePick::Kind;
  const ShapePick pick{key == "face" ? face : (key == "edge" ? edge : vertex), value.get<int>()};
  return with_input(params, keys, store, progress, [&](const Source& source, Inputs& inputs) {
    return protocol::encode(describe_shape(source, inputs, pick));
  });
}

}  // namespace guldin
