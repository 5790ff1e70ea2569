#include <fmt/core.h>

#include <limits>

#include "analyses/statics/report/tables.hpp"

namespace guldin {
namespace {

// The value of each quantity at one place along a beam.
struct Station {
  double s = 0;
  std::vector<double> values;
  std::string remark;
};

class BeamTable {
 public:
  explicit BeamTable(const std::vector<BeamPiece>& pieces) : greatest_(pieces.front().curve_count()) {
    for (const BeamPiece& piece : pieces) add_piece(piece);
  }

  // A quantity that is 0 or unknown all along has no column.
  [[nodiscard]] Table table(std::string title, const NumberStyle& style) const {
    Table table{Table::Kind::listing, std::move(title), {style.column("s", kLength)}, {}};
    std::vector<Unit> units;
    for (std::size_t k = 0; k < greatest_.size(); ++k) {
      units.push_back(diagram_unit(style, beam_quantity_spec(k).dimension));
      if (greatest_[k] > 0) table.columns.push_back(column_in(units[k], beam_quantity_spec(k)));
    }
    if (table.columns.size() == 1) return table;
    table.columns.push_back({""});
    for (std::size_t i = 0; i < stations_.size(); ++i) {
      const Station& station = stations_[i];
      const bool before = i + 1 < stations_.size() && stations_[i + 1].s == station.s;
      const bool after = i > 0 && stations_[i - 1].s == station.s;
      if (after && alike(stations_[i - 1], station)) continue;
      Row row{{style.cell({station.s, kLength})}};
      for (std::size_t k = 0; k < greatest_.size(); ++k) {
        const double value = std::abs(station.values[k]) < kRoundOff * greatest_[k] ? 0 : station.values[k];
        if (greatest_[k] > 0) row.cells.push_back(style.cell({value / units[k].size, kNumber}));
      }
      const bool jumps = before && !alike(station, stations_[i + 1]);
      row.cells.push_back({jumps ? "just before" : after ? "just after" : station.remark});
      table.rows.push_back(std::move(row));
    }
    return table;
  }

 private:
  static constexpr double kRoundOff = 1e-9;

  [[nodiscard]] bool alike(const Station& a, const Station& b) const {
    for (std::size_t k = 0; k < greatest_.size(); ++k) {
      if (std::abs(a.values[k] - b.values[k]) > kRoundOff * greatest_[k]) return false;
    }
    return true;
  }

  // Its two ends, and the peaks between them.
  void add_piece(const BeamPiece& piece) {
    const double length = piece.to - piece.from;
    std::vector<Polynomial> polynomials;
    std::vector<std::pair<double, std::string>> places{{0, ""}};
    for (std::size_t k = 0; k < greatest_.size(); ++k) {
      const std::optional<DiagramCurve>& curve = piece.curve(k);
      polynomials.push_back(curve ? curve->polynomial : Polynomial{{std::numeric_limits<double>::quiet_NaN()}});
      for (const double s : polynomials.back().derivative().roots(length)) {
        const auto taken = [&](const auto& place) { return std::abs(place.first - s) < 1e-6 * length; };
        if (s > (1 - 1e-6) * length || std::ranges::any_of(places, taken)) continue;
        places.emplace_back(s, fmt::format("peak of {}", beam_quantity_spec(k).symbol));
      }
    }
    std::ranges::sort(places);
    places.emplace_back(length, "");
    for (const auto& [s, remark] : places) {
      Station station{s == length ? piece.to : piece.from + s, {}, remark};
      for (std::size_t k = 0; k < greatest_.size(); ++k) {
        station.values.push_back(polynomials[k](s));
        greatest_[k] = std::fmax(greatest_[k], std::abs(station.values.back()));
      }
      stations_.push_back(std::move(station));
    }
  }

  std::vector<double> greatest_;  // by quantity, in size
  std::vector<Station> stations_;
};

}  // namespace

void add_beam_tables(const StaticsPage& page, const Loading& loading) {
  for (const MemberResult& member : loading.members) {
    if (!member.beam || !member.beam->diagram) continue;
    Table table = BeamTable(*member.beam->diagram)
                      .table(fmt::format("Along beam {}, from {} to {}", member.name, member.ends[0], member.ends[1]),
                             page.style());
    if (!table.rows.empty()) page.add(std::move(table));
  }
}

}  // namespace guldin
