// Walks through a DXF file's entities and blocks, and decides what counts.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "core/text.hpp"
#include "core/warnings.hpp"
#include "geometry/drawing/dxf/blocks.hpp"
#include "geometry/drawing/dxf/curves.hpp"
#include "geometry/drawing/dxf/entities.hpp"
#include "geometry/drawing/fills.hpp"
#include "geometry/drawing/hidden_outline.hpp"
#include "geometry/drawing/readers.hpp"
#include "geometry/drawing/sheet_border.hpp"
#include "platform/files.hpp"

namespace guldin {
namespace {

constexpr double kFlatness = 1e-6;  // of the drawing's diagonal

// What an entity takes from the block references round it.
struct Context {
  Placement placement;
  std::optional<std::size_t> layer;    // for entities on layer 0
  LineStyle style = LineStyle::plain;  // for the linetype BYBLOCK
  bool frozen = false;
};

// The decisions that depend on the drawing as a whole. Layers have the same index in each walk.
struct Selection {
  bool hidden_lines = false;        // and layers that do not plot
  std::set<std::size_t> any_style;  // layers whose hidden lines and centre lines count
  std::set<std::size_t> sheet;      // layers of the border and the title block

  bool operator==(const Selection&) const = default;
};

using Tally = std::map<std::string, std::size_t>;

std::string tally_text(const Tally& tally) {
  std::vector<std::string> kinds;
  kinds.reserve(tally.size());
  for (const auto& [kind, count] : tally) kinds.push_back(fmt::format("{} ({})", kind, count));
  return listed(kinds, kinds.size());
}

// One pass through the drawing, as seen along the z axis of a placement.
class Walk {
 public:
  Walk(const DxfFile& file, const DrawingOptions& options, Selection selection, const Progress& progress,
       const Placement& view, std::vector<TrimmedCurve>* in_space = nullptr)
      : file_(file),
        selection_(std::move(selection)),
        progress_(progress),
        in_space_(in_space),
        choosing_(!options.layers.empty()) {
    for (const std::string& name : options.layers) chosen_.push_back(folded(name));
    for (const DxfLayer& layer : file.layers()) add_layer(layer);
    for (const DxfEntity& entity : file.entities()) visit(entity, {view, {}});
    for (const std::string& name : options.layers) check_exists(name);
  }

  // A new selection, if this walk shows that another is needed. A selection only grows, so the walks come to an end.
  [[nodiscard]] std::optional<Selection> better_selection() const {
    const auto is_blank = [](const DrawingLayer& layer) { return layer.empty() && layer.solids.empty(); };
    Selection better = selection_;
    if (choosing_) {
      for (const std::size_t layer : passed_over_) {
        if (is_blank(layers_[layer])) better.any_style.insert(layer);
      }
    } else if (better.sheet.empty()) {
      if (!passed_over_.empty() && std::ranges::all_of(layers_, is_blank)) better.hidden_lines = true;
      better.sheet = sheet_layers(layers_);
    }
    if (better == selection_) return std::nullopt;
    return better;
  }

  [[nodiscard]] const std::vector<DrawingLayer>& layers() const { return layers_; }

  // The names of those with hidden lines that do not count.
  [[nodiscard]] std::vector<std::string> layers_of_hidden_lines() const {
    std::vector<std::string> names;
    names.reserve(with_hidden_lines_.size());
    for (const std::size_t layer : with_hidden_lines_) names.push_back(layers_[layer].name);
    return names;
  }

  [[nodiscard]] const std::vector<Vec3>& hull() const { return hull_; }

  // The entity that is furthest from level, unless all are level.
  [[nodiscard]] const DxfEntity* tilted() const { return rise_ > kFlatness * norm(box_.size()) ? steepest_ : nullptr; }

  [[nodiscard]] bool is_flat() const { return box_.empty() || box_.size().z <= kFlatness * norm(box_.size()); }

