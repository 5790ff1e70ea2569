#include "statics/structure.hpp"

#include "core/diagnostics.hpp"

namespace guldin {

Mat3 member_axes(const Structure& structure, const Member& member) {
  const Vec3 z = unit(structure.points[member.points.back()].at - structure.points[member.points.front()].at);
  const auto across = [&](const Vec3& v) { return v - dot(v, z) * z; };
  Vec3 y = across(member.up ? unit(*member.up) : (structure.plane ? Vec3{0, 1, 0} : Vec3{0, 0, 1}));
  if (norm(y) < 1e-9) {
    if (member.up) throw Refusal("bad-value", "the `up` of member " + member.name + " lies along the member");
    y = structure.plane ? Vec3{-z.y, z.x, 0} : across({0, 1, 0});
  }
  y = unit(across(unit(y)));
  return {{cross(y, z), y, z}};
}

}  // namespace guldin
