// Joins points to beams, and decides which point, body or beam each support, joint and load acts on. Its refusals name
// no table; the caller adds that.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/units.hpp"
#include "structure/box_index.hpp"
#include "structure/line_segment.hpp"
#include "structure/request.hpp"

namespace guldin {

// Distances from a beam, as shares of its length. Within the first a point is on it; within the second it was probably
// meant to be.
inline constexpr double kOnBeam = 1e-6;
inline constexpr double kRoughlyOnBeam = 1e-3;

class Connectivity {
 public:
  // A point or a body; or else a beam, which takes a known load anywhere along its length without a node there.
  struct Attachment {
    Target target{};
    std::optional<std::size_t> beam{};
  };

  // The part of a distributed load that lies on one body or beam. `from` and `to` are shares of the load's length.
  struct Stretch {
    ElementRef on;
    double from = 0;
    double to = 1;
  };

  // It adds points to the structure, and joins them to its beams. Named points at one place become one point, unless a
  // joint there says how the parts are joined.
  Connectivity(const StructureRequest& request, Structure& structure, const Units& units, Warnings& warnings);

  // Places that are closer than this coincide.
  [[nodiscard]] double tolerance() const { return tolerance_; }
  [[nodiscard]] LineSegment axis_of(std::size_t member) const;
  // The point that is named or lies there, or else a new one.
  std::size_t point_of(const Position& position);

  // Call this once the structure has its bodies, members and ropes, and before any of the following.
  void connect();
  // Attach supports and joints before loads, since a point that only they hold can take a load.
  Target target_of(const RestraintRequest& restraint, const std::optional<ElementRef>& on);
  Attachment attach(const LoadRequest& load);
  [[nodiscard]] std::vector<Stretch> stretches_of(const LineSegment& line, const std::optional<ElementRef>& on) const;
  // Call this last. It makes each unused named point on a beam a node of that beam, so that its displacement is found.
  void join_idle_points();

 private:
  // What meets at a point.
  struct Use {
    std::vector<std::size_t> bodies;
    std::vector<std::size_t> ends;  // the members that end there
    std::size_t others = 0;         // how many members and ropes
    bool rigid = false;             // a beam takes moments there
    bool held = false;              // by a support or a joint
    bool taken_for_body = false;    // it was taken to belong to the only body, which does not list it

    [[nodiscard]] bool is_part() const { return !bodies.empty() || others > 0; }
  };

  // A load, a support or a joint that is to be attached.
  struct AppliedAction {
    Position position;
    bool turns = false;         // it has or holds a moment
    bool needs_node = true;     // its force is unknown, so on a beam it needs a node
    bool is_restraint = false;  // or else a load
    std::string label{};        // "support.A"
  };

  [[nodiscard]] std::string describe(const Position& position) const;
  [[nodiscard]] std::string describe(const ElementRef& element) const;
  [[nodiscard]] std::vector<std::size_t> points_at(const Vec3& at) const;
  [[nodiscard]] std::optional<std::size_t> used_point(const Position& position) const;
  // The beams that pass within this share of their own lengths.
  [[nodiscard]] std::vector<std::size_t> beams_at(const Vec3& at, double share) const;
  [[nodiscard]] std::optional<std::size_t> beam_point_at(std::size_t beam, const Vec3& at) const;
  [[nodiscard]] std::vector<ElementRef> elements_at(const Vec3& at) const;
  [[nodiscard]] bool is_within_body(const Vec3& at, std::size_t body, bool between_points_only) const;
  [[nodiscard]] bool is_balanced_by_unknown(const Vec3& at) const;
  [[nodiscard]] std::vector<Stretch> stretches_along(const LineSegment& line,
                                                     const std::optional<ElementRef>& on) const;
  [[noreturn]] void refuse_nothing_at(const Position& position) const;

  [[nodiscard]] bool has_joint_at(const Vec3& at) const;
  [[nodiscard]] bool are_linked(std::size_t a, std::size_t b) const;
  [[nodiscard]] bool is_linked_to_beam(std::size_t point, std::size_t beam) const;
  [[nodiscard]] Position without_alias(Position position) const;

  void warn_of_near_ends();
  void check_parts_at_joints() const;
  std::size_t add_point(const Vec3& at);
  void join(std::size_t beam, std::size_t point);
  void join_to_beams(std::size_t point);
  Attachment attach_to(const ElementRef& on, const AppliedAction& action);
  Attachment attach_to_member(std::size_t member, const AppliedAction& action);
  [[nodiscard]] Attachment attach_at_point(std::size_t point, const AppliedAction& action) const;
  Attachment attach_anywhere(const AppliedAction& action);
  Attachment attach_isolated(const AppliedAction& action);
  [[nodiscard]] ElementRef element_of_footprint(const std::vector<Position>& corners) const;

  const StructureRequest& request_;
  Structure& structure_;
  const Units& units_;
  Warnings& warnings_;
  double tolerance_ = 0;
  std::vector<Use> uses_;  // by point
  BoxIndex points_;
  BoxIndex beams_;
  BoxIndex joints_;
};

}  // namespace guldin
