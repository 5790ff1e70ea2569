#include "ui/panels/statics/results/banding.hpp"

#include <QString>
#include <algorithm>
#include <array>
#include <cmath>

#include "ui/panels/common/packed.hpp"

namespace guldin {
namespace {

using Polygon = std::vector<ContourPoint>;

constexpr std::uint32_t kNotAdded = UINT32_MAX;

ContourPoint between(const ContourPoint& a, const ContourPoint& b, double t) {
  return {a.at + t * (b.at - a.at), a.normal + t * (b.normal - a.normal),
          a.displacement + t * (b.displacement - a.displacement), a.share + t * (b.share - a.share)};
}

// Sutherland and Hodgman's clipping: the part of a convex polygon where `height`, which is linear, is not above 0.
template <class Height>
Polygon clipped(const Polygon& polygon, const Height& height) {
  Polygon kept;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const ContourPoint& a = polygon[i];
    const ContourPoint& b = polygon[(i + 1) % polygon.size()];
    const double from = height(a);
    const double to = height(b);
    if (from <= 0) kept.push_back(a);
    if (from * to < 0) kept.push_back(between(a, b, from / (from - to)));
  }
  return kept;
}

const protocol::ColourScale* scale_named(const protocol::Field& field, const std::string& name) {
  const auto found = std::ranges::find(field.scales, name, &protocol::ColourScale::name);
  return found != field.scales.end() ? &*found : nullptr;
}

std::vector<ContourPoint> points_of(const protocol::Field& field, const protocol::ColourScale& scale) {
  std::vector<Vec3> places;
  std::vector<Vec3> normals;
  std::vector<Vec3> displacements;
  append_triples(places, field.points);
  append_triples(normals, field.normals);
  append_triples(displacements, field.displacements);
  displacements.resize(places.size());
  const std::vector<float> shares = unpacked<float>(scale.values);
  std::vector<ContourPoint> points;
  points.reserve(places.size());
  for (std::size_t i = 0; i < places.size(); ++i)
    points.push_back({field.origin + places[i], normals.at(i), displacements[i], shares.at(i)});
  return points;
}

// To about a hundredth of the top, as values between the points are no better. Past the top, which happens beside a
// singular place, they depend on the mesh.
std::string reading_of(double share, double top, const std::string& top_text, const std::string& unit) {
  if (share > 1.02) return "over " + top_text + " " + unit;
  const int exponent = static_cast<int>(std::floor(std::log10(top / 3))) - 1;
  const double step = std::pow(10, exponent);
  const double rounded = step * std::round(std::max(share, 0.0) * top / step);
  return "≈ " + QString::number(rounded, 'f', std::max(0, -exponent)).toStdString() + " " + unit;
}

class Builder {
 public:
  explicit Builder(const protocol::ColourScale& scale) {
    for (const std::string& colour : scale.colours)
      contours_.bands.push_back({static_cast<std::uint32_t>(std::stoul(colour.substr(1), nullptr, 16))});
    contours_.title = scale.title;
    contours_.ticks = scale.ticks;
    contours_.reading = [top = scale.top, text = scale.ticks.at(scale.colours.size()),
                         unit = scale.unit](double share) { return reading_of(share, top, text, unit); };
  }

  // What the normal of `cut` points to is left out.
  void add(const protocol::Field& field, const protocol::ColourScale& scale, const std::optional<Plane>& cut,
           bool reversed) {
    std::vector<ContourPoint> points = points_of(field, scale);
    std::vector<quint32> corners = unpacked<quint32>(field.triangles);
    if (reversed) {
      std::ranges::reverse(corners);
      for (ContourPoint& point : points) point.normal = -point.normal;
    }
    const auto height = [&cut](const ContourPoint& point) {
      return cut ? dot(point.at - cut->origin, cut->normal) : -1;
    };
    // Most triangles lie in one band, and share their points there.
    std::vector<std::uint32_t> in_band(points.size(), kNotAdded);
    for (std::size_t i = 0; i + 2 < corners.size(); i += 3) {
      const std::array triangle{corners[i], corners[i + 1], corners[i + 2]};
      const int level = band_of(points.at(triangle[0]));
      const auto is_within = [&](quint32 corner) {
        return band_of(points.at(corner)) == level && height(points[corner]) <= 0;
      };
      if (!std::ranges::all_of(triangle, is_within)) {
        add_polygon(clipped({points.at(triangle[0]), points.at(triangle[1]), points.at(triangle[2])}, height));
        continue;
      }
      ContourBand& band = contours_.bands[level];
      for (const quint32 corner : triangle) {
        if (in_band[corner] == kNotAdded) {
          in_band[corner] = static_cast<std::uint32_t>(band.points.size());
          band.points.push_back(points[corner]);
        }
        band.corners.push_back(in_band[corner]);
      }
    }
    const std::vector<quint32> ends = unpacked<quint32>(field.edges);
    for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
      const Polygon edge = clipped({points.at(ends[i]), points.at(ends[i + 1])}, height);
      if (edge.size() < 2) continue;
      // A crossing comes twice, once for each way along the edge.
      contours_.edges.insert(contours_.edges.end(), {edge[0], edge[1]});
    }
  }

  Contours take() { return std::move(contours_); }

 private:
  [[nodiscard]] double count() const { return static_cast<double>(contours_.bands.size()); }
  [[nodiscard]] int band_of(const ContourPoint& point) const {
    return static_cast<int>(std::fmin(std::fmax(point.share * count(), 0), count() - 1));
  }

  void add_polygon(Polygon rest) {
    if (rest.size() < 3) return;
    const auto [lowest, highest] = std::ranges::minmax(rest, {}, &ContourPoint::share);
    const int last = band_of(highest);
    for (int level = band_of(lowest); level < last; ++level) {
      const double tick = (level + 1) / count();
      add_fan(clipped(rest, [tick](const ContourPoint& point) { return point.share - tick; }), level);
      rest = clipped(rest, [tick](const ContourPoint& point) { return tick - point.share; });
    }
    add_fan(rest, last);
  }

  void add_fan(const Polygon& polygon, int level) {
    if (polygon.size() < 3) return;
    ContourBand& band = contours_.bands[level];
    const auto first = static_cast<std::uint32_t>(band.points.size());
    band.points.insert(band.points.end(), polygon.begin(), polygon.end());
    for (std::uint32_t i = 2; i < polygon.size(); ++i)
      band.corners.insert(band.corners.end(), {first, first + i - 1, first + i});
  }

  Contours contours_;
};

}  // namespace

std::shared_ptr<const Contours> contours_of(const std::vector<protocol::Field>& fields,
                                            const ContourChoice& choice) try {
  const protocol::ColourScale* scale = fields.empty() ? nullptr : scale_named(fields.front(), choice.scale);
  if (scale == nullptr || scale->colours.empty()) return {};
  Builder builder(*scale);
  std::optional<Plane> cut;
  for (const protocol::Field& section : fields) {
    const protocol::ColourScale* inside = scale_named(section, choice.scale);
    if (section.path != choice.cut || !section.plane || inside == nullptr) continue;
    cut = Plane{section.plane->through, choice.flipped ? -section.plane->normal : section.plane->normal};
    builder.add(section, *inside, {}, choice.flipped);
  }
  builder.add(fields.front(), *scale, cut, false);
  return std::make_shared<const Contours>(builder.take());
} catch (const std::exception&) {
  return {};
}

}  // namespace guldin
