#include "analyses/section/result.hpp"

#include <functional>

#include "analyses/section/material_figures.hpp"
#include "study/results/common_fields.hpp"

namespace guldin {
namespace {

auto warping(double WarpingProperties::*property) {
  return [property](const TorsionValues& torsion) { return torsion.warping.*property; };
}

const ResultFields<SectionMaterial>& material_fields() {
  using M = SectionMaterial;
  static const auto fields = ResultFields<M>()
                                 .add(described("name", "the material"), &M::name)
                                 .add({"area", "", kArea, "its area"}, &M::area)
                                 .add(described("modular_ratio", "n, its modulus over the first's"), &M::modular_ratio)
                                 .include(yield_fields(), &M::yield);
  return fields;
}

const ResultFields<OutlineProperties>& outline_fields() {
  using O = OutlineProperties;
  static const auto fields =
      ResultFields<O>()
          .group("Outside")
          .add({"outer_perimeter", "Po", kLength, "perimeter without the holes"}, &O::outer_perimeter)
          .add({"circumscribed_diameter", "D", kLength, "diameter of the least circle round it"},
               [](const O& outline) { return 2 * outline.radius; })
          .add(with_sign({"circumscribed_x", "xD", kLength, "x of that circle's centre"}),
               [](const O& outline) { return outline.centre.x; })
          .add(with_sign({"circumscribed_y", "yD", kLength, "y of that circle's centre"}),
               [](const O& outline) { return outline.centre.y; });
  return fields;
}

const ResultFields<SectionResult>& error_fields() {
  static const auto of_torsion = ResultFields<TorsionValues>().include(torsion_error_fields(), &TorsionValues::error);
  static const auto fields = ResultFields<SectionResult>()
                                 .include(area_error_fields(), &SectionResult::properties)
                                 .include(of_torsion, &SectionResult::torsion_values);
  return fields;
}

}  // namespace

std::optional<TorsionValues> SectionResult::torsion_values() const {
  if (!has_torsion_results) return std::nullopt;
  TorsionValues values;
  if (!torsion) return values;
  if (torsion->warping) {
    values.warping = *torsion->warping;
    values.error = torsion->error;
  }
  values.j = torsion->j;
  values.wt = torsion->wt;
  values.error.j = torsion->error.j;
  values.error.wt = torsion->error.wt;
  values.sharp_corners = torsion->sharp_corners;
  if (!torsion->sharp_corners.empty()) values.averaging_length = torsion->averaging_length;
  return values;
}

const ResultFields<TorsionValues>& torsion_fields() {
  using T = TorsionValues;
  using W = WarpingProperties;
  static const auto fields =
      ResultFields<T>()
          .group("Torsion and shear")
          .add({"j", "J", kAreaMoment, "torsion constant"}, &T::j)
          .add({"wt", "Wt", kVolume, "torque over the peak shear stress"}, &T::wt)
          .add({"cw", "Cw", power(kLength, 6), "warping constant"}, warping(&W::cw))
          .add(with_sign({"scx", "xs", kLength, "x of the shear centre"}),
               [](const T& torsion) { return torsion.warping.shear_centre.x; })
          .add(with_sign({"scy", "ys", kLength, "y of the shear centre"}),
               [](const T& torsion) { return torsion.warping.shear_centre.y; })
          .add({"asx", "As,x", kArea, "shear area along x"}, warping(&W::asx))
          .add({"asy", "As,y", kArea, "shear area along y"}, warping(&W::asy))
          .add(with_sign({"beta_x", "βx", kLength, "monosymmetry constant for bending about x"}), warping(&W::beta_x))
          .add(with_sign({"beta_y", "βy", kLength, "monosymmetry constant for bending about y"}), warping(&W::beta_y))
          .group({})
          .add(described("sharp_corners", "a list of the inner corners that have no radius"), point_fields(),
               &T::sharp_corners)
          .add({"averaging_length", "", kLength,
                "with such corners, the length of boundary over which the stress is averaged there"},
               &T::averaging_length);
  return fields;
}

const ResultFields<TorsionErrors>& torsion_error_fields() {
  using E = TorsionErrors;
  static const auto fields =
      ResultFields<E>()
          .add(relative_error("j", "of the torsion constant"), &E::j)
          .add(relative_error("wt", "of Wt"), &E::wt)
          .add(relative_error("cw", "of the warping constant"), &E::cw)
          .add(relative_error("shear_centre", "of the shear centre, over the polar radius of gyration"),
               &E::shear_centre)
          .add(relative_error("shear_areas", "of the worse shear area"), &E::shear_areas);
  return fields;
}

const ResultFields<SectionResult>& section_fields() {
  using R = SectionResult;
  static const auto fields =
      ResultFields<R>()
          .include(centroidal_fields(), &R::properties)
          .include(torsion_fields(), &R::torsion_values)
          .include(material_figure_fields(), material_figures_of)
          .include(outline_fields(), &R::outline)
          .include(reference_axes_fields(), std::identity())
          .add(described("source", "what was measured, in words"), [](const R& result) { return result.shape.source; })
          .add(
              described("materials", "a list, if the section has several"), material_fields(),
              [](const R& result) { return result.materials.empty() ? std::nullopt : std::optional(result.materials); })
          .add(errors_spec(), error_fields(), std::identity());
  return fields;
}

}  // namespace guldin
