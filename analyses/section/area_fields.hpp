// The results that follow from a section's area alone, which scans and cuts give too.
#pragma once

#include "properties/section.hpp"
#include "study/results/result_fields.hpp"

namespace guldin {

struct PlacedSection {
  SectionProperties properties;  // in `axes`
  Frame axes;                    // in the model

  [[nodiscard]] Vec3 centroid() const { return axes.lift(properties.centroid); }
};

// All of the three below, the last as `error`.
const ResultFields<PlacedSection>& area_fields();

// A section's own results put the torsion properties between these two, and their errors after the third.
const ResultFields<SectionProperties>& centroidal_fields();
const ResultFields<PlacedSection>& reference_axes_fields();
const ResultFields<SectionProperties>& area_error_fields();

}  // namespace guldin
