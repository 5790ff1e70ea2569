#include "report/write/html_viewer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "report/export/base64.hpp"
#include "report/figures/colour_scale.hpp"
#include "report/write/markup.hpp"

namespace guldin {
namespace {

using Integers = std::vector<std::int64_t>;
using View = ModelScene::View;

// html/geometry.js has these two as well.
constexpr double kGridSteps = 1 << 18;  // along a model's diagonal
constexpr double kScaleSteps = 4000;    // from 0 to the top of a scale

// Each number less the one `stride` before it, with its sign in the lowest bit (zigzag), as LEB128 and then Base64.
// Neighbours in a mesh differ little, so most take one or two bytes.
std::string packed(const Integers& numbers, std::size_t stride) {
  std::string bytes;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const std::int64_t step = numbers[i] - (i < stride ? 0 : numbers[i - stride]);
    auto rest = static_cast<std::uint64_t>(step < 0 ? -2 * step - 1 : 2 * step);
    for (; rest >= 128; rest /= 128) bytes += static_cast<char>(rest % 128 + 128);
    bytes += static_cast<char>(rest);
  }
  return base64(bytes);
}

// Within what a float holds exactly. NaN gives 0, as it does in a figure.
std::int64_t quantised(double value) {
  constexpr double kMost = 1 << 24;
  return std::isnan(value) ? 0 : std::llround(std::clamp(value, -kMost, kMost));
}

// Whole numbers about a model's middle, so that a model far from the origin loses nothing in a browser's floats.
class Grid {
 public:
  explicit Grid(const Box3& box)
      : middle_(0.5 * (box.low + box.high)), step_(norm(box.size()) > 0 ? norm(box.size()) / kGridSteps : 1) {}

  void add_vector(const Vec3& vector, Integers& numbers) const {
    for (int i = 0; i < 3; ++i) numbers.push_back(quantised(vector[i] / step_));
  }
  void add_point(const Vec3& point, Integers& numbers) const { add_vector(point - middle_, numbers); }

  [[nodiscard]] std::string packed_points(std::span<const Vec3> points) const {
    Integers numbers;
    for (const Vec3& point : points) add_point(point, numbers);
    return packed(numbers, 3);
  }

 private:
  Vec3 middle_;
  double step_;
};

std::size_t count_triangles(const ModelScene::Model& model) {
  std::size_t count = 0;
  for (const ModelScene::Part& part : model) count += part.mesh->triangles.size() * part.placements.size();
  return count;
}

// In pairs.
std::vector<Vec3> line_ends_of(const Mark& mark) {
  if (mark.kind == Mark::Kind::axis) {
    return {mark.at - mark.length * mark.direction, mark.at + mark.length * mark.direction};
  }
  std::vector<Vec3> ends;
  for (const Mark::Polyline& line : mark.lines) {
    for (std::size_t i = 1; i < line.size(); ++i) ends.insert(ends.end(), {line[i - 1], line[i]});
  }
  return ends;
}

Box3 box_of(const ModelScene& scene, std::size_t model) {
  Box3 box;
  for (const ModelScene::Part& part : scene.models[model]) {
    for (const Placement& placement : part.placements) {
      for (const Vec3& vertex : part.mesh->vertices) box.add(placement(vertex));
    }
  }
  for (const View& view : scene.views) {
    if (view.model != model) continue;
    for (const Mark& mark : view.marks) {
      box.add(mark.at);
      for (const Vec3& end : line_ends_of(mark)) box.add(end);
    }
  }
  return box;
}

std::string model_html(const ModelScene::Model& model, std::size_t number, const Grid& grid) {
  Integers points;
  Integers corners;
  Integers part_ends;
  for (const ModelScene::Part& part : model) {
    for (const Placement& placement : part.placements) {
      const auto first = static_cast<std::int64_t>(points.size() / 3);
      for (const Vec3& vertex : part.mesh->vertices) grid.add_point(placement(vertex), points);
      for (const auto& [a, b, c] : part.mesh->triangles)
        corners.insert(corners.end(), {first + a, first + b, first + c});
    }
    part_ends.push_back(static_cast<std::int64_t>(corners.size()));
  }
  return fmt::format("<div data-model=\"{}\" data-points=\"{}\" data-corners=\"{}\" data-part-ends=\"{}\"></div>\n",
                     number, packed(points, 3), packed(corners, 1), packed(part_ends, 1));
}

std::string mark_html(const Mark& mark, const Grid& grid) {
  if (!std::isfinite(norm(mark.at))) return "";
  const bool is_axis = mark.kind == Mark::Kind::axis;
  const std::string_view kind = mark.kind == Mark::Kind::point ? "point" : "shape";
  const Vec3 label_at = is_axis ? mark.at + mark.length * mark.direction : mark.at;
  return fmt::format(
      "<span data-kind=\"{}\" data-colour=\"{}\" data-at=\"{}\" data-lines=\"{}\" data-triangles=\"{}\">{}</span>\n",
      is_axis ? "axis" : kind, hex_colour(mark.colour), grid.packed_points({&label_at, 1}),
      grid.packed_points(line_ends_of(mark)), grid.packed_points(mark.triangles), xml_text(mark.label));
}

std::string scale_html(const ModelScene::Contours& contours) {
  Integers values;
  for (const double share : contours.shares) values.push_back(quantised(share * kScaleSteps));
  std::string text =
      fmt::format(R"(<div class="scale" data-values="{}"><b>{}</b><ol>)", packed(values, 1), xml_text(contours.title));
  // From the top down, each number with the band below it.
  for (std::size_t i = contours.ticks.size(); i-- > 0;) {
    const std::string band =
        i > 0 ? fmt::format(R"(<i data-colour="{0}" style="background: {0}"></i>)", hex_colour(kViridis.at(i - 1)))
              : "";
    text += fmt::format("<li>{}<span>{}</span></li>", band, xml_text(contours.ticks[i]));
  }
  return text + "</ol></div>\n";
}

// The options of a drop-down list, in the order in which they first come.
class Choice {
 public:
  std::size_t index_of(const std::string& option) {
    const auto index = static_cast<std::size_t>(std::ranges::find(options_, option) - options_.begin());
    if (index == options_.size()) options_.push_back(option);
    return index;
  }

