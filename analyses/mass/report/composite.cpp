#include <fmt/core.h>

#include <algorithm>

#include "analyses/mass/report/pages.hpp"
#include "analyses/mass/result.hpp"
#include "report/sum_table.hpp"

namespace guldin {
namespace {

Vec3 centre_of(const Value& mass) { return {mass.number("cx"), mass.number("cy"), mass.number("cz")}; }

}  // namespace

void lay_out_composite_mass(const Layout& layout) {
  const Value::List& parts = layout.value.list("parts");
  if (parts.size() < 2 || parts.size() > kMostPieces || parts.front().find("shape") == nullptr) return;
  if (std::isnan(layout.value.number("mass"))) return;
  const NumberStyle& style = layout.style;
  const Vec3 centre = centre_of(layout.value);
  const double second = layout.value.number("i1");
  const double radius = std::sqrt(second / layout.value.number("mass"));
  const double first = layout.value.number("mass") * radius;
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
    const Value& part = parts[i];
    const double m = part.number("mass");
    if (m == 0 || std::isnan(m)) continue;
    const Vec3 c = centre_of(part);
    const Mat3 shift = m * outer(c - centre, c - centre);
    masses.add({number_cell(i), {part.text("name")}}, {m, m * c.x, m * c.y, m * c.z});
    moments.add({number_cell(i)}, {part.number("ixx"), shift[1].y + shift[2].z, part.number("iyy"),
                                   shift[0].x + shift[2].z, part.number("izz"), shift[0].x + shift[1].y});
    const std::vector row{part.number("ixy"), shift[0].y,         part.number("ixz"),
                          shift[0].z,         part.number("iyz"), shift[1].z};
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
