// Options are spelt out as a command's, so that they are checked and understood in one place.
#include <fmt/core.h>

#include <cmath>
#include "library/include/guldin/properties.hpp"

#include "library/call.hpp"

namespace guldin::api {
namespace {

// With the digits that give the same double back.
std::string typed(double number) {
  if (!std::isfinite(number)) throw Error("bad-value", fmt::format("an option holds {}, which is no number", number));
  return fmt::format("{}", number);
}

std::string typed(const gp_XYZ& v) { return typed(v.X()) + ',' + typed(v.Y()) + ',' + typed(v.Z()); }
std::string typed(const gp_Ax1& axis) { return typed(axis.Location().XYZ()) + ':' + typed(axis.Direction().XYZ()); }

Vector array_at(const Value& value, const std::string& path) {
  return {value.number(path + ".0"), value.number(path + ".1"), value.number(path + ".2")};
}

Matrix matrix_at(const Value& value, const std::string& path) {
  return {array_at(value, path + ".0"), array_at(value, path + ".1"), array_at(value, path + ".2")};
}

std::vector<Warning> warnings_of(const Results& results) {
  std::vector<Warning> warnings;
  for (const auto& warning : results.warnings.list()) warnings.push_back({warning.code(), warning.message});
  return warnings;
}

// A member has the name of its result.
#define GULDIN_TAKE(member) found.member = value.number(#member)

SectionProperties section_from(const Value& value) {
  SectionProperties found;
  found.frame = {array_at(value, "frame.origin"), array_at(value, "frame.x"), array_at(value, "frame.y"),
                 array_at(value, "frame.normal")};
  found.centroid = array_at(value, "centroid");
  found.angle = value.number("angle") * (180 / kPi);
  GULDIN_TAKE(area), GULDIN_TAKE(perimeter), GULDIN_TAKE(width), GULDIN_TAKE(height), GULDIN_TAKE(cx), GULDIN_TAKE(cy);
  GULDIN_TAKE(ixx), GULDIN_TAKE(iyy), GULDIN_TAKE(ixy), GULDIN_TAKE(ip), GULDIN_TAKE(i1), GULDIN_TAKE(i2);
  GULDIN_TAKE(rx), GULDIN_TAKE(ry), GULDIN_TAKE(r1), GULDIN_TAKE(r2);
  GULDIN_TAKE(wel_x_top), GULDIN_TAKE(wel_x_bottom), GULDIN_TAKE(wel_y_right), GULDIN_TAKE(wel_y_left);
  GULDIN_TAKE(wel_1), GULDIN_TAKE(wel_2);
  GULDIN_TAKE(wpl_x), GULDIN_TAKE(wpl_y), GULDIN_TAKE(wpl_1), GULDIN_TAKE(wpl_2);
  GULDIN_TAKE(pna_x), GULDIN_TAKE(pna_y);
  GULDIN_TAKE(j), GULDIN_TAKE(wt), GULDIN_TAKE(cw);
  GULDIN_TAKE(scx), GULDIN_TAKE(scy), GULDIN_TAKE(asx), GULDIN_TAKE(asy);
  GULDIN_TAKE(error.area), GULDIN_TAKE(error.perimeter), GULDIN_TAKE(error.centroid);
  GULDIN_TAKE(error.ixx), GULDIN_TAKE(error.iyy), GULDIN_TAKE(error.ixy), GULDIN_TAKE(error.ip);
  GULDIN_TAKE(error.i1), GULDIN_TAKE(error.i2), GULDIN_TAKE(error.wel), GULDIN_TAKE(error.wpl), GULDIN_TAKE(error.pna);
  GULDIN_TAKE(error.j), GULDIN_TAKE(error.wt), GULDIN_TAKE(error.cw);
  GULDIN_TAKE(error.shear_centre), GULDIN_TAKE(error.shear_areas);
  return found;
}

MassProperties mass_from(const Value& value) {
  MassProperties found;
  found.tensor = matrix_at(value, "tensor");
  found.axes = matrix_at(value, "axes");
  found.tensor_o = matrix_at(value, "tensor_o");
  GULDIN_TAKE(mass), GULDIN_TAKE(volume), GULDIN_TAKE(surface_area), GULDIN_TAKE(cx), GULDIN_TAKE(cy), GULDIN_TAKE(cz);
  GULDIN_TAKE(ixx), GULDIN_TAKE(iyy), GULDIN_TAKE(izz), GULDIN_TAKE(ixy), GULDIN_TAKE(ixz), GULDIN_TAKE(iyz);
  GULDIN_TAKE(i1), GULDIN_TAKE(i2), GULDIN_TAKE(i3), GULDIN_TAKE(i_axis);
  GULDIN_TAKE(ixx_v), GULDIN_TAKE(iyy_v), GULDIN_TAKE(izz_v);
  GULDIN_TAKE(ixy_v), GULDIN_TAKE(ixz_v), GULDIN_TAKE(iyz_v);
  GULDIN_TAKE(error.mass), GULDIN_TAKE(error.volume), GULDIN_TAKE(error.surface_area), GULDIN_TAKE(error.centroid);
  GULDIN_TAKE(error.ixx), GULDIN_TAKE(error.iyy), GULDIN_TAKE(error.izz);
  GULDIN_TAKE(error.ixy), GULDIN_TAKE(error.ixz), GULDIN_TAKE(error.iyz);
  GULDIN_TAKE(error.i1), GULDIN_TAKE(error.i2), GULDIN_TAKE(error.i3);
  return found;
}

#undef GULDIN_TAKE

}  // namespace

SectionProperties section_properties(const TopoDS_Shape& shape, const SectionOptions& options) {
  Command command;
  command.name = "section";
  if (options.plane) command.options["plane"] = {typed(options.plane->Axis())};
  if (options.x_axis) command.options["x-axis"] = {typed(options.x_axis->XYZ())};
  if (!options.torsion) command.options["no-torsion"] = {};
  if (options.poisson) command.options["poisson"] = {typed(*options.poisson)};
  if (options.tolerance) command.options["tolerance"] = {typed(*options.tolerance)};
  Results results = call_on(shape, std::move(command));
  SectionProperties section = section_from(results.values["section"]);
  section.warnings = warnings_of(results);
  return section;
}

MassProperties mass_properties(const TopoDS_Shape& shape, const MassOptions& options) {
  Command command;
  command.name = "mass";
  if (options.density) command.options["density"] = {typed(*options.density) + " kg/m^3"};
  if (!options.material.empty()) command.options["material"] = {options.material};
  if (options.thickness) command.options["thickness"] = {typed(*options.thickness)};
  if (options.about) command.options["about"] = {typed(options.about->XYZ())};
  if (options.axis) command.options["axis"] = {typed(*options.axis)};
  if (options.tolerance) command.options["tolerance"] = {typed(*options.tolerance)};
  Results results = call_on(shape, std::move(command));
  MassProperties mass = mass_from(results.values["mass"]);
  mass.warnings = warnings_of(results);
  return mass;
}

}  // namespace guldin::api
