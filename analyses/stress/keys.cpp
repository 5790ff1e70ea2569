#include "study/schema/schema.hpp"

namespace guldin {

Schema stress_schema() {
  using enum OptionKind;
  return {
      {{"stress", "Stress", "", {}, TableSpec::Shape::named, false}},
      CommandSpec{"section",
                  "",
                  {{"axial", text, "FORCE", "Give the stresses under this tension, at the centroid"},
                   {"shear", point, "VX,VY", "Likewise under shear forces through the shear centre"},
                   {"moment", point, "MX,MY", "Likewise under moments: MX stretches the side of +y, and MY that of -x"},
                   {"torque", text, "MOMENT", "Likewise under a counter-clockwise torque"},
                   {"stress-at", list, "X,Y", "Also give the stresses at this point; may be repeated"},
                   {"stress-field", flag, "", "Add the stresses all over the section to the JSON"},
                   {"force-units", text, "UNIT", "Of forces in results and in options: N (default), kN, lbf or kip"}},
                  {}},
      {}};
}

}  // namespace guldin
