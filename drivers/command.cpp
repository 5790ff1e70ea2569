#include "drivers/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "core/expression.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "drivers/run.hpp"
#include "properties/revolution.hpp"
#include "study/evaluate/evaluate.hpp"
#include "study/inputs/input_store.hpp"
#include "study/read/typed.hpp"

namespace guldin {
namespace {

using enum OptionKind;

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

ShapeChoice face_choice(const Options& options, const Units& units) {
  options.exclude("face", "near");
  ShapeChoice choice;
  choice.numbers = numbers_of(options, "face");
  options.read("near", [&](const std::string& typed) { choice.near = {typed_point(typed, 3, kLength, units)}; });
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
  options.read("materials", [&](const std::string& typed) { request.assignments = read_assignments(typed, units); });
  options.read("poisson", [&](const std::string& typed) {
    const double ratio = Expression(typed).evaluate_as(kNumber, units);
    if (!is_poissons_ratio(ratio)) throw Refusal("bad-value", std::string(kPoissonsRule));
    request.poisson = ratio;
    if (request.material) request.material->poisson = ratio;
  });
  options.read("plane", [&](const std::string& typed) { request.plane = typed_plane(typed, units); });
  options.read("offset", [&](const std::string& typed) {
    if (!request.plane) throw Refusal("usage", "it moves a --plane, and there is none");
    request.plane->origin =
        request.plane->origin + Expression(typed).evaluate_as(kLength, units) * request.plane->normal;
  });
  options.read("x-axis", [&](const std::string& typed) { request.x_axis = typed_direction(typed); });
  options.read("y-axis", [&](const std::string& typed) { request.y_axis = typed_direction(typed); });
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
  for (const char* pick : {"face", "near", "plane", "part", "x-axis", "y-axis"}) {
    options.exclude(pick, "edge");
    options.exclude(pick, "as-curve");
  }
  RevolveRequest request;
  request.section = section_request(options, units);
  request.section.material = Material{};  // only the outline matters, whatever the parts are made of
  request.edges = numbers_of(options, "edge");
  request.as_curve = options.has("as-curve");
  options.read("axis", [&](const std::string& typed) {
    request.axis = axis(typed, units);
    request.axis_in_model = split(typed, ',').size() == 5;  // X,Y,Z:DX,DY,DZ
  });
  options.read("angle", [&](const std::string& typed) {
    request.angle = checked_turn(Expression(typed).evaluate_as(kAngle, units));
  });
  return request;
}

ScanRequest scan_request(const Options& options, const Units& units) {
  if (!options.has("along")) throw Refusal("usage", "give the direction of the scan: --along x, y, z or DX,DY,DZ");
  ScanRequest request;
  request.parts = options.all("part");
  request.torsion = !options.has("no-torsion");
  options.read("along", [&](const std::string& typed) { request.along = typed_line(typed, units); });
  options.read("count", [&](const std::string& typed) {
    request.count = whole_number(typed);
    if (request.count == 0) throw Refusal("bad-value", "a scan has at least one station");
    limits::kScanStations.check(request.count, "the scan");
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
  options.read("about",
               [&](const std::string& typed) { request.reference.origin = typed_point(typed, 3, kLength, units); });
  if (options.has("x-axis") != options.has("y-axis")) throw Refusal("usage", "give both --x-axis and --y-axis");
  options.read("x-axis", [&](const std::string& typed) { request.reference.x = typed_direction(typed); });
  options.read("y-axis", [&](const std::string& typed) {
    request.reference = frame_along(request.reference.origin, request.reference.x, typed_direction(typed));
  });
  options.read("axis", [&](const std::string& typed) { request.axis = typed_line(typed, units); });
  options.read("thickness", [&](const std::string& typed) { request.thickness = positive(typed, kLength, units); });
  return request;
}

}  // namespace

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
  if (command.name == "scan") study.scans.push_back(scan_request(options, study.units));
  if (command.name == "mass") study.masses.push_back(mass_request(options, study.units));
  if (command.name == "curve") study.curves.push_back({{}, std::nullopt, {}, {numbers_of(options, "edge"), {}}});
  if (command.name == "revolve") study.revolves.push_back(revolve_request(options, study.units));
  if (command.name == "surface") study.surfaces.push_back({{}, face_choice(options, study.units)});
  return study;
}

Job prepare(const Command& command, InputStore* store) {
  Study study = to_study(command);
  if (command.name != "run") {
    return [study = std::move(study), store](const std::string& file, const Progress& progress) mutable {
      study.model.file = file;
      return store != nullptr ? store->evaluate(study, progress) : evaluate(study, progress);
    };
  }
  const Options options(command);
  RunOptions run{options.all("set"), {}, {}, {}, study.model.unit, study.tolerance, study.threads, study.timing};
  run.text = command.study;
  run.model = command.model;
  run.store = store;
  if (options.has("force-units")) run.force_unit = study.units.force;
  if (options.has("units")) run.length_unit = study.units.length;
  if (options.has("mass-units")) run.mass_unit = study.units.mass;
  return [run, work = command.draft ? draft_study : run_study](const std::string& file, const Progress& progress) {
    return work(file, run, progress);
  };
}

}  // namespace guldin