  [[nodiscard]] std::string html(std::string_view label, std::string_view name) const {
    std::string text = fmt::format(R"(<label{}>{} <select name="{}" autocomplete="off">)",
                                   options_.size() > 1 ? "" : " hidden", label, name);
    for (const std::string& option : options_) text += "<option>" + xml_text(option) + "</option>";
    return text + "</select></label>\n";
  }

 private:
  std::vector<std::string> options_;
};

std::string view_html(const View& view, std::size_t subject, std::size_t combination, const Grid& grid) {
  Integers displacements;
  for (const Vec3& displacement : view.displacements) grid.add_vector(displacement, displacements);
  std::string text = fmt::format(
      "<div class=\"view{}\" hidden data-subject=\"{}\" data-combination=\"{}\" data-of=\"{}\" "
      "data-eye=\"{:.4f} {:.4f} {:.4f}\" data-displacements=\"{}\">\n<div class=\"marks\">\n",
      view.is_shown_first ? " first" : "", subject, combination, view.model, view.toward_eye.x, view.toward_eye.y,
      view.toward_eye.z, packed(displacements, 3));
  for (const Mark& mark : view.marks) text += mark_html(mark, grid);
  text += "</div>\n" + (view.contours ? scale_html(*view.contours) : "");
  return text + "<div class=\"caption\">" + xml_text(view.caption) + "</div>\n</div>\n";
}

}  // namespace

std::string viewer_html(const ModelScene& scene) {
  std::map<std::size_t, Grid> grids;  // by model
  Choice subjects;
  Choice combinations;
  std::string models;
  std::string views;
  std::string left_out;
  for (const View& view : scene.views) {
    const ModelScene::Model& model = scene.models[view.model];
    if (const std::size_t triangles = count_triangles(model); triangles > kMostViewerTriangles) {
      left_out =
          fmt::format("<div class=\"left-out\">A model of {} triangles cannot be turned here; the limit is {}.</div>\n",
                      triangles, kMostViewerTriangles);
      continue;
    }
    if (!grids.contains(view.model)) {
      models += model_html(model, view.model, grids.emplace(view.model, box_of(scene, view.model)).first->second);
    }
    const std::string combination = view.combination.empty() ? "all loads, each taken once" : view.combination;
    views += view_html(view, subjects.index_of(view.subject), combinations.index_of(combination), grids.at(view.model));
  }
  if (views.empty()) return left_out;
  return fmt::format(R"(<section class="viewer" hidden aria-label="The model">
<div class="controls">
{}{}<button type="button">Reset view</button>
<small>Drag to turn, with Shift to move. Click, then scroll to zoom.</small>
</div>
<canvas tabindex="0" role="img" aria-label="The model. Arrow keys turn it, plus and minus zoom, and Home resets."></canvas>
{}{}</section>
{})",
                     subjects.html("Show", "subject"), combinations.html("Combination", "combination"), models, views,
                     left_out);
}

}  // namespace guldin
