#include "analyses/section/zones.hpp"

namespace guldin {

std::vector<Yield> yields_of(const SectionShape& shape) {
  if (shape.zones.empty()) return {yield_of(shape.material.value_or(Material{}), shape.whole, shape.thickest_plate)};
  std::vector<Yield> yields;
  yields.reserve(shape.zones.size());
  for (const SectionShape::Zone& zone : shape.zones) {
    yields.push_back(yield_of(zone.material, zone.region, zone.thickest_plate));
  }
  return yields;
}

std::string why_unknown(std::span<const Yield> yields) {
  std::string reasons;
  for (const Yield& yield : yields) {
    if (!yield.stress) reasons += (reasons.empty() ? "" : "; ") + yield.why_unknown;
  }
  return reasons;
}

Section zoned_section(const SectionShape& shape, std::span<const Yield> yields) {
  Section section{shape.whole};
  for (std::size_t i = 0; i < shape.zones.size(); ++i) {
    const Material& material = shape.zones[i].material;
    const double ratio = material.e.value_or(1) / shape.zones.front().material.e.value_or(1);
    section.zones.push_back({shape.zones[i].region, ratio, material.poisson, yields[i].stress});
  }
  return section;
}

Section mapped(Section section, const Affine2& map) {
  section.whole = mapped(section.whole, map);
  for (Zone& zone : section.zones) zone.region = mapped(zone.region, map);
  return section;
}

}  // namespace guldin
