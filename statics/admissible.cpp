#include "statics/admissible.hpp"

#include <glpk.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "core/diagnostics.hpp"
#include "platform/late_library.hpp"

namespace guldin {
namespace {

constexpr double kWorthAdding = 1e-12;
constexpr double kLeastWidth = 1e-7;  // solutions that differ by less are one
constexpr std::size_t kMostDirections = 40;

struct Glpk : LateLibrary {
  Glpk() : LateLibrary(kGlpk) {}

  GULDIN_LOAD(glp_init_env);
  GULDIN_LOAD(glp_free_env);
  GULDIN_LOAD(glp_init_smcp);
  GULDIN_LOAD(glp_get_num_cols);
  GULDIN_LOAD(glp_simplex);
  GULDIN_LOAD(glp_get_status);
  GULDIN_LOAD(glp_std_basis);
  GULDIN_LOAD(glp_create_prob);
  GULDIN_LOAD(glp_delete_prob);
  GULDIN_LOAD(glp_get_obj_val);
  GULDIN_LOAD(glp_get_col_prim);
  GULDIN_LOAD(glp_set_col_bnds);
  GULDIN_LOAD(glp_set_obj_coef);
  GULDIN_LOAD(glp_set_row_bnds);
  GULDIN_LOAD(glp_get_row_prim);
  GULDIN_LOAD(glp_add_rows);
  GULDIN_LOAD(glp_add_cols);
  GULDIN_LOAD(glp_set_mat_col);
  GULDIN_LOAD(glp_get_row_dual);
  GULDIN_LOAD(glp_get_col_stat);
  GULDIN_LOAD(glp_del_cols);
};

const Glpk& glpk() { return loaded<Glpk>(); }

// GLPK allocates an environment for each thread, and does not free it when the thread ends.
glp_prob* new_program() {
  struct Environment {
    bool ours = glpk().glp_init_env() == 0;
    ~Environment() {
      if (ours) glpk().glp_free_env();
    }
  };
  thread_local const Environment kEnvironment;
  return glpk().glp_create_prob();
}

bool is_limited(const Equations::Limit& limit, Admissible::Contacts contacts) {
  return !limit.contact || contacts == Admissible::Contacts::limited;
}

Vector without(Vector v, const std::vector<Vector>& unit_directions) {
  for (const Vector& direction : unit_directions) add_scaled(v, direction, -dot(v, direction));
  return v;
}

void run_simplex(glp_prob* program) {
  glp_smcp settings;
  glpk().glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.it_lim = 1000 + 20 * glpk().glp_get_num_cols(program);
  settings.tol_bnd = 1e-12;
  settings.tol_dj = 1e-12;
  // Round-off can make the simplex method fail at the tight tolerances. It is then run with the default ones.
  for (int attempt = 0; attempt < 3; ++attempt) {
    if (glpk().glp_simplex(program, &settings) == 0 && glpk().glp_get_status(program) == GLP_OPT) return;
    glpk().glp_std_basis(program);
    settings.tol_bnd *= 100;
    settings.tol_dj *= 100;
  }
  throw Refusal("not-converged",
                "the forces of the contacts and cables cannot be found; look for a friction coefficient, a length or "
                "a load that is far out of scale with the others");
}

}  // namespace

std::vector<int> Admissible::priorities_of(const Equations& equations, Contacts contacts,
                                           const std::vector<bool>& removed) {
  std::vector<int> priorities(equations.columns.size());
  for (const Equations::Limit& limit : equations.limits) {
    if (is_limited(limit, contacts) || (!removed.empty() && removed[limit.first])) {
      std::fill_n(priorities.begin() + limit.first, limit.count, Elimination::kNever);
    }
  }
  return priorities;
}

Admissible::Admissible(const Equations& equations, Contacts contacts, const std::vector<bool>& removed, double margin)
    : equations_(equations),
      scale_(equations.load_scale > 0 ? equations.load_scale : 1),
      elimination_(equations.rows(), equations.columns, priorities_of(equations, contacts, removed)),
      reduced_loads_(elimination_.reduced(equations.loads)),
      program_row_(equations.rows()),
      program_(new_program(), glpk().glp_delete_prob) {
  for (const Equations::Limit& limit : equations.limits) {
    if (!is_limited(limit, contacts) || (!removed.empty() && removed[limit.first])) continue;
    limits_.push_back(&limit);
    // The first unknown runs along the axis of the cone.
    if (margin > 0) add_scaled(reduced_loads_, elimination_.remaining()[limit.first], margin * scale_);
    for (int column = limit.first; column < limit.first + limit.count; ++column) {
      for (const Coefficient& entry : elimination_.remaining()[column]) program_row_[entry.index] = 1;
    }
  }
  motion_.resize(equations.rows());
  for (int row = 0; row < equations.rows(); ++row) {
    if (program_row_[row] != 0) {
      rows_.push_back(row);
      program_row_[row] = static_cast<int>(rows_.size());
    } else if (!elimination_.is_pivot_row(row) && std::abs(reduced_loads_[row]) > kBalanced * scale_) {
      imbalance_ += std::abs(reduced_loads_[row]) / scale_;
      motion_[row] = reduced_loads_[row] / scale_;
    }
  }
  if (!limits_.empty()) {
    set_up();
    optimise(Vector(equations.columns.size()), kBalanced / 100, 300);
    imbalance_ += glpk().glp_get_obj_val(program_.get());
    const Vector price = prices();
    for (const int row : rows_) motion_[row] = -price[row];
    // From here on, the imbalance is fixed and the weights are bounded.
    for (int column = 1; column <= 2 * std::ssize(rows_); ++column) {
      const double left = std::max(0.0, glpk().glp_get_col_prim(program_.get(), column));
      glpk().glp_set_col_bnds(program_.get(), column, left > 0 ? GLP_DB : GLP_FX, 0, 1.01 * left);
      glpk().glp_set_obj_coef(program_.get(), column, 0);
    }
    const int total = static_cast<int>(rows_.size()) + 1;
    glpk().glp_set_row_bnds(program_.get(), total, GLP_UP, 0,
                            100 * (1 + glpk().glp_get_row_prim(program_.get(), total)));
  }
  motion_ = elimination_.compatible_motion(std::move(motion_));
}

void Admissible::set_up() {
  glp_prob* program = program_.get();
  glpk().glp_add_rows(program, static_cast<int>(rows_.size()) + 1);
  for (const int row : rows_) {
    glpk().glp_set_row_bnds(program, program_row_[row], GLP_FX, -reduced_loads_[row] / scale_, 0);
    for (const double sign : {1.0, -1.0}) {
      const int column = glpk().glp_add_cols(program, 1);
      glpk().glp_set_col_bnds(program, column, GLP_LO, 0, 0);
      glpk().glp_set_obj_coef(program, column, 1);
      glpk().glp_set_mat_col(program, column, 1, std::array{0, program_row_[row]}.data(), std::array{0.0, sign}.data());
    }
  }
  const Vector no_costs(equations_.columns.size());
  for (const Equations::Limit* limit : limits_) {
    if (limit->count == 1) add_edge(*limit, {1}, no_costs);
    for (int i = 2; limit->contact && i < 2 * limit->count; ++i) {
      Vector weights(limit->count);
      weights[i / 2] = i % 2 == 0 ? 1 : -1;
      add_edge(*limit, limit->contact->best_edge(weights), no_costs);
    }
  }
  first_edges_ = edges_.size();
}

void Admissible::add_edge(const Equations::Limit& limit, Vector values, const Vector& costs) {
  std::map<int, double> entries{{static_cast<int>(rows_.size()) + 1, 1}};
  for (int i = 0; i < limit.count; ++i) {
    for (const auto& [row, value] : elimination_.remaining()[limit.first + i])
      entries[program_row_[row]] += value * values[i];
  }
  std::vector<int> rows{0};
  Vector numbers{0};
  for (const auto& [row, value] : entries) {
    if (std::abs(value) < 1e-14) continue;
    rows.push_back(row);
    numbers.push_back(value);
  }
  const int column = glpk().glp_add_cols(program_.get(), 1);
  glpk().glp_set_col_bnds(program_.get(), column, GLP_LO, 0, 0);
  glpk().glp_set_mat_col(program_.get(), column, static_cast<int>(rows.size()) - 1, rows.data(), numbers.data());
  glpk().glp_set_obj_coef(program_.get(), column,
                          std::inner_product(values.begin(), values.end(), costs.begin() + limit.first, 0.0));
  edges_.push_back({&limit, std::move(values)});
}

Vector Admissible::prices() const {
  Vector price(equations_.rows());
  for (const int row : rows_) price[row] = glpk().glp_get_row_dual(program_.get(), program_row_[row]);
  return price;
}

// Each round adds an edge for each contact, and the simplex method would slow down with them. The newest stay.
void Admissible::drop_idle_edges() {
  const std::size_t kept = 100 + 4 * limits_.size();
  if (edges_.size() < first_edges_ + 2 * kept + rows_.size()) return;
  std::vector<int> columns{0};
  std::vector<Edge> rest;
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    const auto column = static_cast<int>(2 * rows_.size() + 1 + i);
    if (i < first_edges_ || i + kept >= edges_.size() || glpk().glp_get_col_stat(program_.get(), column) == GLP_BS) {
      rest.push_back(std::move(edges_[i]));
    } else {
      columns.push_back(column);
    }
  }
  edges_ = std::move(rest);
  glpk().glp_del_cols(program_.get(), static_cast<int>(columns.size()) - 1, columns.data());
}

