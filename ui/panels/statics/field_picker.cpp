#include "ui/panels/statics/field_picker.hpp"

#include <algorithm>

#include "plugin/forms/presets.hpp"
#include "ui/panels/statics/study_edits.hpp"
#include "ui/panels/workspace/messages.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

using Kind = KeySpec::Kind;

// A click along a member lands on the nearest of so many equal steps.
constexpr double kStepsAlongMember = 20;
// The field whose point lies in a vessel's hollow, and how far off a flat wall, as a share of the model's size.
constexpr const char* kInsideKey = "inside";
constexpr double kOffWall = 1e-3;

bool can_name(const KeySpec& field, const QString& table) {
  return std::ranges::find(field.choices, table.toStdString()) != field.choices.end();
}

bool takes_names(const KeySpec& field) { return field.kind == Kind::name || field.kind == Kind::names; }

QString word_for(Picked::Kind kind) {
  return kind == Picked::Kind::face ? "face" : (kind == Picked::Kind::edge ? "edge" : "vertex");
}

// As a shape, and not just as its point.
bool takes_shape(const KeySpec& field, const Picked& picked) {
  return field.kind == Kind::seat && (field.choices.empty() || picked.kind == Picked::Kind::face);
}

}  // namespace

bool is_pickable(const KeySpec& field) {
  return !picks_for(field).empty() || (takes_names(field) && (can_name(field, "member") || can_name(field, "points")));
}

QString typed_shape(const Workspace& workspace, Picked::Kind kind, const protocol::Description& description) {
  return word_for(kind) + " near (" + workspace.typed_point(description.near) + ")";
}

FieldPicker::FieldPicker(Workspace& workspace, QObject* parent) : QObject(parent), workspace_(workspace) {}

void FieldPicker::set_active(bool active) {
  active_ = active;
  if (active) workspace_.host().clear_selection();
  set_filter();
}

void FieldPicker::arm(const KeySpec& field) {
  disarm();
  field_ = field;
  armed_ = true;
  set_filter();
  emit armed_changed(true);
}

void FieldPicker::disarm(bool extendable) {
  if (std::exchange(armed_, false)) emit armed_changed(false);
  if (extendable) return set_filter();
  ++round_;
  field_.reset();
  taken_.clear();
  if (active_) workspace_.host().clear_selection();
  set_filter();
}

void FieldPicker::set_filter() const {
  if (!active_) return;
  PickFilter filter{.faces = false, .marks = true};
  if (field_ && field_->kind == Kind::parts) {
    filter = {.faces = false, .parts = true};
  } else if (field_ && !armed_ && !taken_.empty()) {
    // A seat lists things of one sort.
    filter.faces = taken_.front().kind == Picked::Kind::face;
    filter.edges = taken_.front().kind == Picked::Kind::edge;
    filter.vertices = taken_.front().kind == Picked::Kind::vertex;
  } else if (field_ && field_->key == kPatchCentreKey) {
    filter = {};
  } else if (field_) {
    const std::vector<std::string> picks = picks_for(*field_);
    filter.faces = std::ranges::count(picks, "face") > 0;
    filter.edges = std::ranges::count(picks, "edge") > 0;
    filter.vertices = std::ranges::count(picks, "vertex") > 0;
  }
  filter.contours = !armed_;
  workspace_.host().set_pick_filter(filter);
}

QString FieldPicker::prompt() const {
  if (!armed_) return {};
  const bool model = !workspace_.host().model().empty();
  switch (field_->kind) {
    case Kind::seat:
      if (takes_only_faces(*field_)) return tr("Click a flat face on which it stands. Ctrl-click adds more.");
      if (!field_->choices.empty()) return tr("Click a face or a vertex. Ctrl-click adds more faces.");
      return model ? tr("Click a face, an edge or a point. Ctrl-click adds more.") : tr("Click a point or a beam.");
    case Kind::direction:
      if (is_axis(*field_)) return tr("Click a round face or an edge for its axis.");
      return model ? tr("Click a plane face for its normal, or an edge or a cylinder for its axis.")
                   : tr("Click a member for its direction.");
    case Kind::parts:
      return tr("Click a part. Ctrl-click adds more.");
    case Kind::point:
      if (field_->key == kPatchCentreKey) return tr("Click the middle of the patch.");
      if (field_->key == kInsideKey) return tr("Click the vessel's floor, or a round wall or rim for its centre.");
      return model ? tr("Click a point, or a face or an edge for its centre.") : tr("Click a point.");
    case Kind::points:
      return model ? tr("Click the points in turn. A face or an edge gives its centre.")
                   : tr("Click the points in turn.");
    default:
      return can_name(*field_, "member") ? tr("Click a body, a beam or a point.") : tr("Click it in the view.");
  }
}

bool FieldPicker::take(std::vector<Picked> selection) {
  if (!field_ || selection.empty()) return armed_;
  const Picked& newest = selection.back();
  if (!armed_) {
    const auto is_same = [](const Picked& a, const Picked& b) {
      return a.kind == b.kind && a.number == b.number && a.name == b.name;
    };
    const bool goes_on = std::ranges::find_first_of(selection, taken_, is_same) != selection.end();
    if (newest.kind == Picked::Kind::mark || !goes_on) {
      disarm();
      return false;
    }
  }
  ++round_;
  if (newest.kind == Picked::Kind::mark) {
    workspace_.host().clear_selection();
    take_mark(newest);
    return true;
  }
  const bool several = field_->kind == Kind::parts || (takes_shape(*field_, newest) && newest.number > 0);
  taken_.clear();
  for (const Picked& one : selection)
    if (several && one.kind == newest.kind) taken_.push_back(one);
  if (!several) {
    taken_ = {newest};
    workspace_.host().clear_selection();
  }
  describe_from(0, {});
  return true;
}

