#include "analyses/elastic/report/marks.hpp"

#include <fmt/core.h>

#include <cmath>

#include "analyses/elastic/report/wording.hpp"
#include "report/marks/palette.hpp"

namespace guldin {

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
  const NumberStyle style(results.units, kUsualDigits);
  const auto add = [&](const std::string& name, const Estimated& stress, std::string path, std::uint32_t colour) {
    if (!stress.at) return;
    marks.push_back({.label = name + (std::isnan(stress.value) ? " ?" : ": " + estimate_text(style, stress, kStress)),
                     .at = *stress.at,
                     .role = "stress",
                     .path = std::move(path),
                     .colour = colour});
  };
  add(peak_is_hot_spot(*loading) ? "peak (hot spot)" : "peak", loading->whole.von_mises, "elastic", tint::kCompression);
  for (const ProbeResult& probe : loading->probes) {
    add(probe.name,
        probe.point ? Estimated{probe.point->stress.von_mises(), probe.stress_error, probe.point->at}
                    : probe.faces.value().von_mises,
        "probe." + probe.name, tint::kSection);
  }
  for (const SingularResult& place : notable_singular_places(*loading)) {
    if (is_peak(place, *loading)) continue;
    add("hot spot", {place.von_mises, place.error, place.at},
        fmt::format("elastic.singular.{}", &place - loading->singular.data()), tint::kMotion);
  }
}

}  // namespace guldin
