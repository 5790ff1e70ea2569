#include "structure/member_torsion.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <tuple>

#include "core/diagnostics.hpp"
#include "properties/stress_search.hpp"

namespace guldin {
namespace {

// Shear stresses whose estimated relative error is greater are not used.
constexpr double kGreatestShearError = 0.01;
// Each takes about a megabyte.
constexpr std::size_t kMostRemembered = 32;

Strength::Shear shear_of(const Section& section, const SectionProperties& properties,
                         const TorsionProperties& torsion) {
  const auto is_exact_enough = [](double error) { return error <= kGreatestShearError; };
  if (!std::ranges::all_of(torsion.error.stresses, is_exact_enough) || !is_exact_enough(torsion.error.j)) {
    return {nullptr, true, "the shear stresses of the section do not converge"};
  }
  return {std::make_shared<StressSearch>(section, properties, *torsion.field), torsion.pieces == 1,
          torsion.pieces == 1 ? "" : "the section has separate pieces, whose shares of a shear force are unknown"};
}

}  // namespace

MemberTorsion member_torsion(const Section& section, const SectionProperties& properties, double tolerance,
                             const Progress& progress) {
  // Every load is a sum of a torque and two shear forces.
  const TorsionOptions options{tolerance, {{1, {}, {}, {}}, {0, {1, 0}, {}, {}}, {0, {0, 1}, {}, {}}}};
  try {
    const TorsionProperties solved = torsion_properties(section, options, progress);
    return {solved.j, shear_of(section, properties, solved)};
  } catch (const Refusal& refusal) {
    if (refusal.code() != "not-converged") throw;
    return {std::nullopt, {nullptr, true, refusal.cause()}};
  }
}

MemberTorsion profile_torsion(const std::string& name, const Section& section, const SectionProperties& properties,
                              double tolerance, const Progress& progress) {
  using Key = std::tuple<std::string, std::optional<double>, double>;
  static std::mutex mutex;
  static std::map<Key, MemberTorsion> remembered;
  const Key key{name, section.zones.front().poisson, tolerance};
  std::unique_lock lock(mutex);
  if (const auto found = remembered.find(key); found != remembered.end()) return found->second;
  lock.unlock();
  MemberTorsion torsion = member_torsion(section, properties, tolerance, progress);
  lock.lock();
  if (remembered.size() == kMostRemembered) remembered.clear();
  return remembered.emplace(key, std::move(torsion)).first->second;
}

}  // namespace guldin
