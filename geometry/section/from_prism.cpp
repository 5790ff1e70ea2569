#include <fmt/core.h>

#include "geometry/section/axes.hpp"
#include "geometry/section/prism.hpp"
#include "geometry/section/sources.hpp"

namespace guldin {
namespace {

// Solids side by side that are prisms between the same two planes, in the model's coordinates.
struct Bundle {
  Vec3 direction;
  double low;
  double high;
  double drift;
  std::vector<PlacedFace> cap;  // at the high end; none for a mesh
};

Bundle placed(const Prism& prism, const Model& model, std::size_t instance) {
  const Placement& placement = model.instances[instance].placement;
  const std::string name = fmt::format("\"{}\"", model.parts[model.instances[instance].part].name);
  const Vec3 direction = forward(unit(placement.linear * prism.direction));
  const double low = dot(placement(prism.low * prism.direction), direction);
  const double high = dot(placement(prism.high * prism.direction), direction);
  Bundle bundle{direction, std::min(low, high), std::max(low, high), prism.drift * placement.scale(), {}};
  // A placement that turns the prism end for end brings its cap to the low end.
  const Placement to_high_end{placement.linear, placement.shift + (bundle.high - high) * direction};
  for (const Shape& face : prism.cap) bundle.cap.push_back({face, to_high_end, name, instance});
  return bundle;
}

// Keeps the bundles that one of the next solid's prisms matches, and adds the solid to them.
void narrow(std::vector<Bundle>& bundles, const std::vector<Bundle>& next) {
  std::vector<Bundle> kept;
  for (Bundle& bundle : bundles) {
    const auto fit = std::find_if(next.begin(), next.end(), [&](const Bundle& other) {
      return norm(other.direction - bundle.direction) < 1e-6 && std::abs(other.low - bundle.low) < 1e-5 &&
             std::abs(other.high - bundle.high) < 1e-5;
    });
    if (fit == next.end()) continue;
    bundle.drift = std::max(bundle.drift, fit->drift);
    bundle.cap.insert(bundle.cap.end(), fit->cap.begin(), fit->cap.end());
    kept.push_back(std::move(bundle));
  }
  bundles = std::move(kept);
}

std::vector<Bundle> bundles_of(const Model& model, const SectionChoice& choice) {
  std::optional<std::vector<Bundle>> bundles;
  for (const std::size_t i : choice.instances) {
    const Part& part = model.parts[model.instances[i].part];
    require_closed(part);
    for (std::size_t body = 0; body < (part.mesh() ? 1 : part.solids().size()); ++body) {
      std::vector<Bundle> own;
      for (const Prism& prism : part.mesh() ? prisms_of(*part.mesh()) : prisms_of(part.solids()[body])) {
        own.push_back(placed(prism, model, i));
      }
      if (bundles) {
        narrow(*bundles, own);
      } else {
        bundles = std::move(own);
      }
      if (bundles->empty()) return {};
    }
  }
  return bundles.value_or(std::vector<Bundle>{});
}

// The longer; of equals, the one nearer to z, then to y.
bool is_preferred(const Bundle& a, const Bundle& b) {
  const double excess = (a.high - a.low) / (b.high - b.low) - 1;
  if (std::abs(excess) > 1e-6) return excess > 0;
  const double steeper = std::abs(a.direction.z) - std::abs(b.direction.z);
  return std::abs(steeper) > 1e-6 ? steeper > 0 : std::abs(a.direction.y) > std::abs(b.direction.y);
}

}  // namespace

PlaneSection section_of_prism(const Model& model, const SectionChoice& choice, Warnings& warnings) {
  const std::vector<Bundle> bundles = bundles_of(model, choice);
  if (bundles.empty()) {
    throw Refusal("not-prismatic",
                  model.whole ? "the model is not a prism, so it has no one cross-section; choose a section with "
                                "--face N, --near X,Y,Z or --plane, such as --plane z=10"
                              : "the mesh is not a prism, so it has no one cross-section; choose a cut with --plane, "
                                "such as --plane z=10");
  }
  const Bundle& bundle = *std::min_element(bundles.begin(), bundles.end(), is_preferred);
  const Plane middle{(bundle.low + bundle.high) / 2 * bundle.direction, bundle.direction};
  PlaneSection section = bundle.cap.empty() ? section_of_cut(model, middle, choice, warnings)
                                            : section_of_faces(bundle.cap, choice, warnings);
  section.region.gap += bundle.drift;
  for (Region& zone : section.zones) zone.gap += bundle.drift;
  section.source = "cross-section of the prism along " + direction_text(bundle.direction);
  return section;
}

}  // namespace guldin
