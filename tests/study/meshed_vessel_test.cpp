// Floating and filling a model that is an STL file.
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepPrimAPI_MakeBox.hxx>

#include "tests/study/modelled_support.hpp"

namespace guldin::test {
namespace {

// 200 × 100 × 60 outside, with walls and a floor of 5, and open at the top.
TopoDS_Shape tray() {
  return BRepAlgoAPI_Cut(BRepPrimAPI_MakeBox(200, 100, 60).Shape(),
                         BRepPrimAPI_MakeBox(gp_Pnt(5, 5, 5), 190, 90, 60).Shape())
      .Shape();
}

TEST_CASE("a meshed tray floats dry inside") {
  const Results results =
      run_on_mesh(tray(), "input_units = 'mm'\nmass.m.density = '2000 kg/m^3'\nfloat.f.density = '1000 kg/m^3'\n");
  const double hollow = 190 * 90 * 55;
  const double walls = 200 * 100 * 60 - hollow;
  const double draught = 2 * walls / (200 * 100);
  const double centre = (200 * 100 * 60 * 30 - hollow * 32.5) / walls;
  CHECK(results.values.number("float.f.draught") == near(draught, 1e-8));
  CHECK(results.values.number("float.f.freeboard") == near(60 - draught, 1e-8));
  CHECK(results.values.number("float.f.gm") == near(draught / 2 + 100 * 100 / (12 * draught) - centre, 1e-8));
}

TEST_CASE("a meshed tray holds a liquid up to its rim") {
  const Results results = run_on_mesh(
      tray(), "input_units = 'mm'\n[liquid.w]\ninside = [50, 50, 30]\ndensity = '1 g/cm^3'\nvolume = 342000\n");
  CHECK(results.values.number("liquid.w.capacity") == near(190 * 90 * 55, 1e-8));
  CHECK(results.values.number("liquid.w.level") == near(5 + 20, 1e-8));
  CHECK(results.values.number("liquid.w.mass") == near(0.342, 1e-8));
  CHECK(results.values.number("liquid.w.cz") == near(15, 1e-8));
}

}  // namespace
}  // namespace guldin::test
