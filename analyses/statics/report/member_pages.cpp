#include <fmt/core.h>

#include <algorithm>

#include "analyses/statics/quantities.hpp"
#include "analyses/statics/report/pages.hpp"
#include "core/numerics/polynomial.hpp"
#include "study/results/result_spec.hpp"

namespace guldin {
namespace {

std::string state_text(const std::string& state) {
  if (state == "tension") return "T";
  if (state == "compression") return "C";
  return state == "zero" ? "zero-force" : state;
}

// "S355, 16 to 40 mm"; empty where no step was taken.
std::string step_text(const StaticsLayout& layout, const Value& member) {
  const Value* step = member.find("yield_step");
  if (step == nullptr) return "";
  const auto thickness = [&](std::string_view name) { return layout.style().cell({step->number(name), kNumber}).text; };
  if (!std::isfinite(step->number("up_to")))
    return fmt::format("{}, over {} mm", step->text("material"), thickness("over"));
  return fmt::format("{}, {} to {} mm", step->text("material"), thickness("over"), thickness("up_to"));
}

Polynomial polynomial_of(const Value& piece, std::string_view course) {
  Polynomial polynomial;
  const Value& value = *piece.find(course);
  if (value.as<Value::Fields>() == nullptr) return {{std::numeric_limits<double>::quiet_NaN()}};
  for (const Value& power : value.list("coefficients")) polynomial.powers.push_back(power.as<Quantity>()->value);
  return polynomial;
}

// The values of every course at one place along a beam.
struct Station {
  double s = 0;
  std::vector<double> values;
  std::string remark;
};

class DiagramTable {
 public:
  explicit DiagramTable(const Value& beam) : beam_(beam) {
    for (const ResultSpec& spec : statics_quantities("diagram")) {
      if (beam.list("diagram").front().find(spec.name) != nullptr) courses_.push_back(spec.name);
    }
    sizes_.resize(courses_.size());
    for (const Value& piece : beam.list("diagram")) add_piece(piece);
  }

  [[nodiscard]] Table table(const StaticsLayout& layout, const std::string& name) const {
    Table table{Table::Kind::listing,
                fmt::format("Along beam {}, from {} to {}", name, beam_.text("ends.0"), beam_.text("ends.1")),
                {layout.style().column("s", kLength)},
                {}};
    for (std::size_t k = 0; k < courses_.size(); ++k) {
      if (sizes_[k] > 0) table.columns.push_back(layout.column("diagram", courses_[k]));
    }
    if (table.columns.size() == 1) return table;
    table.columns.push_back({""});
    for (std::size_t i = 0; i < stations_.size(); ++i) {
      const Station& station = stations_[i];
      const bool before = i + 1 < stations_.size() && stations_[i + 1].s == station.s;
      const bool after = i > 0 && stations_[i - 1].s == station.s;
      if (after && alike(stations_[i - 1], station)) continue;
      Row row{{layout.style().cell({station.s, kLength})}};
      for (std::size_t k = 0; k < courses_.size(); ++k) {
        const double value = std::abs(station.values[k]) < kNoise * sizes_[k] ? 0 : station.values[k];
        if (sizes_[k] > 0) row.cells.push_back(layout.cell("diagram", courses_[k], value));
      }
      const bool jumps = before && !alike(station, stations_[i + 1]);
      row.cells.push_back({jumps ? "just before" : after ? "just after" : station.remark});
      table.rows.push_back(std::move(row));
    }
    return table;
  }

 private:
  static constexpr double kNoise = 1e-9;

  [[nodiscard]] bool alike(const Station& a, const Station& b) const {
    for (std::size_t k = 0; k < courses_.size(); ++k) {
      if (std::abs(a.values[k] - b.values[k]) > kNoise * sizes_[k]) return false;
    }
    return true;
  }

  void add_piece(const Value& piece) {
    const double from = piece.number("from");
    const double length = piece.number("to") - from;
    std::vector<Polynomial> polynomials;
    std::vector<std::pair<double, std::string>> places{{0, ""}};
    for (const std::string_view course : courses_) {
      polynomials.push_back(polynomial_of(piece, course));
      for (const double s : polynomials.back().derivative().roots(length)) {
        const auto taken = [&](const auto& place) { return std::abs(place.first - s) < 1e-6 * length; };
        if (s > (1 - 1e-6) * length || std::ranges::any_of(places, taken)) continue;
        places.emplace_back(s, fmt::format("peak of {}", spec_named(statics_quantities("diagram"), course).symbol));
      }
    }
    std::ranges::sort(places);
    places.emplace_back(length, "");
    for (const auto& [s, remark] : places) {
      Station station{s == length ? piece.number("to") : from + s, {}, remark};
      for (std::size_t k = 0; k < courses_.size(); ++k) {
        station.values.push_back(polynomials[k](s));
        sizes_[k] = std::fmax(sizes_[k], std::abs(station.values.back()));
      }
      stations_.push_back(std::move(station));
    }
  }

  const Value& beam_;
  std::vector<std::string_view> courses_;
  std::vector<double> sizes_;  // the greatest of each course
  std::vector<Station> stations_;
};

}  // namespace

void lay_out_members(const StaticsLayout& layout, const std::vector<Solved>& solutions) {
  const std::vector<std::string> names{"Combination", "Member"};
  Listing bars{"Member forces (T tension, C compression)",
               "member",
               {"Combination", "Member", "Type"},
               {"axial"},
               {"axial_max", "axial_min"},
               {""}};
  Listing beams{"Extremes of the beams",
                "member",
                names,
                {"shear_max", "moment_max", "moment_min"},
                {"axial", "deflection_max", "lateral_moment_max", "lateral_moment_min", "torque_max"}};
  Listing strength{"Strength: nominal stresses, and flexural buckling",
                   "member",
                   names,
                   {},
                   {"stress_max", "von_mises_max", "yield", "buckling_length", "buckling_factor", "safety_factor"},
                   {"Governs", "Yield step"}};
  Listing ropes{"Ropes", "rope", {"Combination", "Rope"}, {"tension"}, {}};
  bool only_bars = true;
  for (const Solved& solved : solutions) {
    for (const auto& [name, member] : fields_at(*solved.values, "member")) {
      const std::string type = member.text("type");
      const std::string path = solved.path("member", name);
      if (type == "beam") {
        beams.entries.push_back({{solved.name, name}, &member, {}, path});
      } else {
        bars.entries.push_back({{solved.name, name, type}, &member, {state_text(member.text("state"))}, path});
        only_bars = only_bars && type == "bar";
      }
      if (member.number("stress_max") > 0 || std::isfinite(member.number("buckling_factor"))) {
        strength.entries.push_back(
            {{solved.name, name}, &member, {member.text("governs"), step_text(layout, member)}, path});
      }
    }
    for (const auto& [name, rope] : fields_at(*solved.values, "rope")) {
      ropes.entries.push_back({{solved.name, name}, &rope, {}, solved.path("rope", name)});
    }
  }
  if (only_bars) {
    for (Listing::Entry& entry : bars.entries) entry.before.back().clear();
  }
  for (const Listing* listing : {&bars, &ropes, &beams, &strength}) layout.add(*listing);
}

void lay_out_diagrams(const StaticsLayout& layout, const Solved& solved) {
  for (const auto& [name, member] : fields_at(*solved.values, "member")) {
    if (member.list("diagram").empty()) continue;
    Table table = DiagramTable(member).table(layout, name);
    if (!table.rows.empty()) layout.add(Block{std::move(table)});
  }
}

}  // namespace guldin
