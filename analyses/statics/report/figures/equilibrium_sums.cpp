#include "analyses/statics/report/figures/equilibrium_sums.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace guldin {
namespace {

constexpr double kRoundOff = 1e-9;
constexpr std::size_t kMostTerms = 10;

Row sum_row(std::string symbol, std::vector<double> terms, double noise, const Dimension& dimension,
            const NumberStyle& style) {
  std::erase_if(terms, [&](double term) { return std::abs(term) <= noise; });
  std::array<double, 2> by_sign{};
  for (const double term : terms) by_sign[term < 0 ? 1 : 0] += term;
  const bool grouped = terms.size() > kMostTerms;
  if (grouped) terms.assign(by_sign.begin(), by_sign.end());
  std::string text;
  for (const double term : terms) {
    text += term < 0 ? (text.empty() ? "−" : " − ") : (text.empty() ? "" : " + ");
    text += std::isnan(term) ? "?" : style.cell({std::abs(term), dimension}).text;
  }
  if (grouped) text += " (gathered by sign)";
  return {{{std::move(symbol)},
           {text.empty() ? "0" : text},
           style.cell({by_sign[0] + by_sign[1], dimension}, noise),
           {style.units().symbol(dimension)}}};
}

}  // namespace

Table equilibrium_sums(const Structure& structure, const ForceSet& forces, const NumberStyle& style) {
  const auto pivot = std::ranges::find_if(forces.arrows, [](const Arrow& arrow) {
    return arrow.role == Arrow::Role::reaction || arrow.role == Arrow::Role::internal;
  });
  const Vec3 about = pivot == forces.arrows.end() ? Vec3{} : pivot->at;
  std::array<std::vector<double>, 6> terms;
  double force_size = 0;
  double moment_size = 0;
  double reach = 0;
  const auto add = [&](const AppliedForce& one, bool unknown) {
    const Vec3 moment = cross(one.at - about, one.force) + one.moment;
    reach = std::max(reach, norm(one.at - about));
    for (int i = 0; i < 6; ++i) {
      const double term = i < 3 ? one.force[i] : moment[i - 3];
      terms[i].push_back(unknown && std::abs(term) > kRoundOff * (i < 3 ? 1 : reach) ? std::nan("")
                                                                                     : (unknown ? 0 : term));
    }
    force_size += unknown ? 0 : norm(one.force);
    moment_size += unknown ? 0 : norm(one.moment);
  };
  for (const Arrow& arrow : forces.arrows) {
    add(arrow.couple ? AppliedForce{arrow.at, {}, arrow.vector} : AppliedForce{arrow.at, arrow.vector}, arrow.unknown);
  }
  for (const LoadProfile& profile : forces.profiles) add(profile.resultant, false);

  const auto named = std::ranges::find_if(structure.points, [&](const Point& point) { return point.at == about; });
  std::string place = structure.plane ? style.point(Vec2{about.x, about.y}, reach + 1) : style.point(about, reach + 1);
  if (named != structure.points.end() && !named->name.empty()) place = named->name;
  Table table{Table::Kind::listing, "", {{"Equilibrium"}, {"Terms"}, {"Sum", true}, {"Unit"}}, {}};
  for (int i = 0; i < (structure.plane ? 2 : 3); ++i) {
    table.rows.push_back(sum_row(fmt::format("ΣF{}", "xyz"[i]), terms[i], kRoundOff * force_size, kForce, style));
  }
  for (int i = structure.plane ? 2 : 0; reach + moment_size > 0 && i < 3; ++i) {
    table.rows.push_back(sum_row(fmt::format("ΣM{} about {}", "xyz"[i], place), terms[i + 3],
                                 kRoundOff * (force_size * reach + moment_size), kForce * kLength, style));
  }
  return table;
}

}  // namespace guldin
