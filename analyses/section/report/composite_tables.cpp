#include <fmt/core.h>

#include <algorithm>

#include "analyses/section/report/composite_terms.hpp"
#include "analyses/section/report/pages.hpp"
#include "analyses/section/result.hpp"
#include "report/sum_table.hpp"

namespace guldin {
namespace {

std::string name_of(const AreaTerm& term, const SectionPiece& piece, bool mixed) {
  std::string name = piece.label;
  if (term.kind == AreaTerm::Kind::overlap) name = "less its overlap";
  if (term.kind == AreaTerm::Kind::hole) name += ", a hole";
  if (term.kind == AreaTerm::Kind::part_of_hole) name += ", where it cuts";
  return mixed ? fmt::format("{} ({})", name, term.material) : name;
}

void add_area_tables(const Layout& layout, const SectionResult& section, const std::vector<AreaTerm>& terms) {
  const NumberStyle& style = layout.style;
  const SectionProperties& whole = section.properties;
  const double radius = whole.central.rp;
  const double first_moment = whole.area_transformed * radius;
  const double least = std::min(whole.central.ixx, whole.central.iyy);
  const bool mixed = std::ranges::any_of(terms, [](const AreaTerm& term) { return term.modular_ratio != 1; });
  std::vector<Column> labels{{"No."}, {"Piece"}};
  if (mixed) labels.push_back({"n", true});
  SumTable areas(style, mixed ? "Pieces and the centroid; A is n times the area" : "Pieces and the centroid", labels,
                 {{"A", kArea},
                  {"x", kLength, radius, false},
                  {"y", kLength, radius, false},
                  {"A·x", kVolume, first_moment},
                  {"A·y", kVolume, first_moment}});
  SumTable moments(style, "Own moments and parallel-axis terms; dx = x − cx, dy = y − cy", {{"No."}},
                   {{"Ixx", kAreaMoment},
                    {"A·dy²", kAreaMoment, least},
                    {"Iyy", kAreaMoment},
                    {"A·dx²", kAreaMoment, least},
                    {"Ixy", kAreaMoment, whole.central.ip},
                    {"A·dx·dy", kAreaMoment, whole.central.ip}});
  for (const AreaTerm& term : terms) {
    std::vector<Cell> cells{number_cell(term.piece), {name_of(term, section.pieces[term.piece], mixed)}};
    if (mixed) cells.push_back(style.cell({term.modular_ratio, kNumber}));
    const double a = term.area;
    const Vec2 c = term.centroid;
    const Vec2 d = c - whole.centroid;
    areas.add(cells, {a, c.x, c.y, a * c.x, a * c.y});
    moments.add({number_cell(term.piece)}, {term.ixx, a * d.y * d.y, term.iyy, a * d.x * d.x, term.ixy, a * d.x * d.y});
  }
  const auto agrees = [](double sum, double result) { return std::abs(sum - result) <= 1e-6 * result; };
  if (!agrees(areas.sum(0), whole.area_transformed) || !agrees(moments.sum(0) + moments.sum(1), whole.central.ixx) ||
      !agrees(moments.sum(2) + moments.sum(3), whole.central.iyy)) {
    throw Refusal("tangled-outline", "they cannot be told apart finely enough to add up");
  }
  const auto coordinate = [&](std::size_t term) {
    return style.coordinate(areas.sum(term) / areas.sum(0), radius, kSumRoundOff * radius).text;
  };
  layout.add(areas.with_sums());
  layout.add(Note{fmt::format("cx = ΣA·x / ΣA = {0} {2}; cy = ΣA·y / ΣA = {1} {2}.", coordinate(3), coordinate(4),
                              style.units().length.symbol)});
  layout.add(moments.with_sums());
  layout.add(Note{
      fmt::format("{}; {}; {}.", moments.addition("Ixx", 0), moments.addition("Iyy", 2), moments.addition("Ixy", 4))});
}

}  // namespace

void add_composite_tables(const Layout& layout, const SectionResult& section) {
  if (section.pieces.size() < 2 || section.pieces.size() > kMostPieces) return;
  try {
    add_area_tables(layout, section, terms_of(section.pieces));
  } catch (const Refusal& refusal) {
    layout.add(Note{"The table of pieces is left out, as " + refusal.cause() + "."});
  }
}

}  // namespace guldin
