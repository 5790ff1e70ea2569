#include "statics/structure.hpp"

#include "core/diagnostics.hpp"

namespace guldin {

Mat3 member_axes(const Structure& structure, const Member& member) {
  const Vec3 z = unit(structure.points[member.points.back()].at - structure.points[member.points.front()].at);
  const auto across = [&](const Vec3& v) { return v - dot(v, z) * z; };
  Vec3 y = across(member.up ? unit(*member.up) : (structure.plane ? Vec3{0, 1, 0} : Vec3{0, 0, 1}));
  constexpr double kUpright = 1.000001e-3;  // the sine of the tilt; a thousandth itself counts, despite round-off
  if (norm(y) < (member.up ? 1e-9 : kUpright)) {
    if (member.up) throw Refusal("bad-value", "the 'up' of member " + member.name + " lies along the member");
    y = structure.plane ? Vec3{-z.y, z.x, 0} : across({0, 1, 0});
  }
  y = unit(across(unit(y)));
  return {{cross(y, z), y, z}};
}

}  // namespace guldin