  void finish(Drawing& drawing) {
    const bool only_solids = std::ranges::all_of(layers_, &DrawingLayer::empty);
    for (DrawingLayer& layer : layers_) {
      if (only_solids) outline_solids(layer);
      if (!layer.solids.empty()) ignored_["arrow heads and other SOLID fills"] += layer.solids.size();
    }
    drawing.layers = std::move(layers_);
    drawing.warnings.add(warnings_);
    if (!box_.empty()) set_level(drawing);
    if (!ignored_.empty()) {
      drawing.warnings.add(warning::kEntitiesIgnored,
                           fmt::format("left out of {}: {}", drawing.file, tally_text(ignored_)));
    }
    if (!unread_.empty()) {
      drawing.warnings.add(warning::kGeometryIgnored,
                           fmt::format("{} has shapes that cannot be read: {}; EXPLODE them into lines and arcs, or "
                                       "leave out their layer with --layer",
                                       drawing.file, tally_text(unread_)));
    }
  }

 private:
  struct LayerState : DxfLayer {
    bool chosen = false;
    bool definition_points = false;
  };

  void set_level(Drawing& drawing) const {
    if (is_flat()) {
      drawing.plane.origin = box_.low.z * drawing.plane.normal();
      return;
    }
    if (drawing.not_planar) return;
    drawing.flattening.add(
        warning::kLevelsMerged,
        fmt::format("the curves of {} lie at heights from {:.6g} to {:.6g} {}, and are all taken at 0", drawing.file,
                    box_.low.z / drawing.unit.size, box_.high.z / drawing.unit.size, drawing.unit.symbol));
  }

  std::size_t add_layer(const DxfLayer& layer) {
    const std::string key = folded(layer.name);
    const auto [entry, is_new] = layer_by_name_.try_emplace(key, layers_.size());
    if (is_new) {
      states_.push_back({layer, std::ranges::find(chosen_, key) != chosen_.end(), key == "defpoints"});
      layers_.push_back({layer.name, !layer.off && !layer.frozen});
    }
    return entry->second;
  }

  void check_exists(const std::string& name) const {
    if (layer_by_name_.contains(folded(name))) return;
    std::vector<std::string> names;
    for (const DrawingLayer& layer : layers_) {
      if (layer.entities > 0) names.push_back(layer.name);
    }
    throw Refusal("no-such-layer",
                  fmt::format("there is no layer '{}'{}{}", name, names.empty() ? "" : ", only " + listed(names),
                              suggestion(name, names)));
  }

  std::size_t layer_of(const DxfEntity& entity, const Context& context) {
    const std::string_view name = entity.text(8).empty() ? "0" : entity.text(8);
    if (name == "0" && context.layer) return *context.layer;
    const auto [entry, is_new] = layer_by_spelling_.try_emplace(name);
    if (is_new) entry->second = add_layer({.name = file_.decoded(name)});
    return entry->second;
  }

  // A layer that the user chose counts, whatever its own linetype is.
  LineStyle style_of(const DxfEntity& entity, const LayerState& layer, LineStyle of_block) {
    const std::string name = lower_case(entity.text(6));
    if (name.empty() || name == "bylayer") return layer.chosen ? LineStyle::plain : layer.style;
    if (name == "byblock") return of_block;
    const auto [entry, is_new] = styles_.try_emplace(entity.text(6));
    if (is_new) entry->second = file_.style_of(entry->first);
    return entry->second;
  }

  void visit(const DxfEntity& entity, Context context) {
    if (++visits_ % 16384 == 0) report(progress_, "reading the drawing");
    if (entity.integer(67) == 1) {
      if (entity.type() != "VIEWPORT") ++ignored_["entities in paper space"];
      return;
    }
    const std::size_t index = layer_of(entity, context);
    const LayerState& layer = states_[index];
    ++layers_[index].entities;
    context.layer = index;
    context.frozen = context.frozen || layer.frozen;
    context.style = style_of(entity, layer, context.style);
    if (entity.integer(60) == 1) {
      ++ignored_["invisible entities"];
    } else if (entity.type() == "INSERT") {
      insert(entity, context);
    } else if (!is_shown(index, context)) {
      ++ignored_[choosing_ ? "entities on other layers" : fmt::format("the hidden layer '{}'", hiding_layer(index))];
    } else {
      take(entity, index, context);
    }
  }

