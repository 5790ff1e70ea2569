#pragma once

#include <limits>
#include <optional>
#include <string_view>
#include <vector>

#include "analyses/section/result.hpp"
#include "core/shapes/wire.hpp"

namespace guldin {

struct ScanStation {
  double position = 0;
  std::optional<std::size_t> pieces{};     // none if the plane could not be cut
  std::optional<PlacedSection> section{};  // none if it found no material
  double least_modulus = std::numeric_limits<double>::quiet_NaN();

  // These give NaN without a section.
  [[nodiscard]] double property(double SectionProperties::*member) const;
  [[nodiscard]] double moment(double SecondMoments::*member) const;  // about the centroid
};

struct WeakestSection {
  std::string_view label;  // "weakest" or "weakest in bending"
  // As the search found it. The full section below is cut anew, through that centroid.
  Vec3 at;
  Region outline;
  Frame frame;

  ScanStation station;
  SectionResult section;
};

struct ScanResult {
  Axis axis;
  double from = 0;  // the positions of the part's ends
  double to = 0;
  std::vector<ScanStation> stations{};
  std::vector<WeakestSection> weakest{};  // the least in area, and then the least in bending if that is another
  std::vector<ScanStation> profile{};     // for the chart: also on both sides of each change of shape, or else empty

  [[nodiscard]] const WeakestSection& least_in_area() const { return weakest.front(); }
  [[nodiscard]] const WeakestSection& least_in_bending() const { return weakest.back(); }
};

const ResultFields<ScanStation>& scan_station_fields();
const ResultFields<ScanResult>& scan_fields();

}  // namespace guldin
