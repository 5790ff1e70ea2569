#include "properties/torsion/sampled_field.hpp"

#include <atomic>

#include "core/numerics/quadrature.hpp"

namespace guldin {
namespace {

// The most samples that all fields together keep, in about 200 MB. Further fields sample anew each time, with the same
// result.
constexpr std::size_t kMostKeptSamples = 1'200'000;
std::atomic<std::size_t> kept_samples = 0;

// A cusp's element has no width at its tip, so samples keep a little inside.
Vec2 drawn_in(Vec2 place) { return place + 1e-7 * (Vec2{1.0 / 3, 1.0 / 3} - place); }

Vec2 into_triangle(Vec2 place) {
  const double excess = std::max(0.0, place.x + place.y - 1) / 2;
  const double xi = std::clamp(place.x - excess, 0.0, 1.0);
  return {xi, std::clamp(place.y - excess, 0.0, 1 - xi)};
}

bool is_on_edge(const std::array<bool, 3>& edges, Vec2 place) {
  return (edges[0] && place.y < 1e-9) || (edges[1] && place.x + place.y > 1 - 1e-9) || (edges[2] && place.x < 1e-9);
}

Vec2 edge_velocity(const Mapping& mapping, int k) {
  const Vec2 step = place_on_edge(k, 1) - place_on_edge(k, 0);
  return step.x * mapping.by_xi + step.y * mapping.by_eta;
}

struct BoundaryEdge {
  std::size_t element;
  int k;
};

// The edges of each zone's boundary, by the zone and the node at which they start or end.
using BoundaryEdges = std::map<std::pair<std::size_t, std::size_t>, BoundaryEdge>;

// Adds ∫τ ds, in components along and across the boundary, over `length` from a node. Returns where that ends.
SampledField::Sample add_along(const Solution& solution, const BoundaryEdges& edges, bool forwards,
                               std::pair<std::size_t, std::size_t> at, double length, SampledField::Sample& sum,
                               std::array<double, 3>& error_energy, std::vector<std::array<bool, 3>>& bare_edges) {
  SampledField::Sample end;
  for (auto edge = edges.find(at); edge != edges.end() && length > 0; edge = edges.find(at)) {
    const auto [index, k] = edge->second;
    const Element& element = solution.elements()[index];
    bare_edges[index][k] = false;
    double edge_length = 0;
    for (const QuadraturePoint& q : gauss_rule(4))
      edge_length += q.weight * norm(edge_velocity(element.map(place_on_edge(k, q.at)), k));
    const double share = std::min(1.0, length / edge_length);
    const auto place_at = [&, k = k](double s) {
      return drawn_in(place_on_edge(k, forwards ? share * s : 1 - share * s));
    };
    const auto stresses_at = [&, index = index](Vec2 place) {
      return solution.stresses(index, place, modes_at(solution.degree(), place));
    };
    for (const QuadraturePoint& q : gauss_rule(solution.degree())) {
      const Vec2 tangent = unit(edge_velocity(element.map(place_at(q.at)), k));
      PointStresses point = stresses_at(place_at(q.at));
      point.stress[0] = point.from_warping;
      for (int load = 0; load < 3; ++load) {
        // A free boundary has no stress across it.
        const Vec2 local{dot(tangent, point.stress[load]), element.free[k] ? 0 : cross(tangent, point.stress[load])};
        sum.stresses.stress[load] += q.weight * share * edge_length * local;
      }
    }
    const Indicators& indicators = solution.indicators()[index];
    error_energy[0] += indicators.torsion / (solution.j() * solution.j());
    for (const int direction : {0, 1}) error_energy[1 + direction] += indicators.shear[direction];
    if (sum.averaged_elements.size() < 1 || share < 1) sum.averaged_elements.push_back(index);
    // The mean of a gradient is a difference of two values, whose errors are a small share of the gradient's over an
    // edge.
    end = {index, place_on_edge(k, forwards ? share : 1 - share), stresses_at(place_at(1))};
    for (int load = 0; length <= edge_length && load < 3; ++load)
      sum.stresses.error[load] += end.stresses.error[load] * edge_length / 3;
    length -= edge_length;
    at.second = element.node[forwards ? (k + 1) % 3 : k];
  }
  return end;
}

}  // namespace

SampledField::SampledField(const Domain& domain, Solution solution)
    : origin_(domain.origin), solution_(std::move(solution)), discs_(discs_of(domain)) {
  find_discs_of_elements();
  average_round_corners(domain);
}

SampledField::~SampledField() { kept_samples -= lattice_.size(); }

std::vector<SampledField::CornerDisc> SampledField::discs_of(const Domain& domain) {
  std::vector<CornerDisc> discs;
  for (std::size_t i = 0; i < domain.vertices.size(); ++i) {
    if (domain.vertices[i].excluded_radius > 0)
      discs.push_back({domain.vertices[i].at, domain.vertices[i].excluded_radius, i, domain.vertices[i].sharp});
  }
  return discs;
}

// A disc covers only the elements that are connected to its corner, and so never reaches across a slit.
void SampledField::find_discs_of_elements() {
  const std::vector<Element>& elements = solution_.elements();
  std::vector<std::array<std::size_t, 2>> on_edge(3 * elements.size(), {kNoIndex, kNoIndex});
  std::multimap<std::size_t, std::size_t> at_point;
  for (std::size_t e = 0; e < elements.size(); ++e) {
    for (int k = 0; k < 3; ++k) {
      on_edge[elements[e].edge[k]][on_edge[elements[e].edge[k]][0] == kNoIndex ? 0 : 1] = e;
      if (elements[e].constrained[k]) at_point.emplace(elements[e].point[k], e);
    }
  }
  discs_of_element_.resize(elements.size());
  std::vector<std::size_t> reached;
  for (std::size_t s = 0; s < discs_.size(); ++s) {
    const auto reach = [&](std::size_t e) {
      if (e == kNoIndex || (!discs_of_element_[e].empty() && discs_of_element_[e].back() == s)) return;
      discs_of_element_[e].push_back(s);
      reached.push_back(e);
    };
    for (auto [entry, last] = at_point.equal_range(discs_[s].vertex); entry != last; ++entry) reach(entry->second);
    while (!reached.empty()) {
      const Element& element = elements[reached.back()];
      reached.pop_back();
      for (int k = 0; k < 3; ++k) {
        const Segment edge = Segment::line(element.corner[k], element.corner[(k + 1) % 3]);
        if (norm(edge.point(edge.project(discs_[s].at, 0)) - discs_[s].at) > discs_[s].radius) continue;
        for (const std::size_t e : on_edge[element.edge[k]]) reach(e);
      }
    }
  }
}

void SampledField::average_round_corners(const Domain& domain) {
  BoundaryEdges leaving;
  BoundaryEdges arriving;
  const std::vector<Element>& elements = solution_.elements();
  for (std::size_t e = 0; e < elements.size(); ++e) {
    bare_edges_.push_back(elements[e].constrained);
    for (int k = 0; k < 3; ++k) {
      if (!elements[e].constrained[k]) continue;
      leaving[{elements[e].zone, elements[e].node[k]}] = {e, k};
      arriving[{elements[e].zone, elements[e].node[(k + 1) % 3]}] = {e, k};
    }
  }
  const double length = domain.averaging_length();
  for (const auto& [start, edge] : leaving) {
    const Element& element = elements[edge.element];
    const std::size_t vertex = element.point[edge.k];
    if (vertex >= domain.vertices.size() || domain.vertices[vertex].excluded_radius == 0) continue;
    Sample mean{edge.element, place_on_edge(edge.k, 0), {domain.vertices[vertex].at, {}, {}, {}}};
    if (!domain.vertices[vertex].sharp) {
      corners_.emplace(std::pair(vertex, element.zone), mean);
      continue;
    }
    std::array<double, 3> error_energy{};
    for (const bool forwards : {true, false}) {
      const Sample end = add_along(solution_, forwards ? leaving : arriving, forwards, start, length / 2, mean,
                                   error_energy, bare_edges_);
      const CornerDisc* over = disc_over(end);
      if (over == nullptr || over->vertex == vertex) rims_.push_back(end);
    }
    // The mean is shown along the tangent that lies between those of the two sides.
    const BoundaryEdge& before = arriving.at(start);
    const Vec2 out = unit(edge_velocity(element.map(mean.place), edge.k));
    const Vec2 in = unit(edge_velocity(elements[before.element].map(place_on_edge(before.k, 1)), before.k));
    const Vec2 tangent = norm(in + out) > 1e-6 ? unit(in + out) : perpendicular(out);
    for (int load = 0; load < 3; ++load) {
      const Vec2 local = mean.stresses.stress[load] / length;
      mean.stresses.stress[load] = local.x * tangent + local.y * perpendicular(tangent);
      // Errors at the corner affect the ends of the averaging length only to second order.
      const double energy = error_energy[load] / (length * length);
      mean.stresses.error[load] =
          mean.stresses.error[load] / length + std::min(std::sqrt(energy), 12 * energy / (norm(local) + 1e-300));
    }
    mean.averaged = true;
    corners_.emplace(std::pair(vertex, element.zone), std::move(mean));
  }
}

const SampledField::CornerDisc* SampledField::disc_over(const Sample& sample) const {
  const Vec2 point = sample.stresses.at;
  const CornerDisc* nearest = nullptr;
  for (const std::size_t s : discs_of_element_[sample.element]) {
    const double distance = norm(discs_[s].at - point);
    const bool is_bare = discs_[s].sharp && is_on_edge(bare_edges_[sample.element], sample.place);
    if (is_bare && distance > 0.01 * discs_[s].radius) continue;
    if (distance < discs_[s].radius && (nearest == nullptr || distance < norm(nearest->at - point)))
      nearest = &discs_[s];
  }
  return nearest;
}

SampledField::Sample SampledField::sample_at(std::size_t element, Vec2 place) const {
  return {element, place, solution_.stresses(element, drawn_in(place), modes_at(solution_.degree(), drawn_in(place)))};
}

UnitShear SampledField::unit_shear(const Sample& sample) const {
  const auto& [torque, shear_x, shear_y] = sample.stresses.stress;
  return {origin_ + sample.stresses.at,
          solution_.elements()[sample.element].zone,
          torque,
          shear_x,
          shear_y,
          sample.averaged};
}

void SampledField::for_each_sample(bool boundary_only, const std::function<void(const Sample&)>& visit) const {
  for (const auto& [where, corner] : corners_) visit(corner);
  for (const Sample& rim : rims_) visit(rim);
  if (boundary_only) return sample_lattice(true, visit);
  std::call_once(lattice_made_, [this] {
    if (kept_samples > kMostKeptSamples) return;
    sample_lattice(false, [this](const Sample& sample) { lattice_.push_back(sample); });
    lattice_.shrink_to_fit();
    kept_samples += lattice_.size();
  });
  if (lattice_.empty()) return sample_lattice(false, visit);
  for (const Sample& sample : lattice_) visit(sample);
}

void SampledField::sample_lattice(bool boundary_only, const std::function<void(const Sample&)>& visit) const {
  for (std::size_t e = 0; e < solution_.elements().size(); ++e) {
    for (const IntegrationPoint& point : lattice_points(solution_.degree())) {
      if (boundary_only && !is_on_edge(solution_.elements()[e].constrained, point.place)) continue;
      const Sample sample{e, point.place, solution_.stresses(e, point.place, point.modes)};
      if (disc_over(sample) == nullptr) visit(sample);
    }
  }
}

// A pattern search within the element.
SampledField::Sample SampledField::climb(Sample start, bool boundary_only, const Measure& measure) const {
  double best = measure(unit_shear(start));
  for (double step = 0.5 / (solution_.degree() + 1); step > 2e-4;) {
    bool moved = false;
    for (const Vec2 direction : {Vec2{1, 0}, Vec2{-1, 0}, Vec2{0, 1}, Vec2{0, -1}, Vec2{1, -1}, Vec2{-1, 1}}) {
      const Vec2 place = into_triangle(start.place + step * direction);
      if (norm(place - start.place) < 0.9 * step) continue;
      if (boundary_only && !is_on_edge(solution_.elements()[start.element].constrained, place)) continue;
      const Sample next = sample_at(start.element, place);
      const double value = measure(unit_shear(next));
      if (!(value > best) || disc_over(next) != nullptr) continue;
      best = value;
      start = next;
      moved = true;
    }
    if (!moved) step /= 3;
  }
  return start;
}

SampledField::Sample SampledField::peak_sample(bool boundary_only, const Measure& measure) const {
  constexpr std::size_t kClimbs = 12;
  // The best samples of the most promising elements, descending.
  std::vector<std::pair<double, Sample>> starts;
  std::pair<double, Sample> peak{-kInfinity, {}};
  for_each_sample(boundary_only, [&](const Sample& sample) {
    const double value = measure(unit_shear(sample));
    if (value > peak.first) peak = {value, sample};
    if (starts.size() == kClimbs && value <= starts.back().first) return;
    if (disc_over(sample) != nullptr) return;
    const auto same = std::find_if(starts.begin(), starts.end(),
                                   [&](const auto& start) { return start.second.element == sample.element; });
    if (same != starts.end() && same->first >= value) return;
    if (same != starts.end()) starts.erase(same);
    starts.insert(std::find_if(starts.begin(), starts.end(), [&](const auto& start) { return start.first < value; }),
                  {value, sample});
    if (starts.size() > kClimbs) starts.pop_back();
  });
  for (const auto& [height, start] : starts) {
    if (height < peak.first - 0.1 * std::abs(peak.first)) break;
    const Sample top = climb(start, boundary_only, measure);
    if (const double value = measure(unit_shear(top)); value > peak.first) peak = {value, top};
  }
  return peak.second;
}

UnitShear SampledField::peak(const Measure& measure) const { return unit_shear(peak_sample(false, measure)); }

// Peaks within the material are flat, but those on its boundary need closer samples than the lattice has.
std::vector<UnitShear> SampledField::samples() const {
  constexpr int kStepsPerEdge = 24;
  std::vector<UnitShear> samples;
  for_each_sample(false, [&](const Sample& sample) { samples.push_back(unit_shear(sample)); });
  for (std::size_t e = 0; e < solution_.elements().size(); ++e) {
    for (int k = 0; k < 3; ++k) {
      for (int step = 1; solution_.elements()[e].constrained[k] && step < kStepsPerEdge; ++step) {
        const Sample sample = sample_at(e, place_on_edge(k, 1.0 * step / kStepsPerEdge));
        if (disc_over(sample) == nullptr) samples.push_back(unit_shear(sample));
      }
    }
  }
  return samples;
}

SampledField::Sample SampledField::shown_at(std::size_t element, Vec2 place) const {
  Sample sample = sample_at(element, place);
  const CornerDisc* disc = disc_over(sample);
  if (disc == nullptr) return sample;
  const auto corner = corners_.find({disc->vertex, solution_.elements()[element].zone});
  if (corner == corners_.end()) return sample;
  if (!corner->second.averaged && norm(sample.stresses.at - disc->at) > 1e-3 * disc->radius) return sample;
  Sample shown = corner->second;
  shown.stresses.at = sample.stresses.at;
  return shown;
}

std::optional<UnitShear> SampledField::at(Vec2 point) const {
  const std::optional<Sample> sample = sample_near(point);
  if (!sample) return std::nullopt;
  UnitShear shear = unit_shear(*sample);
  shear.at = point;
  return shear;
}

std::optional<SampledField::Sample> SampledField::sample_near(Vec2 point) const {
  const Vec2 target = point - origin_;
  // A point typed on a curved boundary misses it by its rounding.
  double nearest = 1e-4 * std::sqrt(solution_.stiffness().area);
  std::optional<std::pair<std::size_t, Vec2>> found;
  for (std::size_t e = 0; e < solution_.elements().size(); ++e) {
    const Element& element = solution_.elements()[e];
    const double reach = norm(element.corner[1] - element.corner[0]) + norm(element.corner[2] - element.corner[0]);
    if (norm(target - element.corner[0]) > reach + nearest) continue;
    Vec2 place{1.0 / 3, 1.0 / 3};
    for (int step = 0; step < 8; ++step) {
      const Mapping mapping = element.map(drawn_in(place));
      const Vec2 miss = target - element.map(place).at;
      place = into_triangle(place + Vec2{cross(miss, mapping.by_eta), cross(mapping.by_xi, miss)} / mapping.jacobian());
    }
    if (const double miss = norm(target - element.map(place).at); miss < nearest) {
      nearest = miss;
      found = {e, place};
    }
  }
  if (!found) return std::nullopt;
  return shown_at(found->first, found->second);
}

std::vector<std::array<UnitShear, 3>> SampledField::triangles(int divisions) const {
  std::vector<std::array<UnitShear, 3>> triangles;
  for (std::size_t e = 0; e < solution_.elements().size(); ++e) {
    std::vector<UnitShear> below;
    for (int row = 0; row <= divisions; ++row) {
      std::vector<UnitShear> points;
      for (int i = 0; i + row <= divisions; ++i)
        points.push_back(unit_shear(shown_at(e, Vec2{1.0 * i, 1.0 * row} / divisions)));
      for (std::size_t i = 0; row > 0 && i < points.size(); ++i) {
        triangles.push_back({below[i], below[i + 1], points[i]});
        if (i + 1 < points.size()) triangles.push_back({below[i + 1], points[i + 1], points[i]});
      }
      below = std::move(points);
    }
  }
  return triangles;
}

}  // namespace guldin
