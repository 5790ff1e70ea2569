#include "analyses/scan/keys.hpp"

#include "study/schema/common_keys.hpp"

namespace guldin {

const TableSpec& scan_table() {
  static const TableSpec table{
      "scan",
      "Scan",
      "The sections along a part, and the weakest of them.",
      {axis_key("along", "Along", "x, y, z, a direction as DX,DY,DZ, or a point and a direction as X,Y,Z:DX,DY,DZ."),
       quantity_key("count", "Stations", kNumber, "The number of stations, from 1 to 1000.")
           .by_default(kDefaultScanStations)
           .option(OptionKind::text, "N"),
       part_key(),
       KeySpec("torsion", "Torsion", KeySpec::Kind::truth,
               "Whether to give the torsion properties of the weakest sections.")
           .by_default(1)},
      TableSpec::Shape::named,
      false};
  return table;
}

Schema scan_schema() {
  std::vector<OptionSpec> options = scan_table().options();
  options.push_back({"no-torsion", OptionKind::flag, "", "Leave out the torsion properties of the weakest sections"});
  return {{scan_table()},
          CommandSpec{"scan",
                      "Section properties at stations along a part, and its weakest section",
                      options,
                      {"shaft.step --along x", "crane.step --part Jib --along 0,0,2000:1,1,0 --count 50"}}};
}

}  // namespace guldin
