#include "report/layout_composite.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyses/section/composite_terms.hpp"

namespace guldin {
namespace {

constexpr std::size_t kMostPieces = 200;  // nobody checks more by hand
constexpr double kRoundOff = 1e-9;

// A table whose first columns are words, and whose last row holds sums.
class SumTable {
 public:
  struct Term {
    std::string title;
    Dimension dimension;
    double scale = 0;  // against which round-off shows as 0
    bool summed = true;
  };

  SumTable(const NumberStyle& style, std::string title, std::vector<Column> words, std::vector<Term> terms)
      : style_(style),
        table_{Table::Kind::listing, std::move(title), std::move(words), {}},
        terms_(std::move(terms)),
        sums_(terms_.size()) {
    for (const Term& term : terms_) table_.columns.push_back(style.column(term.title, term.dimension));
  }

  void add(std::vector<Cell> cells, const std::vector<double>& numbers) {
    for (std::size_t i = 0; i < terms_.size(); ++i) {
      cells.push_back(cell(i, numbers[i]));
      sums_[i] += numbers[i];
    }
    table_.rows.push_back({std::move(cells)});
  }

  [[nodiscard]] double sum(std::size_t term) const { return sums_[term]; }

  [[nodiscard]] Table with_sums() const {
    Table table = table_;
    std::vector<Cell> cells(table.columns.size() - terms_.size());
    cells.front().text = "Σ";
    for (std::size_t i = 0; i < terms_.size(); ++i) cells.push_back(terms_[i].summed ? cell(i, sums_[i]) : Cell{});
    table.rows.push_back({std::move(cells)});
    return table;
  }

  // "Ixx = 10 + 5 = 15 mm⁴", from this term and the next.
  [[nodiscard]] std::string addition(std::string_view symbol, std::size_t term) const {
    const std::string second = cell(term + 1, sums_[term + 1]).text;
    return fmt::format("{} = {} {} = {} {}", symbol, cell(term, sums_[term]).text,
                       second.starts_with('-') ? "− " + second.substr(1) : "+ " + second,
                       cell(term, sums_[term] + sums_[term + 1]).text, style_.units().symbol(terms_[term].dimension));
  }

 private:
  [[nodiscard]] Cell cell(std::size_t term, double number) const {
    return style_.cell({number, terms_[term].dimension}, kRoundOff * terms_[term].scale);
  }

  const NumberStyle& style_;
  Table table_;
  std::vector<Term> terms_;
  std::vector<double> sums_;
};

Cell number_cell(std::size_t index) { return {fmt::format("({})", index + 1)}; }

std::string name_of(const AreaTerm& term, const SectionPiece& piece, bool mixed) {
  std::string name = piece.label;
  if (term.kind == AreaTerm::Kind::overlap) name = "less its overlap";
  if (term.kind == AreaTerm::Kind::hole) name += ", a hole";
  if (term.kind == AreaTerm::Kind::part_of_hole) name += ", where it cuts";
  return mixed ? fmt::format("{} ({})", name, term.material) : name;
}

void add_area_tables(const Layout& layout, const ShownSection& shown, const std::vector<AreaTerm>& terms) {
  const NumberStyle& style = layout.style;
  const SectionProperties& whole = shown.properties;
  const double radius = whole.central.rp;
  const double first = whole.area_transformed * radius;
  const double least = std::min(whole.central.ixx, whole.central.iyy);
  const bool mixed = std::ranges::any_of(terms, [](const AreaTerm& term) { return term.modular_ratio != 1; });
  std::vector<Column> words{{"No."}, {"Piece"}};
  if (mixed) words.push_back({"n", true});
  SumTable areas(style, mixed ? "Pieces and the centroid; A is n times the area" : "Pieces and the centroid", words,
                 {{"A", kArea},
                  {"x", kLength, radius, false},
                  {"y", kLength, radius, false},
                  {"A·x", kVolume, first},
                  {"A·y", kVolume, first}});
  SumTable moments(style, "Own moments and parallel-axis terms; dx = x − cx, dy = y − cy", {{"No."}},
                   {{"Ixx", kAreaMoment},
                    {"A·dy²", kAreaMoment, least},
                    {"Iyy", kAreaMoment},
                    {"A·dx²", kAreaMoment, least},
                    {"Ixy", kAreaMoment, whole.central.ip},
                    {"A·dx·dy", kAreaMoment, whole.central.ip}});
  for (const AreaTerm& term : terms) {
    std::vector<Cell> cells{number_cell(term.piece), {name_of(term, shown.pieces[term.piece], mixed)}};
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
    return style.coordinate(areas.sum(term) / areas.sum(0), radius, kRoundOff * radius).text;
  };
  layout.add(areas.with_sums());
  layout.add(Note{fmt::format("cx = ΣA·x / ΣA = {0} {2}; cy = ΣA·y / ΣA = {1} {2}.", coordinate(3), coordinate(4),
                              style.units().length.symbol)});
  layout.add(moments.with_sums());
  layout.add(Note{
      fmt::format("{}; {}; {}.", moments.addition("Ixx", 0), moments.addition("Iyy", 2), moments.addition("Ixy", 4))});
}

Vec3 centre_of(const Value& mass) { return {mass.number("cx"), mass.number("cy"), mass.number("cz")}; }

}  // namespace

void lay_out_composite_area(const Layout& layout) {
  const Illustrations* all = layout.results.illustrations.get();
  if (all == nullptr || !all->sections.contains(layout.topic.name)) return;
  const ShownSection& shown = all->sections.at(layout.topic.name);
  if (shown.pieces.size() < 2 || shown.pieces.size() > kMostPieces) return;
  try {
    add_area_tables(layout, shown, terms_of(shown.pieces));
  } catch (const Refusal& refusal) {
    layout.add(Note{"The table of pieces is left out, as " + refusal.cause() + "."});
  }
}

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
    has_products |= std::ranges::any_of(row, [&](double term) { return std::abs(term) > kRoundOff * second; });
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
