// Options are spelt out as a command's, so that they are checked and understood in one place.
#include "library/include/guldin/properties.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "analyses/mass/result.hpp"
#include "analyses/section/result.hpp"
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

Vector array_of(const Vec3& v) { return {v.x, v.y, v.z}; }
Matrix array_of(const Mat3& m) { return {array_of(m[0]), array_of(m[1]), array_of(m[2])}; }

std::vector<Warning> warnings_of(const Results& results) {
  std::vector<Warning> warnings;
  for (const auto& warning : results.warnings.list()) warnings.push_back({warning.code(), warning.message});
  return warnings;
}

SectionProperties::Errors errors_from(const guldin::SectionProperties& section, const TorsionErrors& torsion) {
  const SectionErrors& error = section.error;
  return {.area = error.area,
          .perimeter = error.perimeter,
          .centroid = error.centroid,
          .ixx = error.ixx,
          .iyy = error.iyy,
          .ixy = error.ixy,
          .ip = error.ip,
          .i1 = error.i1,
          .i2 = error.i2,
          .wel = error.wel,
          .wpl = section.plastic ? error.wpl : kUnknown,
          .pna = section.plastic ? error.pna : kUnknown,
          .j = torsion.j,
          .wt = torsion.wt,
          .cw = torsion.cw,
          .shear_centre = torsion.shear_centre,
          .shear_areas = torsion.shear_areas};
}

SectionProperties section_from(const Results& results) {
  const auto& result = results.structs.at<SectionResult>("section");
  const guldin::SectionProperties& section = result.properties;
  const SecondMoments& central = section.central;
  const PlasticProperties plastic =
      section.plastic.value_or(PlasticProperties{kUnknown, kUnknown, kUnknown, kUnknown, {kUnknown, kUnknown}});
  const TorsionValues torsion = result.torsion_values().value_or(TorsionValues{});
  const Frame& axes = result.axes;
  return {.frame = {array_of(axes.origin), array_of(axes.x), array_of(axes.y), array_of(axes.normal())},
          .area = section.area,
          .perimeter = section.perimeter,
          .width = section.extent.size().x,
          .height = section.extent.size().y,
          .cx = section.centroid.x,
          .cy = section.centroid.y,
          .centroid = array_of(result.centroid()),
          .ixx = central.ixx,
          .iyy = central.iyy,
          .ixy = central.ixy,
          .ip = central.ip,
          .i1 = central.i1,
          .i2 = central.i2,
          .angle = central.angle * (180 / kPi),
          .rx = central.rx,
          .ry = central.ry,
          .r1 = central.r1,
          .r2 = central.r2,
          .wel_x_top = section.wel_x_top,
          .wel_x_bottom = section.wel_x_bottom,
          .wel_y_right = section.wel_y_right,
          .wel_y_left = section.wel_y_left,
          .wel_1 = section.wel_1,
          .wel_2 = section.wel_2,
          .wpl_x = plastic.wpl_x,
          .wpl_y = plastic.wpl_y,
          .wpl_1 = plastic.wpl_1,
          .wpl_2 = plastic.wpl_2,
          .pna_x = plastic.neutral.x,
          .pna_y = plastic.neutral.y,
          .j = torsion.j,
          .wt = torsion.wt,
          .cw = torsion.warping.cw,
          .scx = torsion.warping.shear_centre.x,
          .scy = torsion.warping.shear_centre.y,
          .asx = torsion.warping.asx,
          .asy = torsion.warping.asy,
          .error = errors_from(section, torsion.error),
          .warnings = warnings_of(results)};
}

MassProperties::Errors errors_from(const MassErrors& error) {
  return {.mass = error.mass,
          .volume = error.volume,
          .surface_area = error.surface_area,
          .centroid = error.centroid,
          .ixx = error.moments.x,
          .iyy = error.moments.y,
          .izz = error.moments.z,
          .ixy = error.products,
          .ixz = error.products,
          .iyz = error.products,
          .i1 = error.principal[0],
          .i2 = error.principal[1],
          .i3 = error.principal[2]};
}

MassProperties mass_from(const Results& results) {
  const guldin::MassProperties& total = results.structs.at<MassResult>("mass").total;
  return {.mass = total.mass,
          .volume = total.volume,
          .surface_area = total.surface_area,
          .cx = total.centre.x,
          .cy = total.centre.y,
          .cz = total.centre.z,
          .ixx = total.tensor[0].x,
          .iyy = total.tensor[1].y,
          .izz = total.tensor[2].z,
          .ixy = -total.tensor[0].y,
          .ixz = -total.tensor[0].z,
          .iyz = -total.tensor[1].z,
          .tensor = array_of(total.tensor),
          .i1 = total.principal[0],
          .i2 = total.principal[1],
          .i3 = total.principal[2],
          .axes = total.axes ? array_of(*total.axes) : kUnknownMatrix,
          .tensor_o = array_of(total.reference_tensor),
          .i_axis = total.about_axis ? total.about_axis->moment : kUnknown,
          .error = errors_from(total.error),
          .warnings = warnings_of(results),
          .ixx_v = total.volume_tensor[0].x,
          .iyy_v = total.volume_tensor[1].y,
          .izz_v = total.volume_tensor[2].z,
          .ixy_v = -total.volume_tensor[0].y,
          .ixz_v = -total.volume_tensor[0].z,
          .iyz_v = -total.volume_tensor[1].z};
}

}  // namespace

SectionProperties section_properties(const TopoDS_Shape& shape, const SectionOptions& options) {
  Command command;
  command.name = "section";
  if (options.plane) command.options["plane"] = {typed(options.plane->Axis())};
  if (options.x_axis) command.options["x-axis"] = {typed(options.x_axis->XYZ())};
  if (!options.torsion) command.options["no-torsion"] = {};
  if (options.poisson) command.options["poisson"] = {typed(*options.poisson)};
  if (options.tolerance) command.options["tolerance"] = {typed(*options.tolerance)};
  return section_from(call_on(shape, std::move(command)));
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
  return mass_from(call_on(shape, std::move(command)));
}

}  // namespace guldin::api
