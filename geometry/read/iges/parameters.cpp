#include "geometry/read/iges/parameters.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>

namespace guldin {
namespace {

// The types and the order of their parameters are those of IGES 5.3, chapter 4.
enum Type : int {
  kArc = 100,
  kCompositeCurve = 102,
  kLine = 110,
  kMatrix = 124,
  kSplineCurve = 126,
  kSplineSurface = 128,
  kBoundedSurface = 143,
  kTrimmedSurface = 144,
  kSolid = 186,
  kSubfigure = 308,
  kVertexList = 502,
  kEdgeList = 504,
  kLoop = 508,
  kFace = 510,
  kShell = 514,
};

using Types = std::initializer_list<int>;
const Types kCurves{100, 102, 104, 106, 110, 112, 126, 130};
const Types kSurfaces{108, 114, 118, 120, 122, 128, 140, 190, 192, 194, 196, 198};

bool is_point(const IgesEntity& curve) {
  const std::vector<double>& v = curve.values;
  return curve.type == kLine && v.size() >= 6 && v[0] == v[3] && v[1] == v[4] && v[2] == v[5];
}

// Reads an entity's values in order. After the first invalid one, every count is 0.
class Parameters {
 public:
  Parameters(const IgesEntity& entity, std::span<const IgesEntity> all) : entity_(entity), all_(all) {}

  bool check() {
    const int type = entity_.type;
    if (type == kArc) need(7);
    if (type == kLine) need(6);
    if (type == kMatrix) need(12);
    if (type == kCompositeCurve) need(1 + count());
    if (type == kVertexList) need(1 + 3 * count());
    if (type == kSplineCurve || type == kSplineSurface) spline(type == kSplineCurve ? 1 : 2);
    if (type == kSubfigure || type == kBoundedSurface || type == kTrimmedSurface) {
      next_ = 2;
      need(3 + count());
    }
    if (type == kEdgeList) repeat(count(), [&] { edge(); });
    if (type == kLoop) repeat(count(), [&] { edge_use(); });
    if (type == kShell) repeat(count(1), [&] { oriented(kFace); });
    if (type == kSolid) {
      oriented(kShell);
      repeat(next_ < entity_.size ? count() : 0, [&] { oriented(kShell); });
    }
    if (type == kFace) {
      pointer(kSurfaces);
      const std::size_t loops = count(1);
      whole(0, 1);
      repeat(loops, [&] { pointer({kLoop}); });
    }
    return sound_;
  }

 private:
  void need(std::size_t size) { sound_ = sound_ && size <= entity_.size; }

  std::size_t whole(std::size_t least, std::size_t most) {
    const double value = next_ < entity_.values.size() ? entity_.values[next_++] : -1;
    sound_ = sound_ && value >= static_cast<double>(least) && value <= static_cast<double>(most) &&
             value == std::floor(value);
    return sound_ ? static_cast<std::size_t>(value) : 0;
  }

  std::size_t count(std::size_t least = 0) { return whole(least, entity_.size); }

  template <class Take>
  void repeat(std::size_t times, const Take& take) {
    for (std::size_t i = 0; i < times && sound_; ++i) take();
  }

  // A pointer is the number of the entity's first directory line.
  const IgesEntity& pointer(Types types) {
    const std::size_t number = whole(1, 2 * all_.size() - 1);
    const IgesEntity& target = all_[number / 2];
    sound_ = sound_ && number % 2 == 1 && std::ranges::find(types, target.type) != types.end();
    return target;
  }

  void member_of(Type list) {
    const IgesEntity& target = pointer({list});
    const double members = target.values.empty() ? 0 : target.values.front();
    whole(1, static_cast<std::size_t>(std::clamp(members, 0.0, static_cast<double>(target.size))));
  }

  void oriented(Type type) {
    pointer({type});
    whole(0, 1);
  }

  // The highest index of the poles and the degree in each direction, flags, and then knots, weights and poles.
  void spline(std::size_t directions) {
    std::vector<std::size_t> poles(directions);
    for (std::size_t& each : poles) each = 1 + count(1);
    std::size_t size = 3 * directions + 3;
    for (const std::size_t each : poles) size += each + whole(1, each - 1) + 1;
    need(size + 4 * poles.front() * (directions == 2 ? poles.back() : 1));
  }

  void edge() {
    if (is_point(pointer(kCurves))) sound_ = false;
    member_of(kVertexList);
    member_of(kVertexList);
  }

  void edge_use() {
    member_of(whole(0, 1) == 0 ? kEdgeList : kVertexList);
    whole(0, 1);
    repeat(count(), [&] {
      whole(0, 1);
      pointer(kCurves);
    });
  }

  const IgesEntity& entity_;
  std::span<const IgesEntity> all_;
  std::size_t next_ = 0;
  bool sound_ = true;
};

}  // namespace

bool needs_all_values(int type) { return type == kSolid || (type >= kEdgeList && type <= kShell); }

bool has_sound_parameters(const IgesEntity& entity, std::span<const IgesEntity> all) {
  return Parameters(entity, all).check();
}

}  // namespace guldin
