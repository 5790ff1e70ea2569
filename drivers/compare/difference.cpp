#include "drivers/compare/difference.hpp"

#include <algorithm>
#include <cmath>

#include "drivers/compare/revision.hpp"

namespace guldin {
namespace {

using enum Change::Status;

constexpr double kRoundOffOfItself = 1e-9;
constexpr double kRoundOffOfGreatest = 1e-12;

double expressed(const Quantity& number, const Units& units) {
  return is_known(number.dimension) ? units.express(number) : number.value;
}

// What is below `noise` becomes 0.
Value bare(const Value& value, const Units& units, double noise) {
  Value::List list;
  for (const Quantity& number : numbers_in(value)) {
    list.emplace_back(Quantity{std::abs(number.value) <= noise ? 0 : expressed(number, units), kNumber});
  }
  if (list.empty()) return value.as<Value::List>() != nullptr ? Value() : value;
  return value.as<Value::List>() != nullptr ? Value(list) : list.front();
}

bool is_null(const Value& value) { return value.as<std::monostate>() != nullptr; }

template <class T>
bool hold_the_same(const Value& a, const Value& b) {
  return a.as<T>() != nullptr && b.as<T>() != nullptr && *a.as<T>() == *b.as<T>();
}

// Of two values that are bare already. `error` is in their unit.
void set_amount(double error, Change& change) {
  const std::vector<Quantity> before = numbers_in(*change.old_value);
  const std::vector<Quantity> after = numbers_in(*change.new_value);
  if (before.size() != after.size()) return;
  double distance = 0;
  double size = 0;
  for (std::size_t i = 0; i < before.size(); ++i) {
    distance = std::hypot(distance, after[i].value - before[i].value);
    size = std::max({size, std::abs(before[i].value), std::abs(after[i].value)});
  }
  change.error = error + kRoundOffOfItself * size;
  change.status = distance <= change.error ? same : changed;
  change.change = change.status == same ? 0 : distance;
  if (change.old_value->as<Value::List>() != nullptr) return;
  if (after[0].value < before[0].value) change.change = 0 - change.change;
  if (std::abs(before[0].value) > error) change.percent = 100 * change.change / std::abs(before[0].value);
}

}  // namespace

void RoundOff::take_in(const Value& figure) {
  for (const Quantity& number : numbers_in(figure)) {
    if (!is_known(number.dimension)) continue;
    auto known = std::ranges::find(greatest_, number.dimension, &Quantity::dimension);
    if (known == greatest_.end()) known = greatest_.insert(known, {0, number.dimension});
    known->value = std::max(known->value, std::abs(number.value));
  }
}

double RoundOff::greatest(const Dimension& dimension) const {
  const auto known = std::ranges::find(greatest_, dimension, &Quantity::dimension);
  return known == greatest_.end() ? 0 : known->value;
}

double RoundOff::of(const Dimension& dimension) const {
  // Pure numbers have nothing to do with each other, and all of a study's angles or moments may vanish.
  if (dimension == kNumber || dimension == kAngle) return kRoundOffOfGreatest;
  const double moment = dimension == kForce * kLength ? greatest(kForce) * greatest(kLength) : 0;
  return kRoundOffOfGreatest * std::max(greatest(dimension), moment);
}

void set_not_comparable(std::string reason, Change& change) {
  change.status = not_comparable;
  change.reason = std::move(reason);
  change.old_value = change.new_value = std::nullopt;
  change.unit = std::nullopt;
  change.change = change.percent = change.error = kUnknown;
}

void set_difference(const ComparedFigure* old_figure, const ComparedFigure* new_figure,
                    const DifferenceOptions& options, Change& change) {
  std::vector<Dimension> dimensions;  // one for each side that has numbers
  const auto show = [&](const ComparedFigure* figure) -> std::optional<Value> {
    if (figure == nullptr) return std::nullopt;
    const std::vector<Quantity> numbers = numbers_in(figure->value);
    if (!numbers.empty()) dimensions.push_back(numbers.front().dimension);
    return bare(figure->value, options.units, numbers.empty() ? 0 : options.round_off.of(dimensions.back()));
  };
  change.old_value = show(old_figure);
  change.new_value = show(new_figure);

  const bool has_unit = std::ranges::all_of(dimensions, is_known);
  if (!has_unit && !options.units_agree)
    return set_not_comparable("its unit is not stated, and the units differ", change);
  if (has_unit && !dimensions.empty()) {
    if (dimensions.front() != dimensions.back()) return set_not_comparable("it is another kind of quantity", change);
    change.unit = options.units.symbol(dimensions.front());
  }

  if (old_figure == nullptr || new_figure == nullptr) {
    change.status = old_figure == nullptr ? added : removed;
  } else if (is_null(*change.old_value)) {
    change.status = is_null(*change.new_value) ? same : now_known;
  } else if (is_null(*change.new_value)) {
    change.status = now_unknown;
  } else {
    const bool is_same = hold_the_same<bool>(*change.old_value, *change.new_value) ||
                         hold_the_same<std::string>(*change.old_value, *change.new_value);
    change.status = is_same ? same : changed;
    if (dimensions.size() < 2) return;
    const double error = old_figure->error + new_figure->error + options.round_off.of(dimensions.front());
    set_amount(has_unit ? options.units.express({error, dimensions.front()}) : 0, change);
  }
}

}  // namespace guldin
