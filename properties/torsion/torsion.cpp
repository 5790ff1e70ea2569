// Solves, estimates the errors, and refines where they come from, until each is within its tolerance.
#include "properties/torsion/torsion.hpp"

#include "core/diagnostics.hpp"
#include "core/limits.hpp"
#include "properties/torsion/sampled_field.hpp"
#include "properties/torsion/warping_scale.hpp"

namespace guldin {
namespace {

// Limits, in elements times their modes, that bound the memory of one solution and the time of all.
constexpr std::size_t kLargestSolution = limits::kTorsionUnknowns.most;
constexpr std::size_t kMostWork = 2'000'000;
constexpr int kMostSolutions = 14;

// In multiples of the tolerance of j.
constexpr double kStressTolerance = 10;

constexpr double kPeakSearch = 1e-6;  // how closely the search finds the top of a peak

struct Peak {
  Vec2 at;
  double value = 0;
  double error = 0;
};

double shear_stress(double /*sigma*/, double tau) { return tau; }

double doubt_of(const SampledField::Sample& sample, const StressTarget& load) {
  const auto& [torque, along_x, along_y] = sample.stresses.error;
  return std::abs(load.torque) * torque + std::abs(load.shear.x) * along_x + std::abs(load.shear.y) * along_y;
}

// Estimates the errors of one solution, and marks the elements to refine.
class Assessment {
 public:
  Assessment(const Domain& domain, std::shared_ptr<const SampledField> field, const TorsionOptions& options)
      : field_(*field),
        solution_(field->solution()),
        tolerance_(options.tolerance),
        marked_(solution_.elements().size()) {
    result_.j = solution_.j();
    result_.pieces = solution_.pieces();
    result_.converged = true;
    assess_j();
    if (result_.pieces == 1) assess_warping(domain.origin);
    const Peak peak = assess_peak({1, {}, {}, {}}, shear_stress, (kPeakTolerance - 1) * tolerance_);
    result_.wt = 1 / peak.value;
    result_.peak_at = peak.at;
    result_.error.wt = peak.error + result_.error.j;
    for (const StressTarget& load : options.loads) result_.error.stresses.push_back(assess_stresses(load));
    // In a wall, j goes with the cube of the thickness, and each of its two faces may be off.
    const double from_gap = 6 * (domain.gap + solution_.misfit()) / domain.thickness;
    TorsionErrors& e = result_.error;
    for (double* error : {&e.j, &e.wt, &e.cw, &e.shear_centre, &e.shear_areas}) *error += from_gap;
    result_.field = std::move(field);
  }

  [[nodiscard]] const TorsionProperties& result() const { return result_; }
  [[nodiscard]] const std::vector<bool>& marked() const { return marked_; }

 private:
  // Dörfler's marking: the elements with the greatest shares, until the rest holds only `keep` of the sum.
  template <class Share>
  void mark_greatest(const Share& share, double keep) {
    result_.converged = false;
    std::vector<std::pair<double, std::size_t>> shares;
    double rest = 0;
    for (const Indicators& indicators : solution_.indicators()) {
      shares.emplace_back(share(indicators), shares.size());
      rest += shares.back().first;
    }
    if (!std::isfinite(rest)) return;
    std::sort(shares.rbegin(), shares.rend());
    const double enough = std::clamp(keep, 0.003, 0.5) * rest;
    for (auto next = shares.begin(); next != shares.end() && rest > enough; ++next) {
      marked_[next->second] = true;
      rest -= next->first;
    }
  }

  void mark(const SampledField::Sample& sample) {
    result_.converged = false;
    marked_[sample.element] = true;
    for (const std::size_t element : sample.averaged_elements) marked_[element] = true;
  }

  void assess_j() {
    result_.error.j = solution_.j_error() / solution_.j();
    // Some of the tolerance is left for what was smoothed away.
    const double allowed = 0.9 * tolerance_;
    if (!(result_.error.j <= allowed))
      mark_greatest([](const Indicators& i) { return i.torsion; }, 0.4 * allowed / result_.error.j);
  }

  // The error of a result that is linear in ω is at most the error of ω times that of the adjoint solution.
  void assess_warping(Vec2 origin) {
    const WarpingProperties& warping = solution_.warping();
    Indicators sum;
    for (const Indicators& indicators : solution_.indicators()) {
      sum.torsion += indicators.torsion;
      sum.warping += indicators.warping;
      for (const int i : {0, 1}) sum.shear[i] += indicators.shear[i];
    }
    const double polar = solution_.stiffness().xx + solution_.stiffness().yy;
    const double radius = std::sqrt(polar / solution_.stiffness().area);
    const double cw_scale = warping_scale(warping.cw, solution_.j(), polar, radius);
    TorsionErrors& error = result_.error;
    error.shear_areas = 2 * std::max(sum.shear[0] * warping.asx, sum.shear[1] * warping.asy);
    error.shear_centre = std::sqrt(sum.torsion * 2 * (sum.shear[0] + sum.shear[1])) / radius;
    error.cw = 2 * std::sqrt(sum.torsion * 2 * sum.warping) / cw_scale;
    const double allowed = kWarpingTolerance * tolerance_;
    if (!(error.shear_areas <= allowed)) {
      mark_greatest([&](const Indicators& i) { return i.shear[0] * warping.asx + i.shear[1] * warping.asy; },
                    0.3 * allowed / error.shear_areas);
    }
    // The shear centre's error is relative to the radius of gyration, and gets a tighter tolerance.
    if (const double worst = std::max(error.cw, 4 * error.shear_centre); !(worst <= allowed)) {
      mark_greatest([](const Indicators& i) { return i.torsion; }, 0.4 * allowed / worst);
      const bool for_cw = error.cw == worst;
      mark_greatest([&](const Indicators& i) { return for_cw ? i.warping : i.shear[0] + i.shear[1]; },
                    0.4 * allowed / worst);
    }
    result_.warping = warping;
    result_.warping->shear_centre += origin;
  }

