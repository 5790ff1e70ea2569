#include "properties/torsion/frontal.hpp"

#include <queue>
#include <tuple>
#include <utility>

#include "properties/lanes.hpp"

namespace guldin {
namespace {

struct Group {
  struct Border {
    std::size_t group;
    int edges;
  };

  std::array<std::size_t, 2> halves{kNoIndex, kNoIndex};
  std::vector<Border> borders;
  int edges = 0;  // shared with other groups
  bool merged = false;

  void add_border(std::size_t group, int count) {
    edges += count;
    const auto known = std::find_if(borders.begin(), borders.end(), [&](const Border& b) { return b.group == group; });
    if (known == borders.end()) return borders.push_back({group, count});
    known->edges += count;
  }
};

// Always merges the two neighbours that leave the shortest border. The elements are the first groups.
std::vector<Group> merge_groups(std::span<const Element> elements) {
  std::vector<Group> groups(elements.size());
  groups.reserve(2 * elements.size());
  for (std::size_t e = 0; e < elements.size(); ++e) {
    for (const std::size_t edge : elements[e].edge) {
      if (edge / 3 == e) continue;
      groups[e].add_border(edge / 3, 1);
      groups[edge / 3].add_border(e, 1);
    }
  }
  using Pair = std::tuple<int, std::size_t, std::size_t>;
  std::priority_queue<Pair, std::vector<Pair>, std::greater<>> pairs;
  const auto offer = [&](std::size_t g) {
    for (const auto& [other, shared] : groups[g].borders) {
      if (other < g) pairs.emplace(groups[g].edges + groups[other].edges - 2 * shared, g, other);
    }
  };
  for (std::size_t g = 0; g < groups.size(); ++g) offer(g);
  while (!pairs.empty()) {
    const auto [cost, first, second] = pairs.top();
    pairs.pop();
    if (groups[first].merged || groups[second].merged) continue;
    groups[first].merged = groups[second].merged = true;
    Group both{{first, second}, {}, 0, false};
    for (const std::size_t half : both.halves) {
      for (const auto& [other, shared] : std::exchange(groups[half].borders, {})) {
        if (!groups[other].merged) both.add_border(other, shared);
      }
    }
    for (const auto& [other, shared] : both.borders) {
      std::erase_if(groups[other].borders, [&](const Group::Border& b) { return groups[b.group].merged; });
      groups[other].borders.push_back({groups.size(), shared});
    }
    groups.push_back(std::move(both));
    offer(groups.size() - 1);
  }
  return groups;
}

// Of the lower triangle of a matrix stored by columns: the first `count` columns become those of L, each headed by the
// inverse of its pivot, and the rest the Schur complement.
GULDIN_VECTORISED void eliminate(double* matrix, std::ptrdiff_t size, std::ptrdiff_t count) {
  for (std::ptrdiff_t j = 0; j < size; ++j) {
    double* __restrict column = matrix + j * size;
    const std::ptrdiff_t done = std::min(j, count);
    const auto factor = [&](std::ptrdiff_t k) { return matrix[k * size + j] * matrix[k * size + k]; };
    std::ptrdiff_t k = 0;
    for (; k + 4 <= done; k += 4) {
      const std::array f{factor(k), factor(k + 1), factor(k + 2), factor(k + 3)};
      const double* from = matrix + k * size;
      for (std::ptrdiff_t i = j; i < size; ++i) {
        column[i] -= (f[0] * from[i] + f[1] * from[size + i]) + (f[2] * from[2 * size + i] + f[3] * from[3 * size + i]);
      }
    }
    for (; k < done; ++k) {
      const double f = factor(k);
      for (std::ptrdiff_t i = j; i < size; ++i) column[i] -= f * matrix[k * size + i];
    }
    if (j < count) column[j] = 1 / column[j];
  }
}

}  // namespace

struct FrontalSolver::Workspace {
  // An unknown of a group, and how many of its modes the group holds.
  struct Share {
    int unknown;
    int modes;
  };

  std::vector<int> modes_in_all;
  std::vector<int> place;  // of each unknown in the open front, or −1
  std::vector<Share> incoming;
  std::vector<Share> front;
  int eliminated = 0;
  std::vector<double> matrix;
  // The groups that wait to be merged, as stacks.
  std::vector<int> sizes;
  std::vector<Share> shares;
  std::vector<double> complements;

