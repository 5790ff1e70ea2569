// Between Open CASCADE's points and ours. For this folder's sources and the tests only.
#pragma once

#include <gp_Dir.hxx>
#include <gp_Pnt.hxx>
#include <gp_Trsf.hxx>

#include "core/vector.hpp"

namespace guldin {

inline Vec3 to_vec(const gp_XYZ& p) { return {p.X(), p.Y(), p.Z()}; }
inline Vec3 to_vec(const gp_Pnt& p) { return to_vec(p.XYZ()); }
inline Vec3 to_vec(const gp_Vec& v) { return to_vec(v.XYZ()); }
inline Vec3 to_vec(const gp_Dir& d) { return to_vec(d.XYZ()); }
inline gp_Pnt to_pnt(const Vec3& p) { return {p.x, p.y, p.z}; }
inline gp_Dir to_dir(const Vec3& d) { return {d.x, d.y, d.z}; }

inline Placement to_placement(const gp_Trsf& motion) {
  const gp_Mat linear = motion.VectorialPart();
  return {{{to_vec(linear.Row(1)), to_vec(linear.Row(2)), to_vec(linear.Row(3))}}, to_vec(motion.TranslationPart())};
}

}  // namespace guldin