  [[nodiscard]] bool is_shown(std::size_t index, const Context& context) const {
    const LayerState& layer = states_[index];
    return choosing_ ? layer.chosen : !context.frozen && !layer.off && !layer.definition_points;
  }

  // The frozen layer of a block reference, or else the entity's own.
  [[nodiscard]] const std::string& hiding_layer(std::size_t own) const {
    const auto frozen =
        std::ranges::find_if(open_blocks_, [&](const auto& open) { return states_[open.second].frozen; });
    return states_[frozen == open_blocks_.end() ? own : frozen->second].name;
  }

  // Why a shape on a visible layer is left out; empty if it counts.
  [[nodiscard]] std::string reason_to_pass_over(std::size_t index, LineStyle style) const {
    const LayerState& layer = states_[index];
    if (selection_.sheet.contains(index)) return fmt::format("the sheet's layer '{}'", layer.name);
    if (selection_.any_style.contains(index)) return {};
    if (style == LineStyle::centre) return "centre lines";
    if (selection_.hidden_lines) return {};
    if (!layer.plots && !layer.chosen) return fmt::format("the layer '{}' that does not plot", layer.name);
    return style == LineStyle::hidden ? "hidden lines" : "";
  }

  void take(const DxfEntity& entity, std::size_t layer, const Context& context) {
    const DxfKind kind = kind_of(entity, file_);
    if (kind == DxfKind::annotation) {
      ++ignored_[plural_name(entity)];
      return;
    }
    const std::string reason = reason_to_pass_over(layer, kind == DxfKind::hatch ? LineStyle::plain : context.style);
    if (!reason.empty()) {
      ++ignored_[reason];
      passed_over_.insert(layer);
      if (context.style != LineStyle::centre && !selection_.sheet.contains(layer)) with_hidden_lines_.insert(layer);
    } else if (kind == DxfKind::acis) {
      entity.refuse("file-unsupported",
                    fmt::format("this {} is stored as ACIS data, which cannot be read; {}EXPLODE the REGION into lines "
                                "and arcs in the CAD program, and save the drawing again",
                                entity.type(), entity.type() == "REGION" ? "" : "take its SECTION, "));
    } else if (kind == DxfKind::other_shape) {
      ++unread_[plural_name(entity)];
    } else {
      draw(entity, kind, context.placement, layers_[layer]);
    }
  }

  void draw(const DxfEntity& entity, DxfKind kind, const Placement& placement, DrawingLayer& layer) {
    check_groups(entity);
    const std::size_t first_point = hull_.size();
    DrawingPen pen(placement, hull_, kind == DxfKind::curve ? in_space_ : nullptr);
    if (kind == DxfKind::hatch) {
      if (Hatch hatch = hatch_of(entity, pen, warnings_); !hatch.paths.empty())
        layer.hatches.push_back(std::move(hatch));
    } else {
      WidePolyline band = draw_entity(entity, pen, warnings_);
      Loop curves = pen.take();
      if (curves.empty() && band.middle.empty() && is_speck(first_point)) {
        hull_.resize(first_point);
        ++ignored_["entities of no length"];
      }
      if (!band.middle.empty()) layer.bands.push_back(std::move(band));
      if (kind == DxfKind::curve) {
        std::ranges::move(curves, std::back_inserter(layer.lines));
      } else if (!curves.empty()) {
        layer.solids.push_back(std::move(curves));
      }
    }
    const Box3 box = box_from(first_point);
    box_.add(box);
    if (box.size().z > rise_) {
      rise_ = box.size().z;
      steepest_ = &entity;
    }
  }

  [[nodiscard]] Box3 box_from(std::size_t first_point) const {
    Box3 box;
    for (const Vec3& point : std::span(hull_).subspan(first_point)) box.add(point);
    return box;
  }

  // A line along z has no length in the plane either, but must be kept to show that the drawing is not flat.
  [[nodiscard]] bool is_speck(std::size_t first_point) const { return box_from(first_point).size().z <= 0; }

