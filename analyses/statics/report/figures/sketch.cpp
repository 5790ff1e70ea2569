#include "analyses/statics/report/figures/sketch.hpp"

#include <algorithm>
#include <numeric>

#include "analyses/mass/report/mass_view.hpp"
#include "core/planar/convex_hull.hpp"

namespace guldin {
namespace {

constexpr double kWidth = 310;
constexpr std::size_t kMostOccupied = 1500;

std::vector<std::size_t> indices(std::size_t count) {
  std::vector<std::size_t> all(count);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

bool encloses(const std::vector<Vec2>& hull, Vec2 point) {
  for (std::size_t i = 0; i < hull.size(); ++i) {
    if (cross(hull[(i + 1) % hull.size()] - hull[i], point - hull[i]) < 0) return false;
  }
  return !hull.empty();
}

double distance_to(const std::array<Vec2, 2>& line, Vec2 point) {
  const Vec2 step = line[1] - line[0];
  return norm(line[0] + std::clamp(dot(point - line[0], step) / dot(step, step), 0.0, 1.0) * step - point);
}

std::vector<Vec2> zigzag(Vec2 from, Vec2 to) {
  const Vec2 across = 4 * perpendicular(unit(to - from));
  std::vector<Vec2> points{from, from + 0.25 * (to - from)};
  for (int i = 0; i < 10; ++i)
    points.push_back(from + (0.275 + 0.05 * i) * (to - from) + (i % 2 == 0 ? across : -across));
  points.insert(points.end(), {from + 0.75 * (to - from), to});
  return points;
}

// To the right, upwards and toward the eye. Space is seen from 35° round and 24° up: in a true isometric view, a cube's
// corners and diagonals would hide each other.
Mat3 view_of(bool plane) {
  constexpr Vec3 kRight{-0.5736, 0.8192, 0};
  constexpr Vec3 kUp{-0.3332, -0.2333, 0.9135};
  return plane ? Mat3::identity() : Mat3{{kRight, kUp, cross(kRight, kUp)}};
}

}  // namespace

Selection Selection::all_of(const Structure& structure, std::span<const MassScene> scenes) {
  return {indices(structure.points.size()), indices(structure.bodies.size()), indices(structure.members.size()), true,
          scenes};
}

Vec2 projected(const Vec3& v, bool plane) { return flat(view_of(plane) * v); }

void draw_triad(Canvas& canvas, Vec2 at, bool plane) {
  for (int i = 0; !plane && i < 3; ++i) {
    const Vec2 seen = projected(Mat3::identity()[i], false);
    const Vec2 step = 22 * Vec2{seen.x, -seen.y};
    canvas.arrow(at, at + step, {ink::kGrey, 0.5});
    canvas.label(std::string(1, "xyz"[i]), at + step, step, ink::kGrey);
  }
}

Sketch::Sketch(const Structure& structure, Selection selection, const NumberStyle& style, const ForceSet& forces,
               double height)
    : structure_(structure),
      selection_(std::move(selection)),
      style_(style.units(), std::min(style.digits(), kLabelDigits)),
      profiles_(forces.profiles) {
  Box2 world;
  const auto take = [&](const Vec3& at) { world.add(projected(at, structure.plane)); };
  for (const std::size_t point : selection_.points) take(structure.points[point].at);
  for (const std::size_t body : selection_.bodies) std::ranges::for_each(places_of(body), take);
  for (const std::size_t body : selection_.bodies) {
    if (is_modelled(body)) std::ranges::copy(selection_.scenes[body].items, std::back_inserter(solids_.items));
  }
  if (!solids_.items.empty()) world.add(extent_of(solids_, {view_of(structure.plane), {}}));
  for (const Arrow& arrow : forces.arrows) take(arrow.at);
  for (std::size_t i = 0; selection_.whole && i < structure.ropes.size(); ++i) {
    for (const auto& [point, radius] : structure.ropes[i].path) {
      for (const double side : {-radius, radius}) take(structure.points[point].at + Vec3{side, side, 0});
    }
  }
  if (world.empty()) world.add(Vec2{});
  // Places that differ by round-off are one place.
  if (norm(world.size()) <= 1e-9 * norm(world.low)) world.high = world.low;
  map_ = fitted(world, {{0, 0}, {kWidth, height}});
  box_.add(map_(world.low));
  box_.add(map_(world.high));
}

Vec2 Sketch::seen(const Vec3& direction) const {
  const Vec2 flat = projected(unit(direction), structure_.plane);
  return {flat.x, -flat.y};
}

void Sketch::occupy(Vec2 from, Vec2 to) {
  if (from != to && occupied_.size() < kMostOccupied) occupied_.push_back({from, to});
}

double Sketch::crowding(Vec2 from, Vec2 to) const {
  double sum = 0;
  for (int i = 2; i <= 8; ++i) {
    const Vec2 point = from + i / 8.0 * (to - from);
    if (std::ranges::any_of(occupied_, [&](const auto& line) { return distance_to(line, point) < 3; })) {
      sum += 1;
    } else if (std::ranges::any_of(outlines_, [&](const auto& outline) { return encloses(outline, point); })) {
      sum += 0.25;
    }
  }
  return sum;
}

Vec2 Sketch::clearest_direction(Vec2 at, const std::vector<Vec2>& directions) const {
  if (structure_.restraints.size() > kMostLabels) return directions.front();
  return std::ranges::min(directions, {}, [&](Vec2 direction) {
    const Vec2 wing = 8 * perpendicular(direction);
    const Vec2 foot = at + 16 * direction;
    return crowding(at + 5 * direction, foot) + crowding(foot - wing, foot + wing);
  });
}

std::vector<Vec3> Sketch::places_of(std::size_t body) const {
  std::vector<Vec3> places = places_on(structure_, body);
  for (const LoadProfile& profile : profiles_) {
    if (profile.body == body) places.insert(places.end(), profile.ends.begin(), profile.ends.end());
  }
  return places;
}

std::vector<Vec2> Sketch::outline_round(const std::vector<Vec2>& places) {
  std::vector<Vec2> padded;
  for (const Vec2 point : places.size() > 8 ? convex_hull(places) : places) {
    for (int i = 0; i < 16; ++i) padded.push_back(point + 4 * Affine2::turn(i * kPi / 8).x);
  }
  return convex_hull(std::move(padded));
}

bool Sketch::is_modelled(std::size_t body) const {
  return body < selection_.scenes.size() && !selection_.scenes[body].items.empty();
}

void Sketch::draw_solids() {
  if (solids_.items.empty()) return;
  const Mat3 axes = scale() * view_of(structure_.plane);
  // Depths are floats, so they are counted from a body and not from a far origin.
  const MassScene::Item& first = solids_.items.front();
  const Vec3 near = first.placements.front()(first.mesh->vertices.empty() ? Vec3{} : first.mesh->vertices.front());
  draw_scene(canvas_, solids_, {{{axes[0], -axes[1], axes[2]}}, {map_.shift.x, map_.shift.y, -dot(axes[2], near)}},
             box_.high);
}

void Sketch::draw_bodies() {
  draw_solids();
  for (const std::size_t body : selection_.bodies) {
    std::vector<Vec2> places;
    for (const Vec3& point : places_of(body)) places.push_back(place(point));
    if (places.empty()) continue;
    if (!is_modelled(body)) {
      outlines_.push_back(outline_round(places));
      canvas_.draw({{polygon(outlines_.back())}, std::nullopt, ink::kMaterial}, true);
    }
    if (selection_.bodies.size() < 2 || selection_.bodies.size() > kMostLabels) continue;
    const Vec2 middle = std::accumulate(places.begin(), places.end(), Vec2{}) / static_cast<double>(places.size());
    canvas_.label(structure_.bodies[body].name, middle, middle - box_.middle(), ink::kGrey);
  }
  // After all the fills, so that a body shows through another.
  for (const std::vector<Vec2>& outline : outlines_) canvas_.draw({{polygon(outline)}, Pen{}});
}

void Sketch::draw_member(const Member& member, const Pen& pen) {
  const Vec2 from = place(member.points.front());
  const Vec2 to = place(member.points.back());
  if (from == to) return;
  canvas_.draw({{open_chain(member.kind == Member::Kind::spring ? zigzag(from, to) : std::vector{from, to})}, pen});
  occupy(from, to);
}

void Sketch::draw_members() {
  const double thinning = selection_.members.size() > kMostLabels ? 0.35 : 1;
  for (const std::size_t index : selection_.members) {
    const Member& member = structure_.members[index];
    const double width = member.kind == Member::Kind::beam ? 2.4 : (member.kind == Member::Kind::bar ? 1.4 : 0.7);
    draw_member(member, {ink::kBlack, thinning * width});
  }
}

void Sketch::draw_ropes() {
  for (const Rope& rope : structure_.ropes) {
    for (std::size_t i = 0; i < rope.path.size(); ++i) {
      const Rope::Stop& to = rope.path[i];
      const bool turns = i > 0 && i + 1 < rope.path.size();
      if (turns || to.radius != 0)
        canvas_.circle(place(to.point), to.radius == 0 ? 5 : scale() * std::abs(to.radius), Pen{});
      if (i == 0) continue;
      const std::array<Vec3, 2> run = rope_run(structure_, rope.path[i - 1], to);
      Vec2 start = place(run[0]);
      Vec2 end = place(run[1]);
      if (!(norm(end - start) > 0)) continue;
      // The falls of a tackle would hide each other.
      for (int tries = 0; tries < 8 && crowding(start, end) > 6; ++tries) {
        const Vec2 aside = (tries % 2 == 0 ? 3.5 : -3.5) * (tries + 1) * perpendicular(unit(end - start));
        start += aside;
        end += aside;
      }
      canvas_.line(start, end, {ink::kGreen, 0.8});
      occupy(start, end);
    }
  }
}

void Sketch::draw_points() {
  if (selection_.points.size() > 4 * kMostLabels) return;
  // Where beams meet rigidly there is no pin to draw.
  std::vector<int> rigid_ends(structure_.points.size());
  std::vector<Vec2> hinges;
  for (const std::size_t index : selection_.members) {
    const Member& member = structure_.members[index];
    for (std::size_t i = 0; member.kind == Member::Kind::beam && i < member.points.size(); ++i) {
      const bool hinged = (i == 0 && member.hinged[0]) || (i + 1 == member.points.size() && member.hinged[1]);
      rigid_ends[member.points[i]] += hinged ? 0 : 1;
    }
  }
  for (const std::size_t index : selection_.members) {
    const Member& member = structure_.members[index];
    const std::array ends{member.points.front(), member.points.back()};
    for (std::size_t i = 0; i < 2; ++i) {
      const Vec2 step = place(ends[1 - i]) - place(ends[i]);
      if (member.hinged[i] && norm(step) > 0)
        hinges.push_back(place(ends[i]) + (rigid_ends[ends[i]] > 1 ? 4 : 0) * unit(step));
    }
  }
  for (const Restraint& joint : structure_.restraints) {
    if (selection_.whole && joint.second && !joint.contact) hinges.push_back(place(joint.at));
  }
  for (const std::size_t point : selection_.points) {
    if (rigid_ends[point] == 0) canvas_.circle(place(point), 1.9, Pen{ink::kBlack, 0.7}, ink::kWhite);
  }
  for (const Vec2 hinge : hinges) canvas_.circle(hinge, 2.6, Pen{}, ink::kWhite);
}

void Sketch::draw_structure() {
  draw_bodies();
  draw_members();
  if (selection_.whole) {
    draw_ropes();
    draw_supports();
  }
  draw_points();
}

Figure Sketch::finish(std::string caption) {
  for (const std::size_t point : selection_.points) {
    if (selection_.points.size() > kMostLabels || structure_.points[point].name.empty()) continue;
    const Vec2 outwards = place(point) - box_.middle();
    canvas_.label(structure_.points[point].name, place(point),
                  {outwards.x < 0 ? -1.0 : 1.0, outwards.y > 1 ? 1.0 : -1.0});
  }
  draw_triad(canvas_, {box_.low.x - 85, box_.high.y + 20}, structure_.plane);
  return canvas_.finish(std::move(caption));
}

}  // namespace guldin
