#include "ui/panels/statics/mark_layers.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

namespace guldin {
namespace {

constexpr const char* kStillLayer = "statics";
constexpr const char* kMotionLayer = "statics-motion";
constexpr std::uint32_t kEmphasis = 0x9b4dff;
constexpr std::uint32_t kUnsolved = 0x7d8894;
constexpr int kFrameMs = 40;
constexpr int kStaleMs = 500;
constexpr double kSwingMs = 2000;
// The marks whose very place is a result.
constexpr std::array<std::string_view, 11> kResultRoles{"reaction",  "cut",        "stress",  "unmeshed",
                                                        "centroid",  "correction", "tipping", "sling",
                                                        "waterline", "buoyancy",   "liquid"};

Mark swung(Mark mark, double share) {
  for (std::size_t i = 0; i < std::min(mark.lines.size(), mark.moves.size()); ++i)
    for (std::size_t j = 0; j < std::min(mark.lines[i].size(), mark.moves[i].size()); ++j)
      mark.lines[i][j] += share * mark.moves[i][j];
  mark.moves.clear();
  mark.path.clear();  // it would be picked instead of what it sweeps over
  return mark;
}

}  // namespace

MarkLayers::MarkLayers(Host& host) : host_(host) {
  frames_.setInterval(kFrameMs);
  frames_.callOnTimeout([this] { draw_motion(); });
  staleness_.setInterval(kStaleMs);
  staleness_.setSingleShot(true);
  staleness_.callOnTimeout([this] { drop_results(); });
  clock_.start();
}

void MarkLayers::set_marks(std::vector<Mark> marks) {
  staleness_.stop();
  still_.clear();
  swinging_.clear();
  for (Mark& mark : marks) (mark.moves.empty() ? still_ : swinging_).push_back(std::move(mark));
  if (shown_) draw();
}

void MarkLayers::mark_stale() {
  if (!staleness_.isActive()) staleness_.start();
}

void MarkLayers::drop_results() {
  swinging_.clear();
  std::erase_if(still_, [](const Mark& mark) { return std::ranges::count(kResultRoles, mark.role) > 0; });
  for (Mark& mark : still_) {
    if (mark.role != "node") mark.label.clear();
    if (mark.role == "member" || mark.role == "rope") mark.colour = kUnsolved;
  }
  if (shown_) draw();
}

void MarkLayers::emphasise(const std::string& path) {
  if (std::exchange(emphasised_, path) != path && shown_) draw();
}

void MarkLayers::set_picking(bool picking) {
  if (std::exchange(picking_, picking) != picking && shown_) draw();
}

void MarkLayers::set_coloured(bool coloured) {
  if (std::exchange(coloured_, coloured) != coloured && shown_) draw();
}

void MarkLayers::set_shown(bool shown) {
  if (std::exchange(shown_, shown) != shown) draw();
}

void MarkLayers::set_moving(bool moving) {
  moving_ = moving;
  moving&& shown_ && !swinging_.empty() ? frames_.start() : frames_.stop();
}

void MarkLayers::draw() {
  std::vector<Mark> marks;
  if (shown_) marks = still_;
  std::erase_if(marks, [this](const Mark& mark) {
    return coloured_ && mark.path != emphasised_ && (mark.role == "reaction" || mark.path.starts_with("weight."));
  });
  for (Mark& mark : marks) {
    const bool chosen = !emphasised_.empty() && mark.path == emphasised_;
    if (chosen && mark.role != "reaction") mark.colour = kEmphasis;
    if ((picking_ || chosen) && mark.role != "node" && mark.role != "member" && mark.role != "body") mark.path.clear();
  }
  host_.show_marks(kStillLayer, marks);
  draw_motion();
  set_moving(moving_);
}

void MarkLayers::draw_motion() {
  const double share = std::sin(2 * kPi * static_cast<double>(clock_.elapsed()) / kSwingMs);
  std::vector<Mark> marks;
  for (const Mark& mark : swinging_)
    if (shown_) marks.push_back(swung(mark, share));
  host_.show_marks(kMotionLayer, marks);
}

}  // namespace guldin
