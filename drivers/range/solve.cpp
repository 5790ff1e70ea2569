#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "analyses/statics/result.hpp"
#include "core/numerics/interval_scan.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "drivers/range/range.hpp"
#include "drivers/range/warnings.hpp"
#include "statics/solve.hpp"
#include "structure/assemble.hpp"
#include "structure/member_sections.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

// What one value of the parameter does to the structure. The study is built anew for it, but none of its sections or
// masses is evaluated.
class Trial {
 public:
  // Refuses what the study does at that value.
  Trial(double value, const SearchRequest& request, const Evaluation& stated)
      : study_(stated.study.with_parameter({request.name, {value, request.start.dimension}})),
        evaluation_{study_, stated.inputs, stated.tolerance, stated.progress, unused_},
        stated_(*statics_of(stated.results)->all_loads.solution) {
    statics_ = structure_of(study_).get();
    if (statics_ == nullptr) throw Refusal("no-statics", "the study has no structure");
    structure_ = assemble(*statics_, evaluation_, {.detail = AssemblyOptions::Detail::rigid}).structure;
    imbalance_ = imbalance(structure_);
    if (imbalance_ > 0) return;
    add_stiffness();
    if (may_be_unstable()) stability_ = solve(structure_).stability;
  }

  // 0 where it stands.
  [[nodiscard]] double excess() const {
    if (imbalance_ > 0) return imbalance_;
    return rolls_over() ? 1 : std::max(0.0, 1 / stability_.least_known_factor - 1);
  }

  // Just past the end of the range.
  [[nodiscard]] Failure limit() const {
    if (imbalance_ > 0) return limit_of(structure_);
    return rolls_over() ? Failure::unstable : Failure::buckling;
  }

  [[nodiscard]] bool may_buckle_sooner() const { return !stability_.unsettled_members.empty(); }

  // It balances, but its loads would drive a free motion further.
  [[nodiscard]] bool is_unstable() const {
    if (imbalance_ > 0 || stated_.equilibrium.mechanisms == 0) return false;
    return solve(structure_).stability.free_motions == Stability::FreeMotions::unstable;
  }

 private:
  [[nodiscard]] bool rolls_over() const { return stability_.free_motions == Stability::FreeMotions::rolls_over; }

  // Only what gives can buckle, and only what hangs can roll over.
  [[nodiscard]] bool may_be_unstable() const {
    return !structure_.ropes.empty() || std::ranges::any_of(structure_.members, [](const Member& member) {
      return member.kind == Member::Kind::cable || member.spring_rate > 0 || member.stiffness.axial ||
             member.stiffness.bending_x;
    });
  }

  // A section's torsion takes long to find, so that at the stated value serves as long as the section stays the same.
  void add_stiffness() {
    MemberSections sections(*statics_, evaluation_);
    const std::vector<Member>& stated = stated_.structure.members;
    for (std::size_t i = 0; i < structure_.members.size(); ++i) {
      const MemberProperties& properties = statics_->member_properties[statics_->members[i].properties];
      const bool is_beam = structure_.members[i].kind == Member::Kind::beam;
      Stiffness& stiffness = structure_.members[i].stiffness =
          sections.stiffness_of(properties, is_beam && properties.j);
      const Stiffness& before = stated[i].stiffness;
      if (!properties.j && stiffness.axial == before.axial && stiffness.bending_x == before.bending_x &&
          stiffness.bending_y == before.bending_y) {
        stiffness.torsion = before.torsion;
      }
    }
  }

  Study study_;
  Results unused_;
  Evaluation evaluation_;
  const SolvedStructure& stated_;
  const StructureRequest* statics_ = nullptr;
  Structure structure_;
  double imbalance_ = 0;
  Stability stability_;
};

// Null if the study is refused at that value.
std::unique_ptr<Trial> trial_at(double value, const SearchRequest& request, const Evaluation& evaluation) {
  report(evaluation.progress, "finding the range of " + request.name);
  try {
    return std::make_unique<Trial>(value, request, evaluation);
  } catch (const Refusal& refusal) {
    if (refusal.code() == "not-converged") throw;
    return nullptr;
  }
}

}  // namespace

RangeResult solve_range(const SearchRequest& request, Evaluation& evaluation) {
  const StructureRequest* statics = structure_of(evaluation.study).get();
  if (statics == nullptr || statics->asks_only_resultant()) {
    throw Refusal("no-statics", "a range is that of an equilibrium, and this study has no supports");
  }
  const Units& units = evaluation.study.units;
  const Dimension& dimension = request.start.dimension;
  const auto amount = [&](double x) { return amount_text({x, dimension}, units); };
  const auto excess = [&](double x) {
    const std::unique_ptr<Trial> trial = trial_at(x, request, evaluation);
    return trial ? trial->excess() : kInfinity;
  };
  const double start = request.start.value;
  const std::vector<Interval> intervals = scan_for_intervals(excess, request.low, request.high, start);

  Warnings& warnings = evaluation.results.warnings;
  const RangeResult::End none{{std::numeric_limits<double>::quiet_NaN(), dimension}, ""};
  RangeResult result{none, none, {{request.low, dimension}, {request.high, dimension}}};
  if (intervals.empty()) {
    warnings.add(warning::kNoRange, fmt::format("no value from {} to {} was found at which equilibrium holds",
                                                amount(request.low), amount(request.high)));
    return result;
  }
  const auto chosen = std::ranges::min_element(
      intervals, {}, [&](const Interval& each) { return std::max(each.low.at - start, start - each.high.at); });
  const double middle = (chosen->low.at + chosen->high.at) / 2;
  for (const auto& [found, end] : {std::pair{&result.low, chosen->low}, {&result.high, chosen->high}}) {
    found->at.value = end.at;
    const std::unique_ptr<Trial> inside = trial_at(end.at + 1e-6 * (middle - end.at), request, evaluation);
    if (inside && inside->may_buckle_sooner()) {
      warnings.add(warning::kStabilityUnknown,
                   "the frame may buckle within this range, as the stiffness of some of its members is unknown");
    }
    if (inside && inside->is_unstable()) {
      warnings.add(warning::kRangeUnstable,
                   fmt::format("at {} the forces balance, but the least disturbance would grow", amount(end.at)));
    }
    if (!end.beyond) continue;
    if (const std::unique_ptr<Trial> trial = trial_at(*end.beyond, request, evaluation)) {
      found->limit = failure_name(trial->limit());
    } else {
      warnings.add(warning::kRangeCutShort,
                   fmt::format("the range ends at {} because the study is refused beyond it", amount(end.at)));
    }
  }
  std::vector<std::string> others;
  for (const Interval& other : intervals) {
    if (&other != &*chosen) others.push_back(fmt::format("from {} to {}", amount(other.low.at), amount(other.high.at)));
  }
  if (!others.empty()) {
    warnings.add(warning::kSeveralRanges,
                 "this is the range nearest the stated value; equilibrium also holds " + listed(others, 4));
  }
  return result;
}

}  // namespace guldin
