#include "statics/buckling.hpp"

#include <algorithm>
#include <cmath>

#include "statics/lanczos.hpp"
#include "statics/recovery.hpp"

namespace guldin {
namespace {

constexpr double kTakesPart = 1e-3;  // of the greatest slope in a mode
constexpr double kConverged = 1e-7;  // the residual of a mode whose shape is known
constexpr double kHugeFactor = 1e6;  // beyond it nothing is sought where no member has a factor of its own
constexpr std::size_t kFirstSteps = 10;
constexpr std::size_t kStepsForHigherModes = 80;

double least_of(const std::vector<double>& factors) {
  double least = kInfinity;
  for (const double factor : factors) least = std::fmin(least, factor);
  return least;
}

}  // namespace

// Lanczos finds the greatest μ = 1/λ of −K⁻¹·G·u = μ·u.
class BucklingProblem::Search {
 public:
  Search(const BucklingProblem& problem, const ElasticSystem& system)
      : problem_(problem), rows_(system.rows), columns_(system.columns.size()), solver_(system) {
    result_.member_factors = problem.own_factors_;
    for (std::size_t i = 0; i < problem.own_factors_.size(); ++i) {
      if (std::isfinite(problem.own_factors_[i])) waiting_.push_back(i);
    }
    if (solver_.mechanisms() == 0) return;
    free_.emplace(system, geometric_stiffness(problem.equations_, problem.equilibrium_, Twist::included));
    result_.converged = free_->are_decided();
    result_.unstable_free_motions = free_->unstable();
  }

