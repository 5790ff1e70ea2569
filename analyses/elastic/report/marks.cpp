#include "analyses/elastic/report/marks.hpp"

#include <fmt/core.h>

#include <cmath>

#include "analyses/elastic/report/wording.hpp"
#include "report/marks/palette.hpp"

namespace guldin {
namespace {

// The warning `singular` says it in full.
std::string short_advice(elasticity::SingularCause cause) {
  using enum elasticity::SingularCause;
  if (cause == inner_edge) return "draw the fillet";
  if (cause == inner_point) return "round the tip";
  if (cause == held_border) return "hold it as it is really held";
  if (cause == material_border) return "check this joint by itself";
  return cause == edge_force ? "load a face, not an edge" : "model what brings the load in";
}

}  // namespace

void add_elastic_marks(const Results& results, const MarkOptions& options, std::vector<Mark>& marks) {
  const ElasticResult* elastic = elastic_of(results);
  const ElasticLoading* loading = elastic != nullptr ? elastic->loading(options.combination) : nullptr;
  if (loading == nullptr) return;
  if (loading->failed_at) {
    marks.push_back({.label = "no mesh here",
                     .at = *loading->failed_at,
                     .role = "unmeshed",
                     .path = "elastic",
                     .colour = tint::kUnknown});
  }
  const NumberStyle style(results.units, DocumentOptions{}.digits);
  const auto add = [&](const std::string& name, const Estimated& stress, std::string path, std::uint32_t colour,
                       const SingularResult* place) {
    if (!stress.at) return;
    marks.push_back({.label = name + (std::isnan(stress.value) ? " ?" : ": " + estimate_text(style, stress, kStress)) +
                              (place != nullptr ? "; " + short_advice(place->cause) : ""),
                     .at = *stress.at,
                     .role = "stress",
                     .path = std::move(path),
                     .colour = colour});
  };
  const SingularResult* at_peak = peak_is_hot_spot(*loading) ? loading->singular.data() : nullptr;
  add(at_peak != nullptr ? "peak (hot spot)" : "peak", loading->whole.von_mises, "elastic", tint::kCompression,
      at_peak);
  for (const ProbeResult& probe : loading->probes) {
    add(probe.name,
        probe.point ? Estimated{probe.point->stress.von_mises(), probe.stress_error, probe.point->at}
                    : probe.faces.value().von_mises,
        "probe." + probe.name, tint::kSection, nullptr);
  }
  for (const SingularResult& place : notable_singular_places(*loading)) {
    if (is_peak(place, *loading)) continue;
    add("hot spot", {place.von_mises, place.error, place.at},
        fmt::format("elastic.singular.{}", &place - loading->singular.data()), tint::kMotion, &place);
  }
}

}  // namespace guldin
