#include "geometry/section/section_of.hpp"

#include <fmt/core.h>

#include <Standard_Failure.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Shape.hxx>
#include <numeric>
#include <set>

#include "geometry/kernel/versions.hpp"
#include "geometry/section/part_slicers.hpp"
#include "geometry/section/sources.hpp"

namespace guldin {
namespace {

std::size_t instance_of(const Model& model, const PickedFace& face) {
  for (std::size_t i = 0; i < model.instances.size(); ++i) {
    if (!model.instances[i].shape) continue;
    for (TopExp_Explorer it(model.instances[i].shape.occt(), TopAbs_FACE); it.More(); it.Next()) {
      if (it.Current().IsSame(face.shape.occt())) return i;
    }
  }
  throw Refusal("no-face", fmt::format("face {} belongs to no part, so its material is unknown", face.number));
}

PlaneSection section_of_picks(const Model& model, const SectionChoice& choice, Warnings& warnings) {
  std::vector<PlacedFace> faces;
  std::set<int> taken;
  std::string numbers;
  for (const FacePick& pick : choice.faces) {
    const PickedFace picked = pick_face(model, pick);
    if (!taken.insert(picked.number).second) continue;
    faces.push_back({picked.shape,
                     {},
                     fmt::format("face {}", picked.number),
                     choice.zone_of.empty() ? 0 : instance_of(model, picked)});
    numbers += fmt::format("{}{}", numbers.empty() ? "" : ", ", picked.number);
  }
  PlaneSection section = section_of_faces(faces, choice, warnings);
  section.source = (faces.size() == 1 ? "face " : "faces ") + numbers;
  return section;
}

PlaneSection section_as_chosen(const Model& model, const SectionChoice& choice, Warnings& warnings) {
  if (choice.plane && !choice.faces.empty())
    throw Refusal("usage", "choose a section by faces or by a plane, not both");
  if (!choice.faces.empty()) return section_of_picks(model, choice, warnings);
  if (choice.plane) {
    if (!(norm(choice.plane->normal) > 0)) throw Refusal("usage", "the plane's normal has no length");
    return section_of_cut(model, {choice.plane->origin, unit(choice.plane->normal)}, choice, warnings);
  }
  std::vector<PlacedFace> sheets;
  for (const std::size_t i : choice.instances) {
    const Part& part = model.parts[model.instances[i].part];
    if (part.mesh() || !part.solids().empty()) return section_of_prism(model, choice, warnings);
    for (PlacedFace& face : sheets_of(model, i)) sheets.push_back(std::move(face));
  }
  if (sheets.empty()) throw Refusal("no-face", "the model has no faces and no solids, so it has no section");
  try {
    return section_of_faces(sheets, choice, warnings);
  } catch (const Refusal& refusal) {
    if (sheets.size() == 1 || (refusal.code() != "not-planar" && refusal.code() != "not-coplanar")) throw;
    const std::string& opening = model.parts[model.instances[choice.instances.front()].part].opening;
    throw Refusal(refusal.code(),
                  fmt::format("the {} faces are not all planar and in one plane, and enclose no solid{}; pick a flat "
                              "face with --face or --near, or use 'guldin surface' for their area",
                              sheets.size(), opening.empty() ? "" : " (the shell is open: " + opening + ")"));
  }
}

}  // namespace

PlaneSection section_of(const Model& model, const SectionChoice& choice, Warnings& warnings) {
  SectionChoice explicit_choice = choice;
  if (choice.instances.empty()) {
    explicit_choice.instances.resize(model.instances.size());
    std::iota(explicit_choice.instances.begin(), explicit_choice.instances.end(), 0);
  }
  try {
    std::optional<PartSlicers> own;
    if (choice.slicers == nullptr && choice.faces.empty()) explicit_choice.slicers = &own.emplace(model);
    return section_as_chosen(model, explicit_choice, warnings);
  } catch (const Refusal& refusal) {
    throw refusal.located({model.file});
  } catch (const Standard_Failure& failure) {
    throw Refusal("section-failed",
                  fmt::format("Open CASCADE could not make this section ({}); move the plane slightly, choose "
                              "another face, or repair the model",
                              failure_text(failure)),
                  {model.file});
  }
}

}  // namespace guldin