  FrameBuckling run() {
    const Vector start = softening(random_motion());
    needs_refining_ = is_spoilt_by_round_off(start);
    Lanczos lanczos([this](const Vector& loads) { return motion_under(loads); },
                    [this](const Vector& motion) { return softening(motion); }, start);
    // Two vectors are kept for each step, in at most about 400 MB.
    const std::size_t most_steps =
        std::clamp<std::size_t>(25'000'000 / std::max<std::size_t>(1, start.size()), 80, 640);
    Vector history{-kInfinity, -kInfinity};  // of the greatest μ; the steps double in two rounds
    for (std::size_t round = 0; result_.converged; ++round) {
      const std::size_t steps = (round % 2 == 0 ? kFirstSteps : kFirstSteps * 7 / 5) << (round / 2);
      lanczos.advance_to(steps);
      const std::vector<Lanczos::RitzPair> pairs = lanczos.ritz_pairs();
      if (pairs.empty()) break;
      history.push_back(pairs.front().value);
      const double growth = lanczos.is_exhausted() ? 0 : pairs.front().value - history[round];
      if (is_below_interest(pairs.front(), growth)) break;
      if (!is_settled(pairs.front(), growth, steps)) {
        result_.converged = result_.converged && steps * 10 / 7 <= most_steps;
        continue;
      }
      const bool is_last = lanczos.is_exhausted() || steps >= kStepsForHigherModes || start.size() * steps > 200'000;
      if (read_modes(lanczos, pairs, growth, is_last)) break;
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] Vector random_motion() const {
    RandomNumbers random;
    Vector motion(rows_);
    std::ranges::generate(motion, std::ref(random));
    for (const Bending::Span& span : problem_.bending_.spans) {
      for (std::size_t k = 0; k < span.bending.inner_unknowns(); ++k)
        motion.push_back(random() * span.bending.inner_scale());
    }
    return motion;
  }

  [[nodiscard]] Vector on_rows(const Vector& values) const { return {values.begin(), values.begin() + rows_}; }

  // Adds the free motions that keep a mode in balance.
  [[nodiscard]] Vector completed(Vector motion) const {
    if (free_) add_scaled(motion, free_->motion_under(on_rows(problem_.geometric_loads(motion))), -1);
    return motion;
  }

  // −G·u, without the part that causes no strain. That part would grow unnoticed from step to step.
  [[nodiscard]] Vector softening(const Vector& motion) const {
    Vector loads = problem_.geometric_loads(completed(motion));
    std::ranges::copy(solver_.straining_part(on_rows(loads)), loads.begin());
    for (const Bending::Span& span : problem_.bending_.spans) span.bending.keep_inner_part(loads);
    for (double& load : loads) load = -load;
    return loads;
  }

  Vector refined_motion(const Vector& loads) {
    std::optional<ElasticSolver::Response> response = solver_.respond(loads, Vector(columns_));
    if (response) return std::move(response->motion);
    result_.converged = false;
    return Vector(rows_);
  }

  bool is_spoilt_by_round_off(const Vector& start) {
    const Vector loads = on_rows(start);
    const Vector refined = refined_motion(loads);
    Vector error = solver_.unrefined_motion(loads);
    add_scaled(error, refined, -1);
    return greatest_size(error) > 1e-9 * greatest_size(refined);
  }

  Vector motion_under(Vector loads) {
    const Vector outer = on_rows(loads);
    std::ranges::copy(needs_refining_ ? refined_motion(outer) : solver_.unrefined_motion(outer), loads.begin());
    for (const Bending::Span& span : problem_.bending_.spans) span.bending.keep_inner_part(loads);
    return loads;
  }

  // The least μ that would lower the factor of a member that is in no mode yet.
  [[nodiscard]] double least_of_interest() const {
    double greatest = 0;
    for (const std::size_t member : waiting_) greatest = std::max(greatest, problem_.own_factors_[member]);
    return 1 / greatest;
  }

  // `growth` is how much the greatest μ has risen in the second half of the steps.
  [[nodiscard]] bool is_below_interest(const Lanczos::RitzPair& top, double growth) const {
    const double most = top.value + top.residual + 3 * growth;
    return most < (waiting_.empty() ? 1 / kHugeFactor : least_of_interest());
  }

  // Where many modes lie close together, the value converges long before the shape. Its error then falls with the
  // square of the steps, and so is a third of the growth.
  [[nodiscard]] bool is_settled(const Lanczos::RitzPair& top, double growth, std::size_t steps) const {
    if (top.value <= 0) return false;
    if (top.residual <= kConverged * top.value && std::isfinite(growth)) return true;
    const bool governs = 10 * top.value * problem_.least_own_ >= 1;
    return governs ? steps >= kStepsForHigherModes && growth <= 2e-4 * top.value : growth <= 2e-2 * top.value;
  }

  void lower_to(std::size_t member, double value) {
    result_.member_factors[member] = std::min(problem_.own_factors_[member], 1 / value);
  }

  // Returns whether every member's factor is settled. In the last round, a member that is in no converged mode gets the
  // bound of the next mode.
  bool read_modes(const Lanczos& lanczos, const std::vector<Lanczos::RitzPair>& pairs, double growth, bool is_last) {
    const Lanczos::RitzPair& top = pairs.front();
    double bound = top.value + (top.residual <= kConverged * top.value ? 0 : std::min(growth / 3, top.residual));
    result_.factor = 1 / bound;
    result_.mode = completed(lanczos.motion_of(top));
    for (const Lanczos::RitzPair& pair : pairs) {
      bound = std::min(bound, pair.value + pair.residual);
      if (bound <= least_of_interest()) return true;
      if (pair.residual > kConverged * pair.value) break;
      const Vector slopes = problem_.relative_slopes(completed(lanczos.motion_of(pair)));
      const auto takes_part = [&](std::size_t member) { return slopes[member] > kTakesPart; };
      for (const std::size_t member : waiting_) {
        if (takes_part(member)) lower_to(member, pair.value);
      }
      std::erase_if(waiting_, takes_part);
      if (waiting_.empty() || &pair == &pairs.back()) return waiting_.empty() || is_last;
    }
    if (!is_last) return false;
    for (const std::size_t member : waiting_) lower_to(member, bound);
    return true;
  }

  const BucklingProblem& problem_;
  int rows_;
  std::size_t columns_;
  ElasticSolver solver_;
  std::optional<FreeMotions> free_;
  bool needs_refining_ = false;
  std::vector<std::size_t> waiting_;  // the members in compression that take part in no mode so far
  FrameBuckling result_;
};

BucklingProblem::BucklingProblem(const Equations& equations, const Equilibrium& equilibrium,
                                 const std::vector<double>& own_factors)
    : equations_(equations),
      equilibrium_(equilibrium),
      own_factors_(own_factors),
      least_own_(least_of(own_factors)),
      geometric_(geometric_stiffness(equations, equilibrium, Twist::left_out)),
      bending_(equations, equilibrium, std::isinf(least_own_) ? kHugeFactor : least_own_) {
  // Where a member's own factor is unknown, the frame's factor only decides whether the frame stands.
  if (std::isinf(least_own_) && std::ranges::any_of(own_factors, [](double factor) { return std::isnan(factor); }))
    least_own_ = 1;
}

FrameBuckling BucklingProblem::solve(const ElasticSystem& system) const {
  FrameBuckling result = Search(*this, system).run();
  if (result.mode.empty()) return result;
  const Vector slopes = relative_slopes(result.mode);
  for (std::size_t member = 0; member < slopes.size(); ++member) {
    if (slopes[member] > 0.1 && !std::isinf(own_factors_[member])) result.moving_members.push_back(member);
  }
  return result;
}

Vector BucklingProblem::geometric_loads(const Vector& motion) const {
  Vector loads(motion.size());
  geometric_.add_loads(motion, loads);
  for (const Bending::Span& span : bending_.spans) span.bending.add_loads(motion, loads);
  return loads;
}

Vector BucklingProblem::relative_slopes(const Vector& mode) const {
  Vector slopes(own_factors_.size());
  for (const auto& [member, measure, length] : geometric_.chords) {
    slopes[member] = std::max(slopes[member], std::abs(dot(geometric_.measures[measure], mode)) / length);
  }
  for (const Bending::Span& span : bending_.spans)
    slopes[span.member] = std::max(slopes[span.member], span.bending.greatest_slope(mode));
  double greatest = greatest_size(slopes);
  for (const Equations::Node& node : equations_.nodes)
    greatest = std::max(greatest, norm(equations_.turn_of(node, mode)));
  for (double& slope : slopes) slope = greatest > 0 ? slope / greatest : 0;
  return slopes;
}

Motion BucklingProblem::motion_of(const Vector& mode) const {
  const Structure& structure = equations_.structure;
  const Motion unscaled = unscaled_motion(equations_, mode);
  std::map<std::size_t, std::vector<Vec3>> bent;
  for (const auto& [member, span, bending] : bending_.spans) {
    const std::vector<std::size_t>& points = structure.members[member].points;
    const auto distance = [&](std::size_t point) {
      return norm(structure.points[point].at - structure.points[points.front()].at);
    };
    const double from = distance(points[span]);
    const double to = distance(points[span + 1]);
    std::vector<Vec3>& movements = bent[member];
    for (int station = 0; station < kDrawnStations; ++station) {
      const double at = distance(points.back()) * station / (kDrawnStations - 1);
      if (at < from || (at >= to && span + 2 < points.size())) continue;
      const double share = (at - from) / (to - from);
      if (station == std::ssize(movements)) {
        movements.push_back((1 - share) * unscaled.points[points[span]] + share * unscaled.points[points[span + 1]]);
      }
      movements[station] += bending.deflection_at(mode, at - from);
    }
  }
  double farthest = farthest_movement(equations_, mode);
  for (const auto& [member, movements] : bent) {
    for (const Vec3& movement : movements) farthest = std::max(farthest, norm(movement));
  }
  if (farthest == 0) farthest = greatest_size(mode);
  Vector scaled = mode;
  for (double& value : scaled) value = std::abs(value) < 1e-6 * farthest ? 0 : value / farthest;
  Motion motion = unscaled_motion(equations_, scaled);
  for (auto& [member, movements] : bent) {
    for (Vec3& movement : movements) movement = movement / farthest;
  }
  motion.bent = std::move(bent);
  motion.driven = true;
  return motion;
}

}  // namespace guldin
