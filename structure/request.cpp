#include "structure/request.hpp"
#include "study/read/entry.hpp"

namespace guldin {

void RestraintRequest::direct(const Vec3& direction) {
  const Vec3 first = unit(cross(std::abs(direction.z) < 0.9 ? Vec3{0, 0, 1} : Vec3{1, 0, 0}, direction));
  const std::vector<Vec3> across{first, cross(direction, first)};
  if (contact) contact->normal = direction;
  if (type == "roller") forces = {direction};
  if (type == "guide") forces = across;
  if (type == "hinge") moments = across;
}

StructureRequest* structure_of(const Study& study) {
  const auto* request = study.requests.find<std::shared_ptr<StructureRequest>>("statics");
  if (request == nullptr && study.task_of("statics") != nullptr) throw AwaitedResult{"statics"};
  return request != nullptr ? request->get() : nullptr;
}

}  // namespace guldin