  // The error of a peak is the most by which any sample plus its own error exceeds it. A less cautious estimate would
  // spare a refinement, but passed a torsion modulus six times too high on one of 1,400 random sections. `measure(σ,
  // τ)` grows with τ.
  template <class Measure>
  Peak assess_peak(const StressTarget& load, const Measure& measure, double allowed) {
    const bool pure_torque = !load.normal_stress && load.shear == Vec2{};
    const auto value = [&](const UnitShear& unit, double doubt) {
      return measure(load.normal_stress ? load.normal_stress(unit.at, unit.zone) : 0,
                     norm(unit.under(load.torque, load.shear)) + doubt);
    };
    const SampledField::Sample top =
        field_.peak_sample(pure_torque, [&](const UnitShear& unit) { return value(unit, 0); });
    Peak peak{field_.unit_shear(top).at, value(field_.unit_shear(top), 0), kPeakSearch};
    if (peak.value == 0) return peak;
    std::vector<SampledField::Sample> doubtful;
    const auto assess = [&](const SampledField::Sample& sample) {
      const double excess = value(field_.unit_shear(sample), doubt_of(sample, load)) / peak.value - 1;
      peak.error = std::max(peak.error, excess);
      if (excess > 0.5 * allowed) doubtful.push_back(sample);
    };
    assess(top);
    field_.for_each_sample(pure_torque, assess);
    if (peak.error > allowed) {
      for (const SampledField::Sample& sample : doubtful) mark(sample);
    }
    return peak;
  }

  double assess_stresses(const StressTarget& load) {
    const double allowed = kStressTolerance * tolerance_;
    const Peak shear = assess_peak(load, shear_stress, allowed);
    if (shear.value == 0) return 0;
    double error = shear.error;
    if (load.normal_stress) {
      const auto von_mises = [](double sigma, double tau) { return std::sqrt(sigma * sigma + 3 * tau * tau); };
      error = std::max(error, assess_peak(load, von_mises, allowed).error);
      for (const double sign : {1.0, -1.0}) {
        const auto principal = [sign](double sigma, double tau) {
          return sign * sigma / 2 + std::hypot(sigma / 2, tau);
        };
        error = std::max(error, assess_peak(load, principal, allowed).error);
      }
    }
    for (const Vec2 point : load.points) {
      const std::optional<SampledField::Sample> sample = field_.sample_near(point);
      if (!sample) continue;
      error = std::max(error, doubt_of(*sample, load) / shear.value);
      if (doubt_of(*sample, load) > allowed * shear.value) mark(*sample);
    }
    return error;
  }

  const SampledField& field_;
  const Solution& solution_;
  double tolerance_;
  TorsionProperties result_;
  std::vector<bool> marked_;
};

int degree_for(const TorsionOptions& options, std::size_t triangles) {
  int degree = options.tolerance >= 3e-4 ? 4 : (options.tolerance >= 1e-5 ? 5 : 6);
  while (degree > 3 && 3 * triangles * mode_count(degree) > kLargestSolution) --degree;
  return degree;
}

}  // namespace

TorsionProperties torsion_properties(const Section& section, const TorsionOptions& options, const Progress& progress) {
  const Domain domain = domain_of(section, options.tolerance);
  Mesher mesher(domain, options.tolerance);
  if (!mesher.build(kLargestSolution / mode_count(3))) {
    throw Refusal("not-converged", limits::kTorsionUnknowns.cause("the mesh of the section"));
  }
  const int degree = degree_for(options, mesher.triangles().size());
  const std::size_t modes = mode_count(degree);
  std::optional<TorsionProperties> best;
  std::size_t work = 0;
  for (int count = 1;; ++count) {
    report(progress, "solving for torsion");
    const Assessment assessment(domain, std::make_shared<SampledField>(domain, Solution(domain, mesher, degree)),
                                options);
    // Beyond some point, round-off makes a finer mesh worse.
    const TorsionProperties& result = assessment.result();
    if (!(result.j > 0 && result.error.j < (best ? std::max(2 * best->error.j, options.tolerance) : kInfinity))) break;
    best = result;
    work += modes * mesher.triangles().size();
    if (result.converged || count == kMostSolutions || work >= kMostWork) break;
    for (std::size_t i = 0; i < assessment.marked().size(); ++i) {
      if (assessment.marked()[i]) mesher.shrink(i);
    }
    if (!mesher.build(std::min(kLargestSolution, kMostWork - work) / modes)) break;
  }
  if (!best || !(best->error.j < 0.5))
    throw Refusal("not-converged", "the section is too slender for its torsion to be solved");
  best->averaging_length = domain.averaging_length();
  for (const Domain::Vertex& vertex : domain.vertices) {
    if (vertex.sharp && !vertex.negligible) best->sharp_corners.push_back(domain.origin + vertex.at);
  }
  return std::move(*best);
}

}  // namespace guldin
