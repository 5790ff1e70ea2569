// A topic's declared numbers in tables, one for each group.
#pragma once

#include <functional>
#include <initializer_list>
#include <span>
#include <utility>

#include "report/layout.hpp"
#include "study/results/common_fields.hpp"

namespace guldin {

// Tells a zero that round-off or a model's gaps have blurred from a small value.
struct Noise {
  double amount = 0;    // the area or the mass
  double radius = 0;    // of gyration
  double distance = 0;  // of the centroid from the reference point
  double relative = 0;
  // Replaces the rule below for the results that it gives a level for.
  std::function<std::optional<double>(const ResultSpec&)> special{};

  [[nodiscard]] double of(const ResultSpec& spec) const;
};

// From the estimated error of the centroid. Never so much that a digit of a value as large as the body would be hidden.
double relative_noise(double centroid_error, const NumberStyle& style);

using ResultFilter = std::function<bool(const ResultSpec&)>;

// Of those that have a group.
void add_quantity_tables(const Layout& layout, std::span<const ResultSpec> specs, const Noise& noise,
                         const ResultFilter& is_shown = {});

// A panel's first table: those of these results that are known, in this order.
void add_lead_table(const Layout& layout, std::string_view title, std::span<const ResultSpec> specs,
                    const std::vector<std::string_view>& names, const Noise& noise);

// Moves the table of the group that has this result to just after the panel's first table, and leaves it open.
void lead_with_group(const Layout& layout, std::string_view name);

// "Estimated relative error: area 1e-12, centroid 3e-13."
void add_error_note(const Layout& layout, const std::vector<RelativeError>& errors);
// NaN only if none is known.
double worst_of(std::initializer_list<double> errors);

}  // namespace guldin