  void insert(const DxfEntity& reference, const Context& context) {
    const auto [entry, is_new] = blocks_.try_emplace(reference.text(2));
    if (is_new) entry->second = file_.find_block(entry->first);
    const DxfBlock* block = entry->second;
    const std::size_t layer = context.layer.value_or(0);
    if (block == nullptr || block->other_file) {
      if (is_shown(layer, context)) refuse_absent(reference, block);
      ++ignored_["blocks of other files"];
      return;
    }
    if (block->is_dimension()) {
      ++ignored_["dimensions"];
      return;
    }
    check_groups(reference);
    const std::size_t first_point = hull_.size();
    const double angle = reference.number(50) * kPi / 180;
    const Vec3 along{std::cos(angle), std::sin(angle), 0};
    const Placement turned = context.placement * placement_of(axes_about(extrusion_of(reference))) *
                             placement_of({reference.point(10), along, {-along.y, along.x, 0}});
    const Mat3 scale{{Vec3{reference.number(41, 1), 0, 0}, Vec3{0, reference.number(42, 1), 0},
                      Vec3{0, 0, reference.number(43, 1)}}};
    const DxfArray array = array_of(reference);
    open_blocks_.emplace_back(block, layer);
    for (int row = 0; row < array.rows; ++row) {
      for (int column = 0; column < array.columns; ++column) {
        Context inner = context;
        inner.placement =
            turned * Placement{scale, Vec3{column * array.spacing.x, row * array.spacing.y, 0} - scale * block->base};
        for (const DxfEntity& entity : block->entities) visit(entity, inner);
      }
    }
    open_blocks_.pop_back();
    if (hull_.size() > first_point && file_.is_clipped(reference)) {
      reference.refuse("file-unsupported",
                       fmt::format("XCLIP trims this reference to the block '{}'; delete the clipping boundary, or "
                                   "EXPLODE the block and TRIM its curves",
                                   block->name));
    }
  }

  [[noreturn]] void refuse_absent(const DxfEntity& reference, const DxfBlock* block) const {
    if (block == nullptr) {
      reference.refuse("file-damaged",
                       fmt::format("the block '{}' is inserted but not defined; export the drawing again",
                                   file_.decoded(reference.text(2))));
    }
    reference.refuse("file-unsupported",
                     fmt::format("the block '{}' refers to the file '{}'; bind it with XREF and save the drawing again",
                                 block->name, block->other_file.value_or("")));
  }

  const DxfFile& file_;
  Selection selection_;
  const Progress& progress_;
  std::vector<TrimmedCurve>* in_space_;  // takes the curves without fills, unflattened
  bool choosing_;
  std::vector<std::string> chosen_;

  std::vector<DrawingLayer> layers_;
  std::vector<LayerState> states_;  // one for each layer
  std::unordered_map<std::string, std::size_t> layer_by_name_;
  std::unordered_map<std::string_view, std::size_t> layer_by_spelling_;
  std::unordered_map<std::string_view, LineStyle> styles_;
  std::unordered_map<std::string_view, const DxfBlock*> blocks_;
  std::vector<std::pair<const DxfBlock*, std::size_t>> open_blocks_;  // each with the layer of its reference
  std::size_t visits_ = 0;

