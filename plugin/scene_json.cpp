#include "plugin/scene_json.hpp"

#include <algorithm>
#include <bit>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <set>

#include "drivers/command.hpp"
#include "plugin/params.hpp"
#include "plugin/scene.hpp"
#include "study/inputs/input_store.hpp"

namespace guldin {
namespace {

// Of 32-bit words, each with its lowest byte first.
std::string base64(const std::vector<std::uint32_t>& words) {
  constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  text.reserve(words.size() * 16 / 3);
  std::uint32_t pending = 0;
  int bits = 0;
  for (const std::uint32_t word : words) {
    for (int shift = 0; shift < 32; shift += 8) {
      pending = pending << 8 | (word >> shift & 0xFF);
      for (bits += 8; bits >= 6; bits -= 6) text += kDigits[pending >> (bits - 6) & 0x3F];
    }
  }
  return text;  // words come in threes, so there is no padding
}

std::string packed(const std::vector<Vec3>& points, const Vec3& origin) {
  std::vector<std::uint32_t> words;
  words.reserve(3 * points.size());
  for (const Vec3& p : points) {
    for (int i = 0; i < 3; ++i) words.push_back(std::bit_cast<std::uint32_t>(static_cast<float>(p[i] - origin[i])));
  }
  return base64(words);
}

Json triple(const Vec3& v) { return Json::array({v.x + 0.0, v.y + 0.0, v.z + 0.0}); }  // without a negative zero

Json shape_json(const DisplayShape& shape) {
  Box3 box;
  const auto add = [&box](const std::vector<Vec3>& points) {
    for (const Vec3& p : points) box.add(p);
  };
  for (const DisplayFace& face : shape.faces) add(face.mesh.vertices);
  for (const DisplayEdge& edge : shape.edges) add(edge.points);
  add(shape.vertices);
  const Vec3 origin = box.empty() ? Vec3{} : 0.5 * (box.low + box.high);

  Json faces = Json::array();
  for (const auto& [mesh, normals, surface] : shape.faces) {
    std::vector<std::uint32_t> corners;
    for (const auto& triangle : mesh.triangles) corners.insert(corners.end(), triangle.begin(), triangle.end());
    faces.push_back({{"points", packed(mesh.vertices, origin)},
                     {"normals", packed(normals, {})},
                     {"triangles", base64(corners)},
                     {"surface", surface}});
  }
  Json edges = Json::array();
  for (const auto& [points, seam] : shape.edges) edges.push_back({{"points", packed(points, origin)}, {"seam", seam}});
  return {{"origin", triple(origin)},
          {"faces", std::move(faces)},
          {"edges", std::move(edges)},
          {"vertices", packed(shape.vertices, origin)}};
}

Json instance_json(const InputScene::Placed& instance) {
  Json rows = Json::array();
  for (int i = 0; i < 3; ++i) {
    rows.push_back(triple(instance.placement.linear[i]));
    rows.back().push_back(instance.placement.shift[i]);
  }
  return {{"shape", instance.shape},         {"node", instance.node},
          {"placement", std::move(rows)},    {"faces", instance.numbers.faces},
          {"edges", instance.numbers.edges}, {"vertices", instance.numbers.vertices}};
}

Json outline_json(const Source& source, Inputs& inputs, const Warnings& later) {
  const InputOutline outline = outline_of(source, inputs);
  Json parts = Json::array();
  for (const InputOutline::Product& part : outline.parts) {
    parts.push_back({{"name", part.name},
                     {"count", part.count},
                     {"material", part.material.empty() ? Json() : Json(part.material)},
                     {"density", part.density ? Json(host_density(*part.density)) : Json()}});
  }
  Json tree = Json::array();
  for (const TreeNode& node : outline.tree) {
    tree.push_back({{"name", outline.names[tree.size()]},
                    {"product", node.product},
                    {"parent", node.parent ? Json(*node.parent) : Json()}});
  }
  const Warnings all = inputs.warnings(source, later);
  Json warnings = Json::array();
  for (const Warning& warning : all.list())
    warnings.push_back({{"code", warning.code()}, {"message", warning.message}});
  std::set<std::string> files;
  for (const std::string& file : inputs.files()) files.insert(std::filesystem::absolute(file).lexically_normal());
  const Box3 box = outline.box.empty() ? Box3{{}, {}} : outline.box;
  return {{"kind", outline.kind},
          {"box", {{"min", triple(box.low)}, {"max", triple(box.high)}}},
          {"parts", std::move(parts)},
          {"tree", std::move(tree)},
          {"files", files},
          {"warnings", std::move(warnings)}};
}

Json facts_json(const ShapeFacts& facts) {
  return {
      {"kind", facts.kind},
      {"planar", facts.planar},
      {"part", facts.part},
      {"instance", facts.instance},
      {"centre", triple(facts.centre)},
      {"near", triple(facts.near)},
      {"normal", facts.normal ? triple(*facts.normal) : Json()},
      {"axis", facts.axis ? Json{{"through", triple(facts.axis->through)}, {"direction", triple(facts.axis->direction)}}
                          : Json()},
      {"ends", facts.ends ? Json::array({triple(facts.ends->front()), triple(facts.ends->back())}) : Json()}};
}

// What `work` makes of the input that the params name. It reads the params in `own` itself.
Json with_input(const Json& params, const std::set<std::string>& own, InputStore& store, const Progress& progress,
                const std::function<Json(const Source&, Inputs&)>& work) {
  require(params.is_object(), "`params` must be an object with `file` or `model`");
  Command command;
  command.name = "section";  // whose options say how any kind of input is read
  for (const auto& [key, value] : params.items()) {
    if (value.is_null() || key == "progress" || own.contains(key)) continue;
    if (key == "file") {
      command.file = text_of(value, key);
    } else if (key == "model") {
      command.model = hosted_model(value, store);
    } else {
      require(key == "layer" || key == "input-units" || key == "input_units", "this method takes no `" + key + "`");
      command.options[key] = typed_values(value, key);
    }
  }
  require(command.file.empty() == (command.model != nullptr), "give either `file` or `model`");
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
          "`at` must be two or three numbers");
  return {json[0], json[1], json.size() == 3 ? json[2].get<double>() : 0};
}

}  // namespace

