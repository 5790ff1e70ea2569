// Damaged copies of sound files. GULDIN_DAMAGED_COPIES sets how many of each, for a longer run.
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepTools.hxx>
#include <IGESControl_Writer.hxx>
#include <algorithm>
#include <cstdlib>
#include <random>
#include <sstream>

#include "geometry/kernel/patches.hpp"
#include "geometry/model/write_step.hpp"
#include "geometry/read/assembly.hpp"
#include "geometry/read/shells.hpp"
#include "properties/solid/body.hpp"
#include "properties/solid/extent.hpp"
#include "tests/geometry/step_samples.hpp"

using namespace guldin;
using namespace guldin::test;

namespace {

// None if the file is refused.
std::optional<Moments> volume_of(const std::string& path) {
  try {
    const Model model = read_model(path);
    std::vector<Moments> volumes;
    for (const Instance& instance : model.instances) {
      const Part& part = model.parts[instance.part];
      if (!part.opening.empty()) return {};
      const auto add = [&](const BodyIntegrals& body) { volumes.push_back(body.volume.placed(instance.placement, 3)); };
      if (part.mesh()) add(integrate_solid(*part.mesh(), box_of(*part.mesh())));
      for (const Shape& solid : part.solids()) {
        const Boundary boundary = patches_of(solid);
        add(integrate_solid(boundary, box_of(boundary), 1e-9));
      }
    }
    return volumes.empty() ? std::nullopt : std::optional(sum(volumes));
  } catch (const Refusal&) {
    return {};
  }
}

// Whether a number, a reference or a flag has only become another, so that the copy may be a valid other model.
bool is_other_value(const std::string& sound, const std::string& copy, std::size_t at) {
  const auto both_in = [&](std::string_view set) {
    return set.find(sound[at]) != std::string_view::npos && set.find(copy[at]) != std::string_view::npos;
  };
  return sound.size() == copy.size() && (both_in("0123456789+-.EeDd \t\r\n") || both_in("TFtf"));
}

void check_copies(const std::string& name, const std::string& sound) {
  const char* const wanted = std::getenv("GULDIN_DAMAGED_COPIES");  // NOLINT(concurrency-mt-unsafe)
  const int copies = wanted == nullptr ? 60 : std::stoi(wanted);
  const Scratch scratch;
  const Moments right = volume_of(scratch.write(name, sound)).value();
  const double size = std::sqrt(trace(right.second) / right.amount);
  std::mt19937 random(14);
  std::array<int, 3> counts{};  // sound, refused, other
  for (int i = 0; i < copies; ++i) {
    std::string copy = sound;
    const std::size_t at = random() % sound.size();
    if (i % 20 == 0) {
      copy.resize(at);
    } else if (i % 20 == 1) {
      std::fill_n(&copy[at], std::min<std::size_t>(1U << (1 + random() % 9), sound.size() - at), '\0');
    } else {
      copy[at] = static_cast<char>(i % 2 == 0 ? random() % 256 : sound[random() % sound.size()]);
    }
    const std::string around = copy.substr(at - std::min<std::size_t>(at, 40), 60);
    INFO(name, ", copy ", i, ", byte ", at, ": ", around);
    const std::optional<Moments> got = volume_of(scratch.write(name, copy));
    const bool same = got && std::abs(got->amount - right.amount) <= got->uncertainty.amount + 1e-6 * right.amount &&
                      norm(got->centroid - right.centroid) <= got->uncertainty.centroid + 1e-6 * size;
    CHECK((!got || same || is_other_value(sound, copy, at)));
    ++counts.at(same ? 0 : (got ? 2 : 1));
  }
  if (wanted != nullptr) MESSAGE(name, ": ", counts[0], " sound, ", counts[1], " refused, ", counts[2], " other");
}

TopoDS_Shape two_solids() {
  const TopoDS_Shape cone = BRepPrimAPI_MakeCone(3, 1, 4).Shape();
  return compound_of({placed_shape(cone, {Mat3::identity(), {10, 0, 0}}), BRepPrimAPI_MakeBox(2, 3, 5).Shape()});
}

}  // namespace

TEST_CASE("a damaged copy of a STEP assembly gives the sound result, a refusal, or a valid other model") {
  check_copies("assembly.step",
               step_file(kPart + product(200, "Pair", "#10") + product(300, "Top", "#10,#501") +
                         occurrence(400, "a", 200, 100, kTurn) + occurrence(410, "b", 200, 100, kMirror) +
                         occurrence(420, "c", 300, 200, kTurn) +
                         "#500=REPRESENTATION_MAP(#6,#104);#501=MAPPED_ITEM('',#500,#6);"));
  check_copies("tessellated.step", step_file(kTessellatedWedge + product(100, "Scan", "#82") +
                                             product(200, "Top", "#10") + occurrence(400, "a", 200, 100, kTurn)));
}

TEST_CASE("a damaged copy of the kernel's STEP gives the sound result, a refusal, or a valid other model") {
  check_copies("solids.step", step_text(model_of(Shape(two_solids()), "solids")));
}

TEST_CASE("a damaged copy of a BREP file gives the sound result, a refusal, or a valid other model") {
  std::ostringstream text;
  BRepTools::Write(two_solids(), text);
  check_copies("solids.brep", text.str());
}

TEST_CASE("a damaged copy of an IGES file gives the sound result, a refusal, or a valid other model") {
  for (const int as_solids : {0, 1}) {
    const Scratch scratch;
    IGESControl_Writer writer("MM", as_solids);
    writer.AddShape(two_solids());
    REQUIRE(writer.Write(scratch.path("sound.igs").c_str()));
    check_copies(as_solids == 1 ? "solids.igs" : "faces.igs", read_file(scratch.path("sound.igs")));
  }
}

TEST_CASE("comment lines after an IGES entity's parameters change nothing") {
  const Scratch scratch;
  IGESControl_Writer writer("MM", 0);
  writer.AddShape(BRepPrimAPI_MakeBox(2, 3, 5).Shape());
  REQUIRE(writer.Write(scratch.path("plain.igs").c_str()));
  std::istringstream lines(read_file(scratch.path("plain.igs")));
  std::string text;
  for (std::string line; std::getline(lines, line);) {
    text += line + "\n";
    if (line[72] == 'P' && contains(line, ";")) text += fmt::format("{:64}{}\n", "checked, twice; 3H", line.substr(64));
  }
  CHECK(volume_of(scratch.write("commented.igs", text)).value().amount == near(30, 1e-9));
}
