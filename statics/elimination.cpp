#include "statics/elimination.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>
#include <tuple>
#include <utility>

namespace guldin {
namespace {

constexpr double kNegligible = 1e-10;  // a column with no greater entry depends on the others
constexpr double kCancelled = 1e-11;   // of its terms: a smaller difference is round-off
constexpr double kPivotShare = 0.3;    // of the greatest entry in its column

double greatest_size(const SparseVector& column) {
  double greatest = 0;
  for (const Coefficient& entry : column) greatest = std::max(greatest, std::abs(entry.value));
  return greatest;
}

}  // namespace

double dot(const SparseVector& column, const Vector& values) {
  double sum = 0;
  for (const auto& [index, value] : column) sum += value * values[index];
  return sum;
}

double dot(const Vector& a, const Vector& b) { return std::inner_product(a.begin(), a.end(), b.begin(), 0.0); }

void add_scaled(Vector& sum, const SparseVector& column, double factor) {
  for (const auto& [row, value] : column) sum[row] += value * factor;
}

void add_scaled(Vector& sum, const Vector& column, double factor) {
  for (std::size_t row = 0; row < column.size(); ++row) sum[row] += column[row] * factor;
}

Vector plus_product(Vector sum, std::span<const SparseVector> columns, const Vector& values) {
  for (std::size_t j = 0; j < columns.size(); ++j) add_scaled(sum, columns[j], values[j]);
  return sum;
}

double greatest_size(const Vector& values) {
  double greatest = 0;
  for (const double value : values) greatest = std::max(greatest, std::abs(value));
  return greatest;
}

struct Elimination::Workspace {
  // Short columns go first, to keep the fill-in small. Columns with small entries wait, as they may prove dependent.
  using Key = std::tuple<int, int, std::size_t, int>;  // priority, weakness, entries, column

  std::vector<int> priorities;
  std::vector<Key> keys;
  std::priority_queue<Key, std::vector<Key>, std::greater<>> queue{};
  std::vector<std::vector<int>> columns_of_row;  // with some that have left it
  std::vector<int> row_length;
  std::vector<int> place;  // of each row in the column that is being changed, or −1

  void offer(int index, const SparseVector& column) {
    if (priorities[index] == kNever) return;
    const double size = greatest_size(column);
    const int weakness = size > 0.05 ? 0 : (size > kNegligible ? static_cast<int>(-std::log10(size)) : -1);
    const Key key{priorities[index], weakness, column.size(), index};
    if (std::exchange(keys[index], key) != key) queue.push(key);
  }
};

Elimination::Elimination(int rows, std::vector<SparseVector> columns, const std::vector<int>& priorities)
    : columns_(std::move(columns)), pivot_rows_(rows) {
  Workspace work{priorities,
                 std::vector<Workspace::Key>(columns_.size(), {kNever, 0, 0, 0}),
                 {},
                 std::vector<std::vector<int>>(rows),
                 std::vector<int>(rows),
                 std::vector<int>(rows, -1)};
  for (int j = 0; j < std::ssize(columns_); ++j) {
    for (const Coefficient& entry : columns_[j]) {
      work.columns_of_row[entry.index].push_back(j);
      ++work.row_length[entry.index];
    }
    work.offer(j, columns_[j]);
  }
  while (!work.queue.empty()) {
    const Workspace::Key key = work.queue.top();
    work.queue.pop();
    const int column = std::get<3>(key);
    if (work.priorities[column] == kNever || work.keys[column] != key) continue;
    work.priorities[column] = kNever;
    for (const Coefficient& entry : columns_[column]) --work.row_length[entry.index];
    if (std::get<1>(key) < 0) {
      dependent_.push_back(column);
      columns_[column] = {};
    } else {
      pivot_on(column, work);
    }
  }
  for (SparseVector& column : columns_) {
    if (greatest_size(column) <= kNegligible) column.clear();
  }
}

void Elimination::pivot_on(int column, Workspace& work) {
  const SparseVector entries = std::exchange(columns_[column], {});
  const double least = kPivotShare * greatest_size(entries);
  const Coefficient pivot =
      *std::min_element(entries.begin(), entries.end(), [&](const Coefficient& a, const Coefficient& b) {
        return std::tuple(std::abs(a.value) < least, work.row_length[a.index], -std::abs(a.value)) <
               std::tuple(std::abs(b.value) < least, work.row_length[b.index], -std::abs(b.value));
      });
  const std::size_t first_multiplier = lower_.size();
  for (const auto& [row, value] : entries) {
    if (row != pivot.index) lower_.push_back({row, value / pivot.value});
  }
  for (const int other : std::exchange(work.columns_of_row[pivot.index], {})) {
    SparseVector& target = columns_[other];
    const auto found =
        std::find_if(target.begin(), target.end(), [&](const Coefficient& c) { return c.index == pivot.index; });
    if (found == target.end()) continue;
    const double factor = found->value;
    upper_.push_back({other, factor});
    *found = target.back();
    target.pop_back();
    for (int i = 0; i < std::ssize(target); ++i) work.place[target[i].index] = i;
    for (const auto& [row, multiplier] : std::span(lower_).subspan(first_multiplier)) {
      const double change = factor * multiplier;
      if (work.place[row] < 0) {
        target.push_back({row, -change});
        work.columns_of_row[row].push_back(other);
        ++work.row_length[row];
        continue;
      }
      double& value = target[work.place[row]].value;
      value = std::abs(value - change) <= kCancelled * std::abs(change) ? 0 : value - change;
      if (value == 0) --work.row_length[row];
    }
    for (const Coefficient& entry : target) work.place[entry.index] = -1;
    std::erase_if(target, [](const Coefficient& entry) { return entry.value == 0; });
    work.offer(other, target);
  }
  pivots_.push_back({pivot.index, column, pivot.value, lower_.size(), upper_.size()});
  pivot_rows_[pivot.index] = true;
}

std::span<const Coefficient> Elimination::lower(std::size_t pivot) const {
  return {lower_.data() + (pivot == 0 ? 0 : pivots_[pivot - 1].lower_end), lower_.data() + pivots_[pivot].lower_end};
}

std::span<const Coefficient> Elimination::upper(std::size_t pivot) const {
  return {upper_.data() + (pivot == 0 ? 0 : pivots_[pivot - 1].upper_end), upper_.data() + pivots_[pivot].upper_end};
}

Vector Elimination::reduced(Vector loads) const {
  for (std::size_t k = 0; k < pivots_.size(); ++k) {
    for (const auto& [row, multiplier] : lower(k)) loads[row] -= multiplier * loads[pivots_[k].row];
  }
  return loads;
}

Vector Elimination::balancing(const Vector& reduced_loads, Vector values) const {
  for (std::size_t k = pivots_.size(); k-- > 0;) {
    double sum = reduced_loads[pivots_[k].row];
    for (const auto& [column, value] : upper(k)) sum += value * values[column];
    values[pivots_[k].column] = -sum / pivots_[k].value;
  }
  return values;
}

Vector Elimination::compatible_motion(Vector motion, Vector work) const {
  for (std::size_t k = 0; k < pivots_.size(); ++k) {
    const double share = work.empty() ? 0 : work[pivots_[k].column] / pivots_[k].value;
    motion[pivots_[k].row] = share;
    if (share == 0) continue;
    for (const auto& [column, value] : upper(k)) work[column] -= value * share;
  }
  for (std::size_t k = pivots_.size(); k-- > 0;) {
    for (const auto& [row, multiplier] : lower(k)) motion[pivots_[k].row] -= multiplier * motion[row];
  }
  return motion;
}

}  // namespace guldin
