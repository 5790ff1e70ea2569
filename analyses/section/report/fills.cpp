#include "analyses/section/report/fills.hpp"

#include <fmt/core.h>

#include "report/numbers.hpp"

namespace guldin {

std::vector<SectionFill> fills_of(const SectionResult& section) {
  // Each differs from the next in grey too.
  constexpr std::array<Colour, 8> kFills{0xa9c6e0, 0xd9a05b, 0xf3eab0, 0x6fae8f,
                                         0xe8bcc4, 0xa884a8, 0xd5e3b5, 0xc9786a};
  std::vector<SectionFill> fills;
  const auto add = [&](std::string name, const Region& region) {
    fills.push_back({std::move(name), &region, kFills[fills.size() % kFills.size()]});
  };
  for (std::size_t i = 0; i < section.materials.size(); ++i) {
    const SectionMaterial& material = section.materials[i];
    add(fmt::format("{}, n = {}", material.name, rounded_text(material.modular_ratio, 4)),
        section.section.zones[i].region);
  }
  for (const SectionShape::PartRegion& part : section.parts) add(part.name, part.region);
  return fills;
}

}  // namespace guldin
