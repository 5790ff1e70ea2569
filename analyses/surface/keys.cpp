#include "study/schema/schema.hpp"

namespace guldin {

Schema surface_schema() {
  using enum OptionKind;
  const OptionSpec face{"face", list, "N", "Faces by their numbers, which `guldin info` lists"};
  const OptionSpec near{"near", point, "X,Y,Z", "The face nearest this point"};
  return {{{"surface", "Surface", "", {}, TableSpec::Shape::named, false}},
          CommandSpec{"surface",
                      "Area and centroid of faces, curved ones too",
                      {face, near},
                      {"hull.step", "hull.step --face 3 4"}},
          {}};
}

}  // namespace guldin
