#include "analyses/elastic/report/field_figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/elastic/report/field_scene.hpp"
#include "analyses/elastic/report/wording.hpp"
#include "report/figures/colour_scale.hpp"
#include "report/figures/solid_view.hpp"

namespace guldin {
namespace {

constexpr Vec2 kRoom{340, 230};
constexpr std::size_t kMostHotSpots = 4;

Vec2 flat(const Vec3& point) { return {point.x, point.y}; }

// One view, with its legend to the right.
class Picture {
 public:
  Picture(const FieldScene& scene, const Mesh& shape) : scene_(scene) {
    Box2 extent;
    for (const Mesh* mesh : {&scene.skin.mesh, &shape}) {
      for (const Vec3& vertex : mesh->vertices) extent.add(flat(scene.axes * vertex));
    }
    const double scale = std::min(kRoom.x / extent.size().x, kRoom.y / extent.size().y);
    // Depths are floats, so they are counted from the body and not from a far origin.
    const double depth = (scene.axes * shape.vertices.front()).z;
    size_ = scale * extent.size();
    view_ = {scale * scene.axes, -scale * Vec3{extent.low.x, extent.low.y, depth}};
  }

  void draw_undeformed() {
    SolidView outline(size_);
    outline.add(scene_.skin.mesh, {view_});
    outline.draw_edges(canvas_, {ink::kGrey, 0.5});
  }

  // Values over `top` take its colour.
  void draw(const Mesh& shape, std::vector<double> values, const Estimated& top, std::string_view name,
            const Dimension& dimension, const NumberStyle& style) {
    for (double& value : values) value /= top.value;
    solid_.emplace(size_, kViridis);
    solid_->add_banded(shape, view_, values);
    solid_->draw(canvas_);
    const Vec2 corner{size_.x + 34, 0};
    const double bottom =
        draw_colour_scale(canvas_, corner, style.column(std::string(name), dimension).title,
                          style.units().express({top.value, dimension}), style_for_error(style, top.error).digits());
    const Vec2 origin{corner.x + 22, bottom + 42};
    for (int i = 0; i < 3; ++i) {
      const Vec2 along = flat(scene_.axes * Mat3::identity()[i]);
      canvas_.arrow(origin, origin + 22 * along, {ink::kBlack, 0.5});
      canvas_.label(std::string(1, "xyz"[i]), origin + 22 * along, along);
    }
  }

  // Its text stands outside the picture, where no colour hides it. `moved` is where the point is drawn.
  void point_out(const Vec3& at, const Vec3& moved, const std::string& text) {
    const Vec2 place = flat(view_(moved));
    const bool above = place.y < size_.y / 2;
    const std::string whole = text + remark(at, moved);
    const double half = text_width(whole, 8) / 2;
    const Vec2 end{std::min(std::max(half, place.x + 14), size_.x + 20 - half), above ? -8 : size_.y + 8};
    lead(place, end, 3);
    canvas_.text({whole, end + Vec2{0, above ? -3.0 : 9.0}, FigureText::Anchor::middle, ink::kBlack, 8});
  }

  // With a letter, which a line under the picture explains.
  void tag(const Vec3& at, const std::string& text) {
    const Vec2 place = flat(view_(at));
    const double outwards = std::atan2(place.y - size_.y / 2, place.x - size_.x / 2);
    Vec2 centre;
    for (int i = 0; i < 8; ++i) {
      centre = place + 15 * Vec2{std::cos(outwards + i * kPi / 4), std::sin(outwards + i * kPi / 4)};
      if (std::ranges::none_of(tags_, [&](Vec2 other) { return norm(other - centre) < 11; })) break;
    }
    lead(place, centre, 1.5);
    const Vec2 key{5, size_.y + 32 + 12.0 * static_cast<double>(tags_.size())};
    for (const Vec2 each : {centre, key}) {
      canvas_.circle(each, 4.8, Pen{ink::kBlack, 0.5}, ink::kWhite);
      canvas_.text({std::string(1, static_cast<char>('A' + tags_.size())), each + Vec2{0, 2.3},
                    FigureText::Anchor::middle, ink::kBlack, 6.5});
    }
    canvas_.text({text + remark(at, at), key + Vec2{9, 2.6}});
    tags_.push_back(centre);
  }

