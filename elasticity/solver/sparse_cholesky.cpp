#include "elasticity/solver/sparse_cholesky.hpp"

#include <cholmod.h>

#include <algorithm>
#include <cstring>
#include <mutex>
#include <new>
#include <shared_mutex>
#include <stdexcept>

#include "core/work.hpp"
#include "elasticity/four_doubles.hpp"
#include "platform/late_library.hpp"
#include "platform/process.hpp"

// From OpenBLAS's cblas.h and OpenMP's omp.h.
extern "C" void openblas_set_num_threads(int);
extern "C" void omp_set_max_active_levels(int);

namespace guldin::elasticity {
namespace {

struct OpenBlas : LateLibrary {
  OpenBlas() : LateLibrary(kOpenBlas) {}

  GULDIN_LOAD(openblas_set_num_threads);
};

struct Cholmod : LateLibrary {
  Cholmod() : LateLibrary(kCholmod) {}

  GULDIN_LOAD(cholmod_l_start);
  GULDIN_LOAD(cholmod_l_finish);
  GULDIN_LOAD(cholmod_l_analyze);
  GULDIN_LOAD(cholmod_l_factorize);
  GULDIN_LOAD(cholmod_l_free_factor);
  GULDIN_LOAD(omp_set_max_active_levels);
};

using Long = SuiteSparse_long;
static_assert(sizeof(Long) == sizeof(std::int64_t));

// Below this, waking OpenBLAS's threads costs more than they save.
constexpr double kOperationsForThreads = 1e10;

// An analysis of a lower triangle, and its factor.
class Factor {
 public:
  Factor(const BlockPattern& lower, const double* values, std::initializer_list<int> orderings) {
    library_.cholmod_l_start(&common);
    common.print = 0;
    common.supernodal = values != nullptr ? CHOLMOD_SUPERNODAL : CHOLMOD_SIMPLICIAL;
    common.nmethods = 0;
    // With the columns kept in their order, the matrix is never copied.
    common.postorder = *orderings.begin() != CHOLMOD_NATURAL ? 1 : 0;
    for (const int ordering : orderings) common.method[common.nmethods++].ordering = ordering;
    matrix_.nrow = matrix_.ncol = lower.size();
    matrix_.nzmax = lower.rows.size();
    // CHOLMOD only reads them.
    matrix_.p = const_cast<std::int64_t*>(lower.starts.data());
    matrix_.i = const_cast<std::int64_t*>(lower.rows.data());
    matrix_.x = const_cast<double*>(values);
    matrix_.stype = -1;
    matrix_.itype = CHOLMOD_LONG;
    matrix_.xtype = values != nullptr ? CHOLMOD_REAL : CHOLMOD_PATTERN;
    matrix_.dtype = CHOLMOD_DOUBLE;
    matrix_.sorted = matrix_.packed = 1;
    factor = library_.cholmod_l_analyze(&matrix_, &common);
    if (factor != nullptr) return;
    library_.cholmod_l_finish(&common);
    throw std::bad_alloc();
  }
  Factor(const Factor&) = delete;
  Factor& operator=(const Factor&) = delete;
  ~Factor() {
    library_.cholmod_l_free_factor(&factor, &common);
    library_.cholmod_l_finish(&common);
  }

  void factorise() {
    // CHOLMOD would start four threads of OpenMP, however many cores there are.
    library_.omp_set_max_active_levels(0);
    // OpenBLAS has one number of threads for all who call it, so a large matrix has it alone.
    static std::shared_mutex mutex;
    if (common.fl > kOperationsForThreads) {
      const std::unique_lock lock(mutex);
      loaded<OpenBlas>().openblas_set_num_threads(thread_count());
      library_.cholmod_l_factorize(&matrix_, factor, &common);
      loaded<OpenBlas>().openblas_set_num_threads(1);
    } else {
      const std::shared_lock lock(mutex);
      library_.cholmod_l_factorize(&matrix_, factor, &common);
    }
    if (common.status < CHOLMOD_OK) throw std::bad_alloc();
    if (common.status == CHOLMOD_NOT_POSDEF) throw std::domain_error("the matrix is not positive definite");
  }

  cholmod_common common{};
  cholmod_factor* factor = nullptr;

