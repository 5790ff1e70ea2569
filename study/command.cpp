#include "study/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "core/expression.hpp"
#include "core/text.hpp"
#include "properties/revolution.hpp"
#include "study/evaluate.hpp"
#include "study/run.hpp"
#include "study/typed.hpp"

namespace guldin {
namespace {

using enum OptionKind;

std::vector<CommandSpec> declare_commands() {
  const OptionSpec part{"part", list, "NAME", "Only this part or sub-assembly, wherever it is used; may be repeated"};
  const OptionSpec face{"face", list, "N", "Faces by their numbers, which `guldin info` lists"};
  const OptionSpec near{"near", point, "X,Y,Z", "The face nearest this point"};
  const OptionSpec layer{"layer", list, "NAME", "Only this layer of a drawing; may be repeated"};
  const OptionSpec plane{"plane", text, "PLANE", "Cut by a plane: z=10, or a point and a normal as X,Y,Z:NX,NY,NZ"};
  const OptionSpec x_axis{"x-axis", point, "X,Y,Z",
                          "The direction of the section's x axis in the model; also x, y or z"};
  const OptionSpec edge{"edge", list, "N", "Edges by their numbers, which `guldin info --edges` lists"};
  std::vector<CommandSpec> specs{
      {"section",
       "Section properties of a planar face, a cut, a prism, a drawing or a catalogue profile",
       {face,
        near,
        plane,
        part,
        layer,
        x_axis,
        {"axes-origin", point, "X,Y", "The origin of the reference axes, in the section's plane"},
        {"axes-angle", text, "ANGLE", "Turn the reference axes counter-clockwise, in degrees"},
        {"material", text, "NAME",
         "A material that `guldin materials` lists, for its Poisson's ratio and yield stress"},
        {"poisson", text, "NUMBER", "Poisson's ratio, for the shear areas (default: the material's, or 0)"},
        {"no-torsion", flag, "", "Leave out the torsion properties"},
        {"axial", text, "FORCE", "Give the stresses under this tension, at the centroid"},
        {"shear", point, "VX,VY", "Likewise under shear forces through the shear centre"},
        {"moment", point, "MX,MY", "Likewise under moments: MX stretches the side of +y, and MY that of -x"},
        {"torque", text, "MOMENT", "Likewise under a counter-clockwise torque"},
        {"stress-at", list, "X,Y", "Also give the stresses at this point; may be repeated"},
        {"stress-field", flag, "", "Add the stresses all over the section to the JSON"},
        {"force-units", text, "UNIT", "Of forces in results and in options: N (default), kN, lbf or kip"}},
       {"beam.step", "bracket.step --face 6", "shaft.step --plane z=40 --units in", "extrusion.dxf --layer OUTLINE",
        "IPE300", R"(IPE300 --material S355 --shear "0,80 kN" --moment "90 kNm,0")"}},
      {"mass",
       "Mass properties of a part or an assembly, in total and part by part",
       {{"density", text, "QUANTITY", "The density, with its unit: \"7850 kg/m^3\""},
        {"material", text, "NAME", "A material that `guldin materials` lists"},
        {"materials", text, "TABLE.csv", "A table with the column part, and any of density, material and mass"},
        part,
        {"about", point, "X,Y,Z", "The reference point for the moments named _o (default: the origin)"},
        {"thickness", text, "LENGTH", "The thickness of a sheet model"}},
       {"bracket.step --material steel", "gearbox.step --materials parts.csv --about 0,0,120",
        "cover.igs --thickness \"1.5 mm\" --density \"2.7 g/cm^3\""}},
      {"curve",
       "Length and centroid of wires, edges or the curves of a drawing",
       {edge, layer},
       {"route.csv", "outline.dxf", "frame.step --edge 3 4"}},
      {"revolve",
       "Surface and volume that a section or a curve sweeps about an axis (Pappus–Guldinus)",
       {{"axis", text, "AXIS", "In the section's plane: x, y, or a point and a direction as X,Y:DX,DY"},
        {"angle", text, "ANGLE", "How far to turn, in degrees (default 360)"},
        face,
        near,
        plane,
        part,
        layer,
        x_axis,
        edge,
        {"as-curve", flag, "", "Revolve the file's curves and not the area within; a list of points is not closed"}},
       {"seal.dxf --axis y", "IPE200 --axis=-1500,0:0,1 --angle 90"}},
      {"surface", "Area and centroid of faces, curved ones too", {face, near}, {"hull.step", "hull.step --face 3 4"}},
      {"info",
       "Units, assembly tree and faces of a model; layers and loops of a drawing",
       {layer, {"edges", flag, "", "Also list the edges of a model"}},
       {"gearbox.step", "extrusion.dxf"}},
      {"run",
       "Everything that a study file asks for, and its checks",
       {{"set", list, "NAME=VALUE", "Override a parameter; a bare number keeps its unit; may be repeated"},
        {"force-units", text, "UNIT", "Of forces in results: N, kN, lbf or kip (default: the study's)"}},
       {"beam.toml", "beam.toml --set span=4.5 --set \"load=12 kN\" --json"}},
  };
  for (CommandSpec& spec : specs) {
    const bool study = spec.name == "run";
    spec.options.insert(
        spec.options.end(),
        {{"units", text, "UNIT",
          study ? "Of lengths in results: mm, cm, m, in or ft (default: the study's)"
                : "Of lengths in results and in options: mm (default), cm, m, in or ft"},
         {"mass-units", text, "UNIT",
          study ? "Of masses in results: g, kg, t or lb (default: the study's)"
                : "Of masses: g, kg (default), t or lb"},
         {"input-units", text, "UNIT", "Take the file's numbers in this unit, whatever the file says"},
         {"tolerance", text, "NUMBER", "The relative error to aim for (default 1e-9; for torsion 1e-4)"},
         {"threads", text, "N", "The most threads to use (default: one for each core)"},
         {"timing", flag, "", "Also give the seconds spent reading and computing"}});
  }
  return specs;
}

template <class Spec>
const Spec& spec_named(std::span<const Spec> specs, const std::string& name, const std::string& what) {
  std::vector<std::string> known;
  for (const Spec& spec : specs) {
    if (spec.name == name) return spec;
    known.emplace_back(spec.name);
  }
  throw Refusal("usage", fmt::format("there is no {} '{}'{}", what, name, suggestion(name, known)));
}

// A command's options, checked against their declarations.
class Options {
 public:
  explicit Options(const Command& command) {
    const CommandSpec& spec = spec_named(commands(), command.name, "command");
    for (const auto& [typed, values] : command.options) {
      std::string name = typed;
      std::replace(name.begin(), name.end(), '_', '-');
      const OptionKind kind = spec_named<OptionSpec>(spec.options, name, command.name + " option").kind;
      if (kind == text && values.size() != 1) throw Refusal("usage", fmt::format("--{} takes one value", name));
      if (kind == flag && !values.empty() && folded(values.back()) != "true") {
        if (folded(values.back()) != "false") throw Refusal("usage", fmt::format("--{} is true or false", name));
      } else if (kind == flag || !values.empty()) {
        values_[name] = values;
      }
    }
  }

  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const {
    return has(name) ? values_.at(name) : std::vector<std::string>{};
  }

