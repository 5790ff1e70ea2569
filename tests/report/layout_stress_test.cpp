#include "drivers/list.hpp"
#include "report/document.hpp"
#include "report/presenter.hpp"
#include "report/text.hpp"
#include "tests/study/study_support.hpp"

using namespace guldin;
using test::contains;

namespace {

std::string bar_text(const std::string& units) {
  return to_text(
      to_document(presentation(), test::run_text("units = " + units +
                                                 "\n[section.bar]\nparts = [{shape='rectangle', width=1, height=2}]\n"
                                                 "[stress.a]\naxial = 6\nmoment = [4, 0]\npoints = [[0.5, 1.5]]")));
}

}  // namespace

TEST_CASE("stresses are shown with MPa or ksi beside, and with their places") {
  const std::string us = bar_text("{length = 'in', force = 'kip'}");
  CHECK(contains(us, "N = 6 kip and Mx = 4 kip·in"));
  CHECK(contains(us, " 9 ksi"));
  CHECK(contains(us, ", 2)"));
  CHECK(contains(us, "through (0.5, 0.5) in, at 0°"));
  const std::string metric = bar_text("{length = 'cm', force = 'kN'}");
  CHECK(contains(metric, "-30 MPa"));
  CHECK(contains(metric, "At points (MPa)"));
}
