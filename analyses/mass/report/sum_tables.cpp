#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/mass/report/pages.hpp"
#include "report/sum_table.hpp"

namespace guldin {

void add_sum_tables(const Layout& layout, const MassResult& mass) {
  const std::vector<PartMass>& parts = mass.parts;
  if (!mass.is_composite() || parts.size() < 2 || parts.size() > kMostPieces || !mass.total.has_mass()) return;
  const NumberStyle& style = layout.style;
  const Vec3& centre = mass.total.centre;
  // The sizes of first and second moments, against which round-off shows as 0.
  const double second = mass.total.principal[0];
  const double radius = std::sqrt(second / mass.total.mass);
  const double first = mass.total.mass * radius;
  const auto terms = [second](std::initializer_list<const char*> titles) {
    std::vector<SumTable::Term> list;
    for (const char* title : titles) list.push_back({title, kMassMoment, second});
    return list;
  };
  const Dimension lever = kMass * kLength;
  SumTable masses(style, "First moments, by each part's centre (x, y, z)", {{"No."}, {"Part"}},
                  {{"m", kMass}, {"m·x", lever, first}, {"m·y", lever, first}, {"m·z", lever, first}});
  SumTable moments(style, "Own moments and parallel-axis terms; dx = x − cx, Dx² = dy² + dz², and so on", {{"No."}},
                   terms({"Ixx", "m·Dx²", "Iyy", "m·Dy²", "Izz", "m·Dz²"}));
  SumTable products(style, "Own products, +∫xy dm, and parallel-axis terms", {{"No."}},
                    terms({"Ixy", "m·dx·dy", "Ixz", "m·dx·dz", "Iyz", "m·dy·dz"}));
  bool has_products = false;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const MassProperties& part = parts[i].properties;
    const double m = part.mass;
    if (m == 0 || std::isnan(m)) continue;
    const Vec3& c = part.centre;
    const Mat3& own = part.tensor;
    const Mat3 shift = m * outer(c - centre, c - centre);
    masses.add({number_cell(i), {parts[i].name}}, {m, m * c.x, m * c.y, m * c.z});
    moments.add({number_cell(i)}, {own[0].x, shift[1].y + shift[2].z, own[1].y, shift[0].x + shift[2].z, own[2].z,
                                   shift[0].x + shift[1].y});
    const std::vector row{-own[0].y, shift[0].y, -own[0].z, shift[0].z, -own[1].z, shift[1].z};
    has_products |= std::ranges::any_of(row, [&](double term) { return std::abs(term) > kSumRoundOff * second; });
    products.add({number_cell(i)}, row);
  }
  layout.add(masses.with_sums());
  layout.add(Note{fmt::format("(cx, cy, cz) = (Σm·x, Σm·y, Σm·z) / Σm = {} {}.",
                              style.point(Vec3{masses.sum(1), masses.sum(2), masses.sum(3)} / masses.sum(0), radius),
                              style.units().length.symbol)});
  layout.add(moments.with_sums());
  layout.add(Note{
      fmt::format("{}; {}; {}.", moments.addition("Ixx", 0), moments.addition("Iyy", 2), moments.addition("Izz", 4))});
  if (!has_products) return;
  layout.add(products.with_sums());
  layout.add(Note{fmt::format("{}; {}; {}.", products.addition("Ixy", 0), products.addition("Ixz", 2),
                              products.addition("Iyz", 4))});
}

}  // namespace guldin