void FieldPicker::describe_from(std::size_t index, const FieldPick& so_far) {
  if (index == taken_.size()) {
    if (!so_far.text.isEmpty()) return emit picked(so_far);
    return emit missed(why_missed());
  }
  const Picked one = taken_[index];
  if (one.kind == Picked::Kind::part || one.number == 0)
    return describe_from(index + 1, extended(so_far, one, nullptr));
  workspace_.describe(this, one,
                      [this, index, so_far, one, round = round_](const Answer<protocol::Description>& answer) {
                        if (round != round_) return;
                        if (!answer.ok()) return emit missed(cause_text(*answer.failure, workspace_.request_file()));
                        describe_from(index + 1, extended(so_far, one, &answer.result));
                      });
}

FieldPick FieldPicker::extended(FieldPick pick, const Picked& picked, const protocol::Description* description) const {
  const QString part = description != nullptr ? QString::fromStdString(description->instance) : QString();
  if (description != nullptr) pick.parts << part;
  if (field_->kind == Kind::parts) {
    pick.parts << QString::fromStdString(picked.name);
    pick.parts.removeDuplicates();
    pick.text = pick.parts.join(", ");
  } else if (takes_names(*field_)) {
    pick.text = QString::fromStdString(body_of_part(workspace_, workspace_.study(), part));
  } else if (field_->kind == Kind::direction) {
    if (description != nullptr) return direction_pick(*description);
  } else if (takes_shape(*field_, picked) && description != nullptr) {
    if (!pick.text.isEmpty()) pick.text += "; ";
    pick.text += typed_shape(workspace_, picked.kind, *description);
    if (picked.kind == Picked::Kind::face) pick.on_face = picked.at;
    pick.other_holes = description->pattern;
    std::erase_if(pick.other_holes, [this](const std::vector<int>& faces) {
      return std::ranges::any_of(taken_, [&](const Picked& one) { return std::ranges::count(faces, one.number) > 0; });
    });
  } else if (field_->key == kPatchCentreKey) {
    pick.text = workspace_.typed_click(picked.at);
  } else if (field_->key == kInsideKey && description != nullptr && description->normal) {
    const double step = kOffWall * norm(workspace_.model_outline().box.size());
    pick.text = workspace_.typed_click(description->near + step * *description->normal);
  } else if (!takes_only_faces(*field_)) {
    const Vec3 place = description != nullptr ? description->centre : picked.at;
    pick.text = workspace_.typed_point(place, place.z == 0 && is_plane_study(workspace_.study()));
    pick.is_place = true;
  }
  return pick;
}

// The point of an axis is the one nearest the origin, so that distances along it are the model's coordinates.
FieldPick FieldPicker::direction_pick(const protocol::Description& description) const {
  const auto typed = [](const Vec3& direction) { return QString::fromStdString(typed_coordinates(direction)); };
  if (description.normal && !is_axis(*field_)) return {typed(*description.normal)};
  if (!description.axis || description.normal) return {};
  const Vec3& direction = description.axis->direction;
  const Vec3& point = description.axis->through;
  const Vec3 nearest = point - dot(point, direction) * direction;
  const bool meets_origin = norm(nearest) <= 1e-12 * norm(workspace_.model_outline().box.size());
  return {.text = typed(direction), .through = meets_origin ? QString() : workspace_.typed_point(nearest)};
}

QString FieldPicker::why_missed() const {
  if (takes_only_faces(*field_)) return tr("A mesh has no faces; pick the points of its footprint.");
  if (is_axis(*field_)) return tr("That has no axis.");
  return field_->kind == Kind::direction ? tr("That has no one direction.") : tr("That is in no body.");
}

void FieldPicker::take_mark(const Picked& mark) {
  const QString path = QString::fromStdString(mark.name);
  const QString table = path.section('.', 0, 0);
  const QString name = path.section('.', 1);
  const auto ends = ends_of(mark.name);
  const bool plane = is_plane_study(workspace_.study());

  if (takes_names(*field_)) {
    if (can_name(*field_, table)) return emit picked({name});
  } else if (field_->kind == Kind::direction) {
    if (ends && !is_axis(*field_)) return emit picked({workspace_.typed_point(ends->second - ends->first, plane)});
  } else if (table == "points") {
    // A point's own value cannot be the name of another.
    return emit picked({field_->key == "value" ? workspace_.typed_point(mark.at, plane) : name});
  } else if (table == "body" && field_->kind == Kind::seat && field_->choices.empty()) {
    return emit picked({{}, name});
  } else if (ends && field_->kind != Kind::points) {
    const Vec3 span = ends->second - ends->first;
    const double steps = std::round(kStepsAlongMember * dot(mark.at - ends->first, span) / dot(span, span));
    const double share = std::clamp(steps / kStepsAlongMember, 0.0, 1.0);
    return emit picked({workspace_.typed_point(ends->first + share * span, plane), name, {}, true});
  }
  emit missed(tr("%1 cannot go in this field.").arg(name));
}

std::optional<std::pair<Vec3, Vec3>> FieldPicker::ends_of(const std::string& member) const {
  for (const Mark& mark : marks_) {
    if (mark.role != "member" || mark.path != member || mark.lines.empty() || mark.lines.front().empty()) continue;
    const Mark::Polyline& line = mark.lines.front();
    if (line.front() != line.back()) return std::pair{line.front(), line.back()};
  }
  return std::nullopt;
}

}  // namespace guldin