  // Passes the option's values, joined by commas, to `use`, whose refusals then name the option.
  void read(const std::string& name, const std::function<void(const std::string&)>& use) const {
    if (!has(name)) return;
    std::string joined;
    for (const std::string& value : values_.at(name)) joined += "," + value;
    try {
      use(joined.substr(1));
    } catch (const Refusal& refusal) {
      if (!refusal.place().file.empty()) throw;
      throw Refusal(refusal.code(), fmt::format("--{}: {}", name, refusal.cause()));
    }
  }

  void exclude(const std::string& first, const std::string& second) const {
    if (has(first) && has(second)) throw Refusal("usage", fmt::format("give --{} or --{}, not both", first, second));
  }

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

double positive(std::string_view typed, const Dimension& dimension, const Units& units) {
  const double value = Expression(typed).evaluate_as(dimension, units);
  if (value <= 0) throw Refusal("bad-value", fmt::format("'{}' is not greater than zero", typed));
  return value;
}

int whole_number(std::string_view typed) {
  typed = trimmed(typed);
  int number = 0;
  const auto [end, error] = std::from_chars(typed.data(), typed.data() + typed.size(), number);
  if (error != std::errc{} || end != typed.data() + typed.size() || number < 0) {
    throw Refusal("bad-value", fmt::format("'{}' is not a whole number from 0 to 2147483647", typed));
  }
  return number;
}

Axis axis(std::string_view typed, const Units& units) {
  if (const std::optional<Vec3> named = named_axis(typed)) return {{}, *named};
  const auto sides = split(typed, ':');
  if (sides.size() != 2) {
    throw Refusal("bad-value", fmt::format("'{}' is not an axis such as x, y or X,Y:DX,DY", typed));
  }
  const auto in_space = [](std::string_view text) {
    return std::string(text) + (split(text, ',').size() == 2 ? ",0" : "");
  };
  return {typed_point(in_space(sides[0]), 3, kLength, units), typed_direction(in_space(sides[1]))};
}

// FreeCAD writes "Face6" and "Edge6".
std::vector<int> numbers_of(const Options& options, const std::string& kind) {
  std::vector<int> numbers;
  options.read(kind, [&](const std::string& typed) {
    for (const std::string_view piece : split(typed, ',')) {
      const std::string name = folded(piece);
      numbers.push_back(
          whole_number(name.size() > kind.size() && name.starts_with(kind) ? name.substr(kind.size()) : piece));
    }
  });
  return numbers;
}

FaceChoice face_choice(const Options& options, const Units& units) {
  options.exclude("face", "near");
  FaceChoice choice;
  choice.numbers = numbers_of(options, "face");
  options.read("near", [&](const std::string& typed) { choice.near = typed_point(typed, 3, kLength, units); });
  return choice;
}

SectionRequest section_request(const Options& options, const Units& units) {
  for (const char* pick : {"face", "near"}) {
    options.exclude(pick, "plane");
    options.exclude(pick, "part");
  }
  SectionRequest request;
  request.faces = face_choice(options, units);
  request.parts = options.all("part");
  request.torsion = !options.has("no-torsion");
  options.read("material", [&](const std::string& typed) { request.material = material_named(typed); });
  options.read("poisson", [&](const std::string& typed) {
    const double ratio = Expression(typed).evaluate_as(kNumber, units);
    if (!is_poissons_ratio(ratio)) throw Refusal("bad-value", std::string(kPoissonsRule));
    request.material = request.material.value_or(Material{});
    request.material->poisson = ratio;
  });
  options.read("plane", [&](const std::string& typed) { request.plane = typed_plane(typed, units); });
  options.read("x-axis", [&](const std::string& typed) { request.x_axis = typed_direction(typed); });
  options.read("axes-origin", [&](const std::string& typed) {
    const Vec3 origin = typed_point(typed, 2, kLength, units);
    request.reference_origin = {origin.x, origin.y};
  });
  options.read("axes-angle", [&](const std::string& typed) {
    request.reference_angle = Expression(typed).evaluate_as(kAngle, units);
  });
  return request;
}

// None without a load.
std::vector<StressRequest> stress_requests(const Options& options, const Units& units) {
  if (!options.has("axial") && !options.has("shear") && !options.has("moment") && !options.has("torque")) {
    if (!options.has("stress-at") && !options.has("stress-field")) return {};
    throw Refusal("usage", "stresses need a load: give --axial, --shear, --moment or --torque");
  }
  const auto pair = [&units](const std::string& typed, const Dimension& dimension) {
    const Vec3 vector = typed_point(typed, 2, dimension, units);
    return Vec2{vector.x, vector.y};
  };
  StressRequest request;
  SectionLoads& loads = request.loads;
  options.read("axial", [&](const std::string& typed) { loads.axial = Expression(typed).evaluate_as(kForce, units); });
  options.read("shear", [&](const std::string& typed) { loads.shear = pair(typed, kForce); });
  options.read("moment", [&](const std::string& typed) { loads.moment = pair(typed, kForce * kLength); });
  options.read("torque", [&](const std::string& typed) {
    loads.torque = Expression(typed).evaluate_as(kForce * kLength, units);
  });
  options.read("stress-at", [&](const std::string& typed) {
    // A host may give the coordinates one by one.
    std::vector<std::string> points = options.all("stress-at");
    if (points.size() == 2 && split(typed, ',').size() == 2) points = {typed};
    for (const std::string& place : points) request.points.push_back(pair(place, kLength));
  });
  request.field = options.has("stress-field");
  return {request};
}

RevolveRequest revolve_request(const Options& options, const Units& units) {
  if (!options.has("axis")) throw Refusal("usage", "give the axis of revolution: --axis x, y or X,Y:DX,DY");
  for (const char* pick : {"face", "near", "plane", "part", "x-axis"}) {
    options.exclude(pick, "edge");
    options.exclude(pick, "as-curve");
  }
  RevolveRequest request;
  request.section = section_request(options, units);
  request.edges = numbers_of(options, "edge");
  request.as_curve = options.has("as-curve");
  options.read("axis", [&](const std::string& typed) { request.axis = axis(typed, units); });
  options.read("angle", [&](const std::string& typed) {
    request.angle = checked_turn(Expression(typed).evaluate_as(kAngle, units));
  });
  return request;
}

MassRequest mass_request(const Options& options, const Units& units) {
  options.exclude("density", "material");
  MassRequest request;
  request.parts = options.all("part");
  options.read("density", [&](const std::string& typed) {
    request.material = Material{"", positive(typed, kDensity, units)};
  });
  options.read("material", [&](const std::string& typed) { request.material = material_named(typed); });
  options.read("materials", [&](const std::string& typed) { request.assignments = read_assignments(typed, units); });
  options.read("about", [&](const std::string& typed) { request.about = typed_point(typed, 3, kLength, units); });
  options.read("thickness", [&](const std::string& typed) { request.thickness = positive(typed, kLength, units); });
  return request;
}

}  // namespace

std::span<const CommandSpec> commands() {
  static const std::vector<CommandSpec> specs = declare_commands();
  return specs;
}

Study to_study(const Command& command) {
  const Options options(command);
  Study study;
  study.model = {command.file, std::nullopt, options.all("layer"), command.model};
  study.timing = options.has("timing");
  options.read("units", [&](const std::string& typed) { study.units.length = unit_of(typed, kLength); });
  options.read("force-units", [&](const std::string& typed) { study.units.force = unit_of(typed, kForce); });
  options.read("mass-units", [&](const std::string& typed) { study.units.mass = unit_of(typed, kMass); });
  options.read("threads", [&](const std::string& typed) { study.threads = whole_number(typed); });
  options.read("input-units", [&](const std::string& typed) {
    if (command.model) throw Refusal("usage", "it applies to files; a host's shapes are in mm");
    study.model.unit = unit_of(typed, kLength);
  });
  options.read("tolerance", [&](const std::string& typed) {
    study.tolerance = positive(typed, kNumber, {});
    if (study.tolerance >= 1) throw Refusal("bad-value", "it is relative, and must be less than 1");
  });

  study.info = command.name == "info";
  study.info_edges = options.has("edges");
  if (command.name == "section") study.sections.push_back(section_request(options, study.units));
  if (command.name == "section") study.stresses = stress_requests(options, study.units);
  if (command.name == "mass") study.masses.push_back(mass_request(options, study.units));
  if (command.name == "curve") study.curves.push_back({{}, std::nullopt, {}, numbers_of(options, "edge")});
  if (command.name == "revolve") study.revolves.push_back(revolve_request(options, study.units));
  if (command.name == "surface") study.surfaces.push_back({{}, face_choice(options, study.units)});
  return study;
}

Job prepare(const Command& command) {
  Study study = to_study(command);
  if (command.name != "run") {
    return [study = std::move(study)](const std::string& file, const Progress& progress) mutable {
      study.model.file = file;
      return evaluate(study, progress);
    };
  }
  if (command.model) throw Refusal("usage", "a study is a file, and names its own model");
  const Options options(command);
  RunOptions run{options.all("set"), {}, {}, {}, study.model.unit, study.tolerance, study.threads, study.timing};
  if (options.has("force-units")) run.force_unit = study.units.force;
  if (options.has("units")) run.length_unit = study.units.length;
  if (options.has("mass-units")) run.mass_unit = study.units.mass;
  return [run](const std::string& file, const Progress& progress) { return run_study(file, run, progress); };
}

}  // namespace guldin