Json outline_json(const Json& params, InputStore& store, const Progress& progress) {
  return with_input(params, {}, store, progress,
                    [](const Source& source, Inputs& inputs) { return outline_json(source, inputs, {}); });
}

Json scene_json(const Json& params, InputStore& store, const Progress& progress) {
  return with_input(params, {}, store, progress, [&](const Source& source, Inputs& inputs) {
    Warnings warnings;
    const InputScene scene = scene_of(source, inputs, warnings, progress);
    Json json = outline_json(source, inputs, warnings);
    Json& shapes = json["shapes"] = Json::array();
    for (const auto& shape : scene.shapes) shapes.push_back(shape_json(*shape));
    Json& instances = json["instances"] = Json::array();
    for (const InputScene::Placed& instance : scene.instances) instances.push_back(instance_json(instance));
    return json;
  });
}

Json describe_json(const Json& params, InputStore& store, const Progress& progress) {
  const std::set<std::string> keys{"face", "edge", "vertex", "at"};
  const auto given = [&](const std::string& key) { return params.contains(key) && !params[key].is_null(); };
  require(std::ranges::count_if(keys, given) == 1, "give one of `face`, `edge`, `vertex` and `at`");
  const std::string& key = *std::ranges::find_if(keys, given);
  const Json& value = params[key];
  if (key == "at") {
    const Vec3 point = point_of(value);
    return with_input(params, keys, store, progress, [&](const Source& source, Inputs& inputs) {
      return facts_json(describe_curve(source, inputs, point));
    });
  }
  require(value.is_number() && value >= 0 && value <= std::numeric_limits<int>::max() && value == value.get<int>(),
          "`" + key + "` must be a whole number");
  using enum ShapePick::Kind;
  const ShapePick pick{key == "face" ? face : (key == "edge" ? edge : vertex), value.get<int>()};
  return with_input(params, keys, store, progress, [&](const Source& source, Inputs& inputs) {
    return facts_json(describe_shape(source, inputs, pick));
  });
}

}  // namespace guldin
