#include "analyses/liquid/result.hpp"

namespace guldin {

const ResultFields<LiquidResult>& liquid_fields() {
  using R = LiquidResult;
  static const auto rows = ResultFields<GaugeRow>()
                               .add({"level", "h", kLength, "a level"}, &GaugeRow::level)
                               .add({"volume", "V", kVolume, "the volume below it"}, &GaugeRow::volume);
  const auto centre = [](int axis) { return [axis](const R& liquid) { return liquid.volume.centroid[axis]; }; };
  static const auto fields =
      ResultFields<R>()
          .group("The liquid")
          .add({"volume", "V", kVolume, "volume"}, [](const R& liquid) { return liquid.volume.amount; })
          .add({"mass", "m", kMass, "mass"}, &R::mass)
          .add({"capacity", "Vmax", kVolume, "volume of the full vessel"}, &R::capacity)
          .add({"level", "h", kLength, "height of the surface over the origin"}, &R::level)
          .add({"depth", "d", kLength, "height of the surface over the lowest point"}, &R::depth)
          .add({"cx", "cx", kLength, "x of the centre of mass"}, centre(0))
          .add({"cy", "cy", kLength, "y of the centre of mass"}, centre(1))
          .add({"cz", "cz", kLength, "z of the centre of mass"}, centre(2))
          .group({})
          .add(described("open", "whether the vessel has a rim or an outlet to run over"), &R::open)
          .add(described("table", "a list of 21 even steps, from empty to full"), rows, &R::table);
  return fields;
}

}  // namespace guldin