  void add(int row, int column, double value) {
    matrix[static_cast<std::size_t>(std::min(row, column)) * front.size() + std::max(row, column)] += value;
  }
};

FrontalSolver::FrontalSolver(std::span<const Element> elements, int modes, std::span<const double> matrices)
    : modes_(modes), matrices_(matrices) {
  const std::vector<Group> groups = merge_groups(elements);
  std::vector<std::size_t> waiting;
  for (std::size_t g = 0; g < groups.size(); ++g) {
    if (!groups[g].merged) waiting.push_back(g);
  }
  while (!waiting.empty()) {
    const std::size_t g = waiting.back();
    waiting.pop_back();
    steps_.push_back(g < elements.size() ? g : kNoIndex);
    if (g >= elements.size()) waiting.insert(waiting.end(), groups[g].halves.begin(), groups[g].halves.end());
  }
  std::reverse(steps_.begin(), steps_.end());
}

// Gives the incoming unknowns their places in an empty matrix.
void FrontalSolver::open_front(Workspace& work) const {
  work.front.clear();
  for (const Workspace::Share& share : work.incoming) {
    int& place = work.place[share.unknown];
    if (place < 0) {
      place = static_cast<int>(work.front.size());
      work.front.push_back({share.unknown, 0});
    }
    work.front[place].modes += share.modes;
  }
  const auto is_complete = [&](const Workspace::Share& share) {
    return share.modes == work.modes_in_all[share.unknown];
  };
  work.eliminated =
      static_cast<int>(std::partition(work.front.begin(), work.front.end(), is_complete) - work.front.begin());
  for (std::size_t i = 0; i < work.front.size(); ++i) work.place[work.front[i].unknown] = static_cast<int>(i);
  work.matrix.assign(work.front.size() * work.front.size(), 0);
}

void FrontalSolver::close_front(Workspace& work) {
  const auto size = static_cast<int>(work.front.size());
  eliminate(work.matrix.data(), size, work.eliminated);
  fronts_.push_back({size, work.eliminated});
  work.sizes.push_back(size - work.eliminated);
  work.shares.insert(work.shares.end(), work.front.begin() + work.eliminated, work.front.end());
  for (std::ptrdiff_t j = 0; j < size; ++j) {
    unknowns_.push_back(work.front[j].unknown);
    work.place[work.front[j].unknown] = -1;
    std::vector<double>& store = j < work.eliminated ? columns_ : work.complements;
    store.insert(store.end(), work.matrix.begin() + j * size + j, work.matrix.begin() + (j + 1) * size);
  }
}

void FrontalSolver::factorise(const Numbering& numbering, const std::function<double(std::size_t)>& factor) {
  fronts_.clear();
  unknowns_.clear();
  columns_.clear();
  columns_.reserve(4 * matrices_.size());  // pages that are never written cost nothing
  Workspace work;
  work.modes_in_all.resize(numbering.size());
  work.place.resize(numbering.size(), -1);
  for (const std::size_t element : steps_) {
    for (int i = 0; element != kNoIndex && i < modes_; ++i) {
      if (numbering.unknown(element, i) >= 0) ++work.modes_in_all[numbering.unknown(element, i)];
    }
  }
  const auto add_element = [&](std::size_t element) {
    work.incoming.clear();
    for (int i = 0; i < modes_; ++i) {
      if (numbering.unknown(element, i) >= 0) work.incoming.push_back({numbering.unknown(element, i), 1});
    }
    open_front(work);
    const double scale = factor(element);
    std::array<int, kMostModes> places{};
    Local signs{};
    const double* entry = &matrices_[element * modes_ * (modes_ + 1) / 2];
    for (int i = 0; i < modes_; entry += ++i) {
      places[i] = numbering.unknown(element, i) < 0 ? -1 : work.place[numbering.unknown(element, i)];
      signs[i] = numbering.sign(element, i);
      for (int k = 0; places[i] >= 0 && k <= i; ++k) {
        // Two modes on one boundary loop share an unknown where the function is constant along it.
        const double copies = places[i] == places[k] && i != k ? 2 : 1;
        if (places[k] >= 0) work.add(places[i], places[k], copies * scale * signs[i] * signs[k] * entry[k]);
      }
    }
  };
  const auto merge_last_two = [&] {
    const std::array sizes{work.sizes.end()[-2], work.sizes.back()};
    work.incoming.assign(work.shares.end() - sizes[0] - sizes[1], work.shares.end());
    open_front(work);
    for (Workspace::Share& share : work.incoming) share.unknown = work.place[share.unknown];
    const std::size_t first = work.complements.size() - sizes[0] * (sizes[0] + 1) / 2 - sizes[1] * (sizes[1] + 1) / 2;
    const double* entry = work.complements.data() + first;
    const Workspace::Share* places = work.incoming.data();
    for (const int size : sizes) {
      for (int j = 0; j < size; ++j) {
        for (int i = j; i < size; ++i) work.add(places[i].unknown, places[j].unknown, *entry++);
      }
      places += size;
    }
    work.complements.resize(first);
    work.shares.resize(work.shares.size() - work.incoming.size());
    work.sizes.resize(work.sizes.size() - 2);
  };
  for (const std::size_t step : steps_) {
    step == kNoIndex ? merge_last_two() : add_element(step);
    close_front(work);
  }
}

std::vector<double> FrontalSolver::solve(std::vector<double> values) const {
  const int* unknown = unknowns_.data();
  const double* column = columns_.data();
  for (const auto& [size, eliminated] : fronts_) {
    for (int j = 0; j < eliminated; column += size - j++) {
      const double share = values[unknown[j]] * column[0];
      for (int i = j + 1; i < size; ++i) values[unknown[i]] -= share * column[i - j];
    }
    unknown += size;
  }
  for (auto front = fronts_.rbegin(); front != fronts_.rend(); ++front) {
    unknown -= front->size;
    for (int j = front->eliminated - 1; j >= 0; --j) {
      column -= front->size - j;
      double rest = values[unknown[j]];
      for (int i = j + 1; i < front->size; ++i) rest -= column[i - j] * values[unknown[i]];
      values[unknown[j]] = rest * column[0];
    }
  }
  return values;
}

}  // namespace guldin
