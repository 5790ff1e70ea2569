#include "study/schema/schema.hpp"

namespace guldin {

Schema scan_schema() {
  using enum OptionKind;
  const OptionSpec part{"part", list, "NAME", "Only this part or sub-assembly, wherever it is used; may be repeated"};
  return {{{"scan", "Scan", "", {}, TableSpec::Shape::named, false}},
          CommandSpec{"scan",
                      "Section properties at stations along a part, and its weakest section",
                      {{"along", point, "AXIS",
                        "x, y, z, a direction as DX,DY,DZ, or a point and a direction as X,Y,Z:DX,DY,DZ"},
                       {"count", text, "N", "The number of stations, from 1 to 1000 (default 20)"},
                       part,
                       {"no-torsion", flag, "", "Leave out the torsion properties of the weakest sections"}},
                      {"shaft.step --along x", "crane.step --part Jib --along 0,0,2000:1,1,0 --count 50"}},
          {}};
}

}  // namespace guldin