// Column generation.
void Admissible::optimise(const Vector& costs, double enough, int most_rounds) {
  for (int round = 1;; ++round) {
    run_simplex(program_.get());
    if (round == most_rounds || glpk().glp_get_obj_val(program_.get()) <= enough) return;
    const Vector price = prices();
    const double price_of_size = glpk().glp_get_row_dual(program_.get(), static_cast<int>(rows_.size()) + 1);
    const std::size_t before = edges_.size();
    drop_idle_edges();
    if (edges_.size() < before) run_simplex(program_.get());
    const std::size_t known = edges_.size();
    for (const Equations::Limit* limit : limits_) {
      if (!limit->contact || limit->count == 1) continue;
      Vector gains;
      for (int column = limit->first; column < limit->first + limit->count; ++column) {
        gains.push_back(dot(elimination_.remaining()[column], price) - costs[column]);
      }
      Vector values = limit->contact->best_edge(gains);
      const auto is_same = [&](const Edge& edge) { return edge.limit == limit && edge.values == values; };
      if (dot(values, gains) + price_of_size > kWorthAdding && std::none_of(edges_.begin(), edges_.end(), is_same)) {
        add_edge(*limit, std::move(values), costs);
      }
    }
    if (edges_.size() == known) return;
  }
}

Vector Admissible::completed(Vector values) const { return elimination_.balancing(reduced_loads_, std::move(values)); }