 private:
  const Cholmod& library_ = loaded<Cholmod>();
  cholmod_sparse matrix_{};
};

inline FourDoubles widened(const float* values) { return FourDoubles{values[0], values[1], values[2], values[3]}; }

// Each works on `kWidth` columns of a supernode from column `j`. `x` has an entry for each of its rows.
template <int kWidth>
inline void forward_columns(const float* panel, std::size_t rows, std::size_t j, double* x) {
  const float* column[kWidth];
  double known[kWidth];
#pragma GCC unroll 3
  for (int k = 0; k < kWidth; ++k) {
    column[k] = panel + (j + k) * rows;
    for (int earlier = 0; earlier < k; ++earlier) x[j + k] -= column[earlier][j + k] * known[earlier];
    known[k] = x[j + k] *= column[k][j + k];
  }
  std::size_t i = j + kWidth;
  for (; i + 4 <= rows; i += 4) {
    FourDoubles sum = *reinterpret_cast<FourDoubles*>(x + i);
#pragma GCC unroll 3
    for (int k = 0; k < kWidth; ++k) sum -= known[k] * widened(column[k] + i);
    *reinterpret_cast<FourDoubles*>(x + i) = sum;
  }
  for (; i < rows; ++i) {
#pragma GCC unroll 3
    for (int k = 0; k < kWidth; ++k) x[i] -= known[k] * column[k][i];
  }
}

template <int kWidth>
inline void backward_columns(const float* panel, std::size_t rows, std::size_t j, double* x) {
  FourDoubles sums[kWidth] = {};
  std::size_t i = j + kWidth;
  for (; i + 4 <= rows; i += 4) {
#pragma GCC unroll 3
    for (int k = 0; k < kWidth; ++k)
      sums[k] += *reinterpret_cast<FourDoubles*>(x + i) * widened(panel + (j + k) * rows + i);
  }
#pragma GCC unroll 3
  for (int k = kWidth - 1; k >= 0; --k) {
    const float* column = panel + (j + k) * rows;
    double sum = (sums[k][0] + sums[k][1]) + (sums[k][2] + sums[k][3]);
    for (std::size_t rest = i; rest < rows; ++rest) sum += column[rest] * x[rest];
    for (int later = k + 1; later < kWidth; ++later) sum += column[j + later] * x[j + later];
    x[j + k] = (x[j + k] - sum) * column[j + k];
  }
}

GULDIN_FUSED void forward_panel(const float* panel, std::size_t rows, std::size_t columns, double* x) {
  std::size_t j = 0;
  for (; j + 3 <= columns; j += 3) forward_columns<3>(panel, rows, j, x);
  for (; j < columns; ++j) forward_columns<1>(panel, rows, j, x);
}

GULDIN_FUSED void backward_panel(const float* panel, std::size_t rows, std::size_t columns, double* x) {
  std::size_t j = columns;
  for (; j >= 3; j -= 3) backward_columns<3>(panel, rows, j - 3, x);
  for (; j >= 1; --j) backward_columns<1>(panel, rows, j - 1, x);
}

}  // namespace

void load_solver_libraries() {
  // Threads that OpenBLAS starts as it loads would spin for a tenth of a second. It starts them when they are wanted.
  set_environment_variable("OPENBLAS_NUM_THREADS", "1");
  loaded<OpenBlas>();
  loaded<Cholmod>();
}

std::vector<Index> elimination_ranks(const BlockPattern& pattern) {
  const Factor analysis(pattern, nullptr, {CHOLMOD_AMD, CHOLMOD_METIS});
  std::vector<Index> ranks(pattern.size());
  for (Index i = 0; i < ranks.size(); ++i) ranks[static_cast<const Long*>(analysis.factor->Perm)[i]] = i;
  return ranks;
}

FactorSize factor_size(const BlockPattern& pattern) {
  const Factor analysis(pattern, nullptr, {CHOLMOD_NATURAL});
  return {9 * analysis.common.lnz, 27 * analysis.common.fl};
}

SparseCholesky::SparseCholesky(const BlockPattern& pattern, std::vector<Mat3> blocks) {
  BlockPattern scalars;
  std::vector<double> values;
  scalars.rows.reserve(9 * blocks.size());
  values.reserve(9 * blocks.size());
  for (std::int64_t column = 0; column < 3 * static_cast<std::int64_t>(pattern.size()); ++column) {
    for (std::int64_t block = pattern.starts[column / 3]; block < pattern.starts[column / 3 + 1]; ++block) {
      for (int i = 0; i < 3; ++i) {
        if (3 * pattern.rows[block] + i < column) continue;
        scalars.rows.push_back(3 * pattern.rows[block] + i);
        values.push_back(blocks[block][i][static_cast<int>(column % 3)]);
      }
    }
    scalars.starts.push_back(static_cast<std::int64_t>(scalars.rows.size()));
  }
  blocks = {};
  Factor analysis(scalars, values.data(), {CHOLMOD_NATURAL});
  analysis.factorise();
  scalars = {};
  values = {};

  const cholmod_factor& factor = *analysis.factor;
  const auto longs = [](const void* array) { return static_cast<const Long*>(array); };
  std::vector<Supernode> supernodes;
  rows_.assign(longs(factor.s), longs(factor.s) + factor.ssize);
  const auto* entries = static_cast<const double*>(factor.x);
  values_.assign(entries, entries + factor.xsize);
  for (std::size_t i = 0; i < factor.nsuper; ++i) {
    const auto count = [&](const void* starts) { return static_cast<Index>(longs(starts)[i + 1] - longs(starts)[i]); };
    const Supernode& node = supernodes.emplace_back(
        Supernode{static_cast<Index>(longs(factor.super)[i]), count(factor.super), count(factor.pi),
                  static_cast<std::size_t>(longs(factor.pi)[i]), static_cast<std::size_t>(longs(factor.px)[i])});
    most_rows_ = std::max(most_rows_, node.rows);
    for (std::size_t j = 0; j < node.columns; ++j) {
      const std::size_t diagonal = node.value_start + j * (node.rows + 1);
      values_[diagonal] = static_cast<float>(1 / entries[diagonal]);
    }
  }
  divide(std::move(supernodes));
}

// The heaviest subtree gives its root to the top, for as long as that shortens the longest way through.
void SparseCholesky::divide(std::vector<Supernode> supernodes) {
  constexpr int kMostRoots = 60;
  const auto count = static_cast<Index>(supernodes.size());
  const auto own_weight = [&](Index i) {
    return static_cast<double>(supernodes[i].rows) * (supernodes[i].columns + 4);
  };
  std::vector<Index> parents(count, count);
  std::vector<double> weights(count + 1);
  for (Index i = 0; i < count; ++i) {
    const Supernode& node = supernodes[i];
    if (node.rows > node.columns) {
      const auto after =
          std::ranges::upper_bound(supernodes, rows_[node.row_start + node.columns], {}, &Supernode::first);
      parents[i] = static_cast<Index>(after - supernodes.begin()) - 1;
    }
    weights[parents[i]] += weights[i] += own_weight(i);
  }
  const Lists children(count + 1, [&](const auto& add) {
    for (Index i = 0; i < count; ++i) add(parents[i], i);
  });
  std::vector<Index> roots(children[count].begin(), children[count].end());
  std::vector<std::pair<Index, int>> best;  // each root's half
  double shortest = kInfinity;
  double top = 0;
  for (int round = 0; round < kMostRoots && !roots.empty(); ++round) {
    std::ranges::stable_sort(roots, std::greater(), [&](Index root) { return weights[root]; });
    std::array<double, 2> loads{};
    std::vector<std::pair<Index, int>> shared;
    for (const Index root : roots)
      loads[shared.emplace_back(root, loads[1] < loads[0] ? 1 : 0).second] += weights[root];
    if (top + std::max(loads[0], loads[1]) < shortest) {
      shortest = top + std::max(loads[0], loads[1]);
      best = std::move(shared);
    }
    const Index heaviest = roots.front();
    top += own_weight(heaviest);
    roots.erase(roots.begin());
    roots.insert(roots.end(), children[heaviest].begin(), children[heaviest].end());
  }
  std::vector<int> halves(count + 1, -1);
  for (const auto& [root, half] : best) halves[root] = half;
  for (Index i = count; i-- > 0;) halves[i] = std::max(halves[i], halves[parents[i]]);
  for (Index i = 0; i < count; ++i) (halves[i] < 0 ? top_ : halves_[halves[i]]).push_back(supernodes[i]);
}

void SparseCholesky::forward(const std::vector<Supernode>& supernodes, double* x) const {
  std::vector<double> own(most_rows_);
  for (const Supernode& node : supernodes) {
    const Index* rows = &rows_[node.row_start];
    for (Index i = 0; i < node.rows; ++i) own[i] = x[rows[i]];
    forward_panel(&values_[node.value_start], node.rows, node.columns, own.data());
    for (Index i = 0; i < node.rows; ++i) x[rows[i]] = own[i];
  }
}

void SparseCholesky::backward(const std::vector<Supernode>& supernodes, double* x) const {
  std::vector<double> own(most_rows_);
  for (auto node = supernodes.rbegin(); node != supernodes.rend(); ++node) {
    const Index* rows = &rows_[node->row_start];
    for (Index i = 0; i < node->rows; ++i) own[i] = x[rows[i]];
    backward_panel(&values_[node->value_start], node->rows, node->columns, own.data());
    std::copy_n(own.begin(), node->columns, x + node->first);
  }
}

void SparseCholesky::solve(std::span<Vec3> vectors) const {
  std::vector<double> x(3 * vectors.size());
  std::memcpy(x.data(), vectors.data(), vectors.size_bytes());
  // Both halves add to the top's entries, so the second works on a vector of its own.
  std::vector<double> second(x.size());
  for (const Supernode& node : halves_[1])
    std::swap_ranges(&x[node.first], &x[node.first] + node.columns, &second[node.first]);
  parallel_for(2, 1, [&](std::size_t half) { forward(halves_[half], half == 0 ? x.data() : second.data()); });
  for (std::size_t i = 0; i < x.size(); ++i) x[i] += second[i];
  forward(top_, x.data());
  backward(top_, x.data());
  parallel_for(2, 1, [&](std::size_t half) { backward(halves_[half], x.data()); });
  for (std::size_t i = 0; i < vectors.size(); ++i) vectors[i] = {x[3 * i], x[3 * i + 1], x[3 * i + 2]};
}

}  // namespace guldin::elasticity