  std::set<std::size_t> passed_over_;        // layers with shapes that are shown but do not count
  std::set<std::size_t> with_hidden_lines_;  // those of them with hidden lines, or that do not plot
  Tally ignored_;
  Tally unread_;
  Warnings warnings_;
  std::vector<Vec3> hull_;
  Box3 box_;
  double rise_ = 0;
  const DxfEntity* steepest_ = nullptr;
};

// The axes of the plane through three points that are far apart, seen from above, from the right or from the front.
Frame plane_through(const std::vector<Vec3>& points) {
  const Vec3 first = points.front();
  const Vec3 along = std::ranges::max(points, {}, [&](const Vec3& p) { return norm(p - first); }) - first;
  const Vec3 across =
      std::ranges::max(points, {}, [&](const Vec3& p) { return norm(cross(along, p - first)); }) - first;
  Vec3 normal = cross(along, across);
  if (norm(normal) <= 1e-12 * dot(along, along)) normal = axes_about(along).x;
  normal = unit(normal);
  const double facing = std::abs(normal.z) > kFlatness ? normal.z : normal.x - normal.y;
  return axes_about(facing < 0 ? -normal : normal);
}

Refusal hidden_part_refusal(const std::vector<std::string>& layers, const std::string& file) {
  return {"hidden-outline",
          fmt::format("apart from hidden lines, on the {} {}, there seem to be only a border or arrow heads; name the "
                      "part's layers with --layer, and delete any arrow heads on them",
                      layers.size() == 1 ? "layer" : "layers", listed(layers)),
          {file}};
}

}  // namespace

void read_dxf(std::string bytes, const DrawingOptions& options, const Progress& progress, Drawing& drawing) {
  const DxfFile file(std::move(bytes));
  check_expansion(file);
  drawing.format = file.format();
  drawing.layers_chosen = !options.layers.empty();
  const std::optional<Unit> unit = options.unit ? options.unit : file.unit();
  drawing.unit = unit.value_or(drawing.unit);
  drawing.unit_assumed = !unit;
  if (!options.unit && file.is_unit_contradicted()) {
    drawing.warnings.add(warning::kUnitsDoubtful,
                         fmt::format("{} is read in {}, as $INSUNITS says, but $MEASUREMENT names the other system of "
                                     "units; --input-units settles it",
                                     drawing.file, drawing.unit.symbol));
  }
  const Placement upright{drawing.unit.size * Mat3::identity(), {}};
  Selection selection;
  const auto finish = [&](Walk& walk) {
    walk.finish(drawing);
    if (!walk.is_flat()) std::ignore = Walk(file, options, selection, progress, upright, &drawing.in_space);
  };
  std::optional<Walk> first;
  const auto walk_until_settled = [&] {
    first.emplace(file, options, selection, progress, upright);
    while (const std::optional<Selection> better = first->better_selection()) {
      selection = *better;
      first.emplace(file, options, selection, progress, upright);
    }
  };
  walk_until_settled();
  if (const std::vector<std::string> hidden = first->layers_of_hidden_lines();
      !hidden.empty() && may_be_annotation(first->layers())) {
    Selection with_hidden = selection;
    with_hidden.hidden_lines = true;
    if (is_annotation(first->layers(), Walk(file, options, with_hidden, progress, upright).layers())) {
      // SOLID fills are left out beside curves anyway. Other arrow heads, or the border, may be the part after all.
      if (std::ranges::all_of(first->layers(), &DrawingLayer::empty)) {
        selection = with_hidden;
        walk_until_settled();
      } else {
        drawing.hidden_part = hidden_part_refusal(hidden, drawing.file);
      }
    }
  }
  Walk& from_above = *first;
  const DxfEntity* tilted = from_above.tilted();
  if (tilted == nullptr) {
    finish(from_above);
    return;
  }
  const Frame plane = plane_through(from_above.hull());
  Walk face_on(file, options, selection, progress, {drawing.unit.size * Mat3{{plane.x, plane.y, plane.normal()}}, {}});
  if (face_on.tilted() != nullptr) {
    drawing.not_planar = Refusal("not-planar",
                                 fmt::format("this {} leaves the xy plane, and the drawing lies in no other; FLATTEN "
                                             "it in the CAD program, or choose a flat part with --layer",
                                             tilted->type()),
                                 {drawing.file, tilted->groups.front().line});
    finish(from_above);
    return;
  }
  drawing.plane = plane;
  const auto direction = [](const Vec3& v) {
    const auto rounded = [](double value) { return std::round(value * 1e6) / 1e6 + 0.0; };
    return fmt::format("({}, {}, {})", rounded(v.x), rounded(v.y), rounded(v.z));
  };
  drawing.flattening.add(warning::kPlaneTurned,
                         fmt::format("{} is not drawn in the xy plane; the results' x runs along {} and its y along {}",
                                     drawing.file, direction(plane.x), direction(plane.y)));
  finish(face_on);
}

}  // namespace guldin