Vector Admissible::cheapest(const Vector& costs) {
  Vector values(equations_.columns.size());
  if (limits_.empty()) return completed(values);
  const int first = 2 * static_cast<int>(rows_.size()) + 1;
  for (int i = 0; i < std::ssize(edges_); ++i) {
    const auto& [limit, edge] = edges_[i];
    glpk().glp_set_obj_coef(program_.get(), first + i,
                            std::inner_product(edge.begin(), edge.end(), costs.begin() + limit->first, 0.0));
  }
  optimise(costs, -kInfinity, 12);
  for (int i = 0; i < std::ssize(edges_); ++i) {
    const double weight = scale_ * std::max(0.0, glpk().glp_get_col_prim(program_.get(), first + i));
    for (int k = 0; k < edges_[i].limit->count; ++k) values[edges_[i].limit->first + k] += weight * edges_[i].values[k];
  }
  return completed(std::move(values));
}

Vector Admissible::between_extremes(Vector costs) try {
  Vector step = cheapest(costs);
  for (double& cost : costs) cost = -cost;
  const Vector other = cheapest(costs);
  for (std::size_t i = 0; i < step.size(); ++i) step[i] = (step[i] - other[i]) / scale_;
  return step;
} catch (const Refusal&) {
  return {};
}

// Each round takes the two extremes along a direction that is square to all the differences found so far.
GeneralSolution Admissible::explore(RandomNumbers& random) {
  const std::size_t count = equations_.columns.size();
  const auto limited_part = [&](const auto& value_of) {
    Vector part(count);
    for (const Equations::Limit* limit : limits_) {
      for (int column = limit->first; column < limit->first + limit->count; ++column) part[column] = value_of(column);
    }
    return part;
  };
  GeneralSolution forces(cheapest(Vector(count)));
  add_self_stress(elimination_, equations_.rows(), forces, random);
  std::vector<Vector> directions;
  while (!limits_.empty()) {
    const Vector costs = without(limited_part([&](int /*column*/) { return random(); }), directions);
    const Vector step = directions.size() < kMostDirections ? between_extremes(costs) : Vector();
    if (step.empty()) {  // whatever any self-stress changes is then unknown
      add_self_stress(Elimination(equations_.rows(), equations_.columns, std::vector<int>(count)), equations_.rows(),
                      forces, random);
      break;
    }
    Vector direction = without(limited_part([&](int column) { return step[column]; }), directions);
    const double width = std::sqrt(dot(direction, direction));
    if (width <= kLeastWidth) break;
    for (double& entry : direction) entry /= width;
    directions.push_back(std::move(direction));
    for (const int which : {0, 1})
      forces.add_variation(which, step, std::abs(random()) * std::max(1.0, greatest_size(step)));
  }
  return forces;
}

}  // namespace guldin
