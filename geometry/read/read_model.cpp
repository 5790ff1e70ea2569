#include "geometry/read/read_model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include <array>
#include "core/limits.hpp"
#include "core/warnings.hpp"
#include "geometry/kernel/guard.hpp"
#include "geometry/read/mesh/repair.hpp"
#include "geometry/read/mesh/stl_reader.hpp"
#include "geometry/read/readers.hpp"
#include "platform/encoding.hpp"
#include "platform/file_watch.hpp"
#include "platform/files.hpp"

namespace guldin {
namespace {

enum class Format { kUnknown, kStep, kIges, kBrep, kStl };

Format format_of(const std::string& path) {
  static const std::map<std::string, Format> kEndings{
      {"step", Format::kStep}, {"stp", Format::kStep},  {"stpz", Format::kStep},
      {"p21", Format::kStep},  {"iges", Format::kIges}, {"igs", Format::kIges},
      {"brep", Format::kBrep}, {"brp", Format::kBrep},  {"stl", Format::kStl}};
  const auto found = kEndings.find(ending_of(path));
  return found == kEndings.end() ? Format::kUnknown : found->second;
}

// For a format that has no units.
double unit_for(Model& model, const ReadOptions& options) {
  if (options.unit) return options.unit->millimetres;
  model.unit_assumed = true;
  model.warnings.add(warning::kUnitsAssumed,
                     model.file + " states no length unit, so mm is assumed; --input-units sets another");
  return 1;
}

Model blank_model(std::string file, std::string format) {
  Model model;
  model.file = std::move(file);
  model.format = std::move(format);
  model.unit = "mm";
  return model;
}

void fill_from_shape(Model& model, const TopoDS_Shape& shape, const std::string& name, const Progress& progress) {
  ReadAssembly assembly;
  assembly.roots.push_back(add_shape(assembly, shape, name));
  model.whole = Shape(shape);
  assemble(std::move(assembly), model, progress);
}

void fill_from_stl(Model& model, const std::string& name, const ReadOptions& options, const Progress& progress) {
  model.format = "STL";
  Mesh mesh = read_stl(model.file, unit_for(model, options), progress);
  report(progress, "checking the mesh");
  const MeshState state = repair_mesh(mesh, name, model.warnings);
  Part& part = model.parts.emplace_back();
  part.name = name;
  part.geometry = MeshBodies{std::make_shared<const Mesh>(std::move(mesh)), state.bodies};
  part.opening = state.opening;
  model.instances.emplace_back();
  model.tree.push_back({name, {}, {}});
}

void fill_from_iges(Model& model, const std::string& name, const ReadOptions& options, const Progress& progress) {
  const auto [shape, losses] = read_iges(model, options);
  fill_from_shape(model, shape, name, progress);
  const auto has_strays = [](const Part& part) { return part.sheets() && part.opening.empty(); };
  if (losses.solid && std::ranges::any_of(model.parts, has_strays)) throw Refusal(*losses.solid);
  if (!losses.face) return;
  // If all the other faces close, the lost face had no area, or was a body of its own.
  const auto is_closed = [](const Part& part) { return !part.sheets() && !part.solids().empty(); };
  if (!std::ranges::all_of(model.parts, is_closed)) throw Refusal(*losses.face);
  model.warnings.add(warning::kBodyLeftOut, fmt::format("{}:{}: a face cannot be built, and is left out", model.file,
                                                        losses.face->place().line));
}

TopoDS_Shape read_brep(Model& model, const ReadOptions& options) {
  model.format = "BREP";
  const TopoDS_Shape shape =
      parse_brep(decode_if_marked(read_file(model.file, limits::kModelBytes), model.file), model.file);
  const double unit = unit_for(model, options);
  return unit == 1 ? shape : placed_shape(shape, {unit * Mat3::identity(), {}});
}

}  // namespace

std::string length_unit_name(double millimetres) {
  constexpr std::array<std::pair<const char*, double>, 10> kUnits{{{"nm", 1e-6},
                                                                   {"um", 1e-3},
                                                                   {"mil", 0.0254},
                                                                   {"mm", 1},
                                                                   {"cm", 10},
                                                                   {"in", 25.4},
                                                                   {"ft", 304.8},
                                                                   {"yd", 914.4},
                                                                   {"m", 1e3},
                                                                   {"km", 1e6}}};
  for (const auto& [name, size] : kUnits) {
    if (std::abs(millimetres / size - 1) < 1e-6) return name;
  }
  return fmt::format("{:g} mm", millimetres);
}

bool is_model_file(const std::string& path) { return format_of(path) != Format::kUnknown; }

Model read_model(const std::string& path, const ReadOptions& options, const Progress& progress) {
  const Format format = format_of(path);
  if (format == Format::kUnknown) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(path, error)) read_file(path);  // says what is there instead
    throw Refusal("file-format", "the ending is not that of a model; export it as .step, .iges, .brep or .stl", {path});
  }
  FileWatch::note(path);
  Model model = blank_model(path, {});
  const std::string name = stem_of(path);
  report(progress, "reading");
  if (format == Format::kStl) {
    fill_from_stl(model, name, options, progress);
  } else if (format == Format::kStep) {
    with_kernel(path, [&] { assemble(read_step(model, options, progress), model, progress); });
  } else if (format == Format::kIges) {
    with_kernel(path, [&] { fill_from_iges(model, name, options, progress); });
  } else {
    with_kernel(path, [&] { fill_from_shape(model, read_brep(model, options), name, progress); });
  }
  if (options.unit) model.unit = options.unit->name;
  return model;
}

Model model_of(const Shape& shape, std::string name) {
  Model model = blank_model(std::move(name), "BREP");
  with_kernel(model.file, [&] { fill_from_shape(model, shape.occt(), model.file, {}); });
  return model;
}

Model model_of(std::span<const HostedPart> parts, std::string name) {
  Model model = blank_model(std::move(name), "BREP");
  with_kernel(model.file, [&] {
    ReadAssembly assembly;
    for (const HostedPart& part : parts) {
      const TopoDS_Shape shape = parse_brep(part.brep, part.name);
      const std::size_t first = assembly.products.size();
      Use use = add_shape(assembly, shape, part.name, part.density);
      use.mass = part.mass;
      for (Product& product : std::span(assembly.products).subspan(first)) {
        product.material = part.material;
        product.e = part.e;
        product.poisson = part.poisson;
        product.yield = part.yield;
        product.expansion = part.expansion;
      }
      if (part.placements.empty()) assembly.roots.push_back(use);
      for (const Placement& placement : part.placements)
        assembly.roots.push_back({use.product, placement * use.placement, {}, {}, part.mass});
      if (parts.size() == 1 && part.placements.empty()) model.whole = Shape(shape);  // keeps the host's face numbers
    }
    assemble(std::move(assembly), model, {});
  });
  // A part's own frame is that of its BREP text, wherever its solid lies in that.
  auto root = model.tree.begin();
  for (const HostedPart& part : parts) {
    for (std::size_t use = 0; use < std::max<std::size_t>(part.placements.size(), 1); ++use, ++root) {
      root = std::find_if(root, model.tree.end(), [](const TreeNode& node) { return !node.parent; });
      if (root == model.tree.end()) return model;  // the parts were sewn into one
      root->placement = part.placements.empty() ? Placement{} : part.placements[use];
      if (use < part.within.size()) root->within = part.within[use];
    }
  }
  return model;
}

}  // namespace guldin
