#include "structure/request.hpp"

#include <utility>

#include "structure/keys.hpp"
#include "study/read/entry.hpp"

namespace guldin {

void RestraintRequest::direct(const Vec3& direction) {
  const Vec3 first = unit(cross(std::abs(direction.z) < 0.9 ? Vec3{0, 0, 1} : Vec3{1, 0, 0}, direction));
  const std::vector<Vec3> across{first, cross(direction, first)};
  if (contact) contact->normal = direction;
  if (type == "roller") forces = {direction};
  if (type == "guide" || type == "cylindrical" || type == "slider") forces = across;
  if (type == "hinge" || type == "cylindrical") moments = across;
}

void set_structure(Study& study, std::shared_ptr<const StructureRequest> structure) {
  study.requests.add("structure", std::move(structure));
}

void add_needs(const StructureRequest& request, const Study& study, Task& task) {
  const auto is_beam = [](const MemberRequest& member) { return member.kind == Member::Kind::beam; };
  const bool can_twist = !request.plane && std::ranges::any_of(request.members, is_beam);
  for (const MemberProperties& properties : request.member_properties) {
    task.uses(properties.material);
    const std::string section = "section." + properties.section;
    if (study.task_of(section) == nullptr) continue;
    task.reads.push_back(section);
    if (can_twist) task.reads.push_back(section + ".j");
  }
  for (const BodyRequest& body : request.bodies) {
    if (!body.parts) continue;
    task.sources = {Source{}};
    task.uses(body.parts->material);
    task.uses(body.parts->assignments);
  }
}

std::shared_ptr<const StructureRequest> structure_of(const Study& study) {
  if (const auto* kept = study.requests.find<std::shared_ptr<const StructureRequest>>("structure")) return *kept;
  // The task that solves the structure is there, but could not read it yet.
  if (const Task* waiting = study.task_of(member_table().table)) throw AwaitedResult{waiting->path};
  return nullptr;
}

}  // namespace guldin