  Figure finish(const std::string& caption, const ElasticLoading& loading) {
    Figure figure = canvas_.finish(caption + cut_note(scene_));
    figure.combination = loading.combination;
    return figure;
  }

 private:
  [[nodiscard]] std::string remark(const Vec3& at, const Vec3& moved) const {
    if (scene_.cut && dot(at - scene_.cut->origin, scene_.cut->normal) > 1e-3 * scene_.size) return " (cut away)";
    return solid_.value().shows(view_(moved)) ? "" : " (hidden)";
  }

  // Black on white, to show on any band.
  void lead(Vec2 place, Vec2 end, double radius) {
    for (const Pen& pen : {Pen{ink::kWhite, 1.7}, Pen{ink::kBlack, 0.6}}) {
      canvas_.circle(place, radius, pen);
      canvas_.line(place + radius * unit(end - place), end, pen);
    }
  }

  const FieldScene& scene_;
  Vec2 size_;
  Placement view_;
  Canvas canvas_;
  std::optional<SolidView> solid_;
  std::vector<Vec2> tags_;
};

Figure stress_figure(const FieldScene& scene, const ElasticLoading& loading, const std::string& under,
                     const NumberStyle& style) {
  const Estimated& peak = loading.whole.von_mises;
  Picture picture(scene, scene.skin.mesh);
  picture.draw(scene.skin.mesh, scene.skin.von_mises, peak, "σv", kStress, style);
  const std::span<const SingularResult> places = notable_singular_places(loading);
  for (const SingularResult& place : places.first(std::min(places.size(), kMostHotSpots))) {
    if (is_peak(place, loading)) continue;
    picture.tag(place.at, fmt::format("{}: hot-spot stress {}", cause_name(place.cause),
                                      estimate_text(style, {place.von_mises, place.error}, kStress)));
  }
  const std::string kind = peak_is_hot_spot(loading) ? ", hot spot at a " + cause_name(places.front().cause) : "";
  picture.point_out(peak.at.value(), peak.at.value(), "peak " + estimate_text(style, peak, kStress) + kind);
  return picture.finish(stress_caption(loading, under), loading);
}

Figure deformed_figure(const FieldScene& scene, const ElasticLoading& loading, const std::string& under,
                       const NumberStyle& style) {
  const Estimated& greatest = loading.whole.displacement;
  const double factor = magnification_for(scene.size, greatest.value);
  Mesh shape = scene.skin.mesh;
  std::vector<double> sizes;
  for (std::size_t i = 0; i < shape.vertices.size(); ++i) {
    shape.vertices[i] += factor * scene.skin.displacements[i];
    sizes.push_back(norm(scene.skin.displacements[i]));
  }
  Picture picture(scene, shape);
  picture.draw_undeformed();
  picture.draw(shape, std::move(sizes), greatest, "u", kLength, style);
  if (const std::optional<Vec3>& at = greatest.at) {
    picture.point_out(*at, deformed_place(loading, *at, factor), "greatest " + estimate_text(style, greatest, kLength));
  }
  return picture.finish(
      fmt::format("The deformed shape{}, over the unloaded outline. {}", under, magnification_note(factor)), loading);
}

}  // namespace

std::vector<Figure> field_figures(const ElasticResult& elastic, const ElasticLoading& loading,
                                  const NumberStyle& style) {
  const FieldScene scene = scene_of(loading);
  const std::string under = under_loading(elastic, loading);
  std::vector<Figure> figures;
  if (scene.skin.mesh.triangles.empty()) return figures;
  if (can_be_drawn(loading.whole.von_mises)) figures.push_back(stress_figure(scene, loading, under, style));
  if (can_be_drawn(loading.whole.displacement)) figures.push_back(deformed_figure(scene, loading, under, style));
  return figures;
}

}  // namespace guldin
