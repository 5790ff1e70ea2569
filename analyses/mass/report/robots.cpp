// The writers of URDF, SDF and MJCF.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/mass/report/robot.hpp"
#include "core/text.hpp"
#include "report/export/spelling.hpp"

namespace guldin {
namespace {

using Kind = RobotJoint::Kind;

struct TensorEntry {
  std::string_view name;
  int row;
  int column;
};

constexpr std::array<TensorEntry, 6> kEntries{
    {{"ixx", 0, 0}, {"ixy", 0, 1}, {"ixz", 0, 2}, {"iyy", 1, 1}, {"iyz", 1, 2}, {"izz", 2, 2}}};

// A comment can hold neither "--" nor control characters, and has no escapes.
std::string comment(std::string_view text) {
  std::string inside;
  for (const char c : valid_utf8(text)) {
    if (c == '-' && inside.ends_with('-')) inside += ' ';
    inside += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    if (inside.ends_with("\uFFFE") || inside.ends_with("\uFFFF")) inside.resize(inside.size() - 3);
  }
  return "<!-- " + inside + " -->\n";
}

std::string spaced(const Vec3& v) { return exact_text(v.x) + ' ' + exact_text(v.y) + ' ' + exact_text(v.z); }

// Of a frame, in another.
struct Pose {
  Vec3 shift;  // in m
  Mat3 turn;   // its columns are the axes

  Pose(const Frame& frame, const Frame& in) {
    const Mat3 back{{in.x, in.y, in.normal()}};
    shift = back * (frame.origin - in.origin) / metres().length.size;
    turn = back * transposed(Mat3{{frame.x, frame.y, frame.normal()}});
  }

  [[nodiscard]] bool is_identity() const { return norm(shift) < 1e-15 && trace(turn) > 3 - 1e-15; }

  // About the fixed x, y and z, in that order. Where y is a right angle, the roll takes all that the yaw leaves.
  [[nodiscard]] Vec3 roll_pitch_yaw() const {
    const double level = std::hypot(turn[0][0], turn[1][0]);
    const double yaw = level < 1e-12 ? 0 : std::atan2(turn[1][0], turn[0][0]);
    const Vec3 row = std::cos(yaw) * turn[1] - std::sin(yaw) * turn[0];
    return {std::atan2(-row.z, row.y), std::atan2(-turn[2][0], level), yaw};
  }
};

// With names that all three formats accept.
struct NamedRobot : Robot {
  std::string head;  // the declaration and the comments
  std::string name;
  std::vector<std::string> link_names;
  Identifiers names;

  NamedRobot(std::span<const Results> results, bool per_part) : Robot(robot_of(results, per_part)) {
    names.take("world", "");  // which each format reserves
    for (const RigidBody& link : links) link_names.push_back(names.take(link.name, "part"));
    for (RobotJoint& joint : joints)
      joint.name = names.take(joint.name.empty() ? link_names[joint.child] + "_joint" : joint.name, "joint");
    Identifiers models;
    models.take("world", "");
    name = models.take(input_name(results.front()), "model");
    head = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    for (const std::string& remark : remarks_on(results)) head += comment(remark);
    for (const std::string& remark : remarks) head += comment(remark);
    head += comment("Units: kg and m. Products are entries of the inertia tensor: ixy is minus the integral of xy dm.");
  }

  [[nodiscard]] std::string link_name(std::optional<std::size_t> link) const {
    return link ? link_names[*link] : "world";
  }
  [[nodiscard]] const Frame& frame_of(std::optional<std::size_t> link) const {
    return link ? links[*link].frame : world;
  }

  // Null for a link that nothing holds.
  [[nodiscard]] const RobotJoint* joint_of(std::size_t link) const {
    const auto found = std::ranges::find_if(
        joints, [&](const RobotJoint& joint) { return joint.child == link && !joint.closes_loop; });
    return found == joints.end() ? nullptr : &*found;
  }

 private:
  // Masses are fixed to the first of them, and stand in its reference frame.
  static Robot robot_of(std::span<const Results> results, bool per_part) {
    if (std::optional<Robot> mechanism =
            results.size() == 1 && !per_part ? mechanism_of(results.front()) : std::nullopt)
      return std::move(*mechanism);
    Robot robot{rigid_bodies(results, per_part ? BodyFor::instance : BodyFor::mass, metres())};
    robot.world = rigid_bodies(results, BodyFor::mass, metres()).front().frame;
    for (std::size_t i = 1; i < robot.links.size(); ++i)
      robot.joints.push_back({.name = "", .parent = 0, .child = i, .at = robot.links[i].frame.origin});
    if (per_part) robot.remarks = {"Each part of the model has its own frame, as its product has in the model's file."};
    return robot;
  }
};

[[noreturn]] void refuse_joint(const RobotJoint& joint, std::string_view cause) {
  throw Refusal("unsuited-format", fmt::format("'{}' {}", joint.name, cause));
}

std::string urdf_joint(const std::string& name, std::string_view type, const std::string& parent,
                       const std::string& child, const Pose& pose, const std::string& more = "") {
  return fmt::format(R"(  <joint name="{}" type="{}">
    <parent link="{}"/>
    <child link="{}"/>
    <origin xyz="{}" rpy="{}"/>
{}  </joint>
)",
                     name, type, parent, child, spaced(pose.shift), spaced(pose.roll_pitch_yaw()), more);
}

// A joint of URDF has one freedom, so links without mass stand between those of a ball or a cylindrical joint.
std::string urdf_joints(const RobotJoint& joint, NamedRobot& robot) {
  if (joint.closes_loop) refuse_joint(joint, "closes a loop, which URDF cannot hold; write .sdf or .mjcf");
  std::string parent = robot.link_name(joint.parent);
  const std::string& child = robot.link_names[joint.child];
  Pose pose(robot.frame_of(joint.child), robot.frame_of(joint.parent));
  if (joint.kind == Kind::fixed) return urdf_joint(joint.name, "fixed", parent, child, pose);
  struct Freedom {
    bool slides;
    Vec3 axis;
  };
  std::vector<Freedom> freedoms{{joint.kind != Kind::revolute, joint.axis}};
  if (joint.kind == Kind::cylindrical) freedoms.push_back({false, joint.axis});
  if (joint.kind == Kind::ball)
    freedoms = std::vector<Freedom>{{false, {1, 0, 0}}, {false, {0, 1, 0}}, {false, {0, 0, 1}}};
  std::string xml;
  for (const Freedom& freedom : freedoms) {
    const bool is_last = &freedom == &freedoms.back();
    const std::string next = is_last ? child : robot.names.take(joint.name + "_link", "");
    if (!is_last) xml += fmt::format("  <link name=\"{}\"/>\n", next);
    std::string more = fmt::format("    <axis xyz=\"{}\"/>\n", spaced(freedom.axis));
    if (freedom.slides) {
      more += "    " + comment("URDF needs limits here. These are placeholders.");
      more += fmt::format("    <limit lower=\"-{0}\" upper=\"{0}\" effort=\"0\" velocity=\"0\"/>\n",
                          exact_text(robot.size));
    }
    xml += urdf_joint(is_last ? joint.name : robot.names.take(joint.name, ""),
                      freedom.slides ? "prismatic" : "continuous", parent, next, pose, more);
    parent = next;
    pose = Pose({}, {});
  }
  return xml;
}

// URDF has one root, whose frame is the world's. A link without mass takes that place where no body can.
std::string urdf_root(NamedRobot& robot) {
  std::vector<std::size_t> roots;
  for (std::size_t i = 0; i < (robot.is_mechanism ? robot.links.size() : 1); ++i) {
    if (robot.joint_of(i) == nullptr) roots.push_back(i);
  }
  const bool is_held = std::ranges::any_of(robot.joints, [](const RobotJoint& joint) { return !joint.parent; });
  if (!is_held && roots.size() == 1 && Pose(robot.frame_of(roots[0]), robot.world).is_identity()) return "";
  const std::string base = robot.is_mechanism ? "world" : robot.names.take("base", "");
  std::string xml = fmt::format("  <link name=\"{}\"/>\n", base);
  for (const std::size_t root : roots) {
    const std::string& name = robot.link_names[root];
    xml += urdf_joint(robot.names.take(name + "_joint", ""), robot.is_mechanism ? "floating" : "fixed", base, name,
                      Pose(robot.frame_of(root), robot.world));
  }
  return xml;
}

std::string sdf_joint(const RobotJoint& joint, const NamedRobot& robot) {
  if (joint.kind == Kind::cylindrical)
    refuse_joint(joint, "is cylindrical, which SDF cannot hold; write .urdf or .mjcf");
  constexpr std::array kTypes{"fixed", "revolute", "prismatic", "", "ball"};  // in the order of the kinds
  const Frame& child = robot.frame_of(joint.child);
  std::string more;
  if (joint.closes_loop) more += fmt::format("      <pose>{} 0 0 0</pose>\n", spaced(Pose({joint.at}, child).shift));
  if (joint.kind == Kind::revolute || joint.kind == Kind::prismatic)
    more += fmt::format("      <axis>\n        <xyz>{}</xyz>\n      </axis>\n", spaced(joint.axis));
  return fmt::format(R"(    <joint name="{}" type="{}">
      <parent>{}</parent>
      <child>{}</child>
{}    </joint>
)",
                     joint.name, kTypes.at(static_cast<std::size_t>(joint.kind)), robot.link_name(joint.parent),
                     robot.link_names[joint.child], more);
}

// MuJoCo refuses a full tensor that is not clearly positive definite, as that of a point, a rod or a speck.
std::string mjcf_inertia(const RigidBody& body) {
  constexpr double kLeast = 1e-12;  // in kg·m², and beside the greatest moment
  const PrincipalInertia principal = principal_inertia(body.tensor);
  const auto [i1, i2, i3] = principal.moments;
  // A flat body's moments may miss the triangle inequality by round-off, which it refuses too.
  if (i3 > kLeast * std::max(1.0, i1) && i2 + i3 - i1 > kLeast * i1) {
    const Mat3& t = body.tensor;
    return fmt::format("fullinertia=\"{} {}\"", spaced({t[0][0], t[1][1], t[2][2]}),
                       spaced({t[0][1], t[0][2], t[1][2]}));
  }
  const double middle = std::max(i2, 0.0);
  const double least = std::max(i3, 0.0);
  return fmt::format(R"(diaginertia="{}" xyaxes="{} {}")", spaced({std::clamp(i1, 0.0, middle + least), middle, least}),
                     spaced(principal.axes[0]), spaced(principal.axes[1]));
}

std::string mjcf_joints(const RobotJoint& joint, NamedRobot& robot, const std::string& indent) {
  const auto one = [&](const std::string& name, std::string_view type) {
    return fmt::format("{}<joint name=\"{}\" type=\"{}\" axis=\"{}\"/>\n", indent, name, type, spaced(joint.axis));
  };
  if (joint.kind == Kind::fixed) return "";
  if (joint.kind == Kind::ball) return fmt::format("{}<joint name=\"{}\" type=\"ball\"/>\n", indent, joint.name);
  if (joint.kind == Kind::cylindrical) return one(robot.names.take(joint.name, ""), "slide") + one(joint.name, "hinge");
  return one(joint.name, joint.kind == Kind::revolute ? "hinge" : "slide");
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the chain of a study's bodies.
std::string mjcf_body(std::size_t link, NamedRobot& robot, const std::string& indent) {
  const RobotJoint* joint = robot.is_mechanism ? robot.joint_of(link) : nullptr;
  const RigidBody& body = robot.links[link];
  const Pose pose(body.frame, joint != nullptr ? robot.frame_of(joint->parent) : robot.world);
  const Mat3 axes = transposed(pose.turn);
  const std::string inner = indent + "  ";
  std::string xml = indent + comment(remark_on(body));
  xml += fmt::format("{}<body name=\"{}\" pos=\"{}\" xyaxes=\"{} {}\">\n", indent, robot.link_names[link],
                     spaced(pose.shift), spaced(axes[0]), spaced(axes[1]));
  xml += fmt::format("{}<inertial pos=\"{}\" mass=\"{}\" {}/>\n", inner, spaced(body.centre), exact_text(body.mass),
                     mjcf_inertia(body));
  if (robot.is_mechanism) {
    xml += joint != nullptr ? mjcf_joints(*joint, robot, inner) : inner + "<freejoint/>\n";
    for (const RobotJoint& next : robot.joints) {
      if (next.parent == link && !next.closes_loop) xml += mjcf_body(next.child, robot, inner);
    }
  }
  return xml + indent + "</body>\n";
}

// A hinge is two points of its axis that stay together.
std::string mjcf_equality(const RobotJoint& joint, const NamedRobot& robot) {
  if (joint.kind == Kind::prismatic || joint.kind == Kind::cylindrical)
    refuse_joint(joint, "slides and closes a loop, which MJCF cannot hold; write .sdf");
  const std::string bodies =
      fmt::format(R"(body1="{}" body2="{}")", robot.link_names[joint.child], robot.link_name(joint.parent));
  if (joint.kind == Kind::fixed) return fmt::format("    <weld {}/>\n", bodies);
  const Vec3 anchor = Pose({joint.at}, robot.frame_of(joint.child)).shift;
  const auto connect = [&](const Vec3& at) {
    return fmt::format("    <connect {} anchor=\"{}\"/>\n", bodies, spaced(at));
  };
  return connect(anchor) + (joint.kind == Kind::revolute ? connect(anchor + 0.1 * robot.size * joint.axis) : "");
}

}  // namespace

std::string to_urdf(std::span<const Results> results, bool per_part) {
  NamedRobot robot(results, per_part);
  std::string xml = robot.head + fmt::format("<robot name=\"{}\">\n", robot.name);
  xml += urdf_root(robot);
  for (std::size_t i = 0; i < robot.links.size(); ++i) {
    const RigidBody& body = robot.links[i];
    std::string inertia;
    for (const auto& [entry, row, column] : kEntries) {
      inertia += fmt::format(" {}=\"{}\"", entry, exact_text(body.tensor[row][column]));
    }
    xml += "  " + comment(remark_on(body));
    xml += fmt::format(R"(  <link name="{}">
    <inertial>
      <origin xyz="{}" rpy="0 0 0"/>
      <mass value="{}"/>
      <inertia{}/>
    </inertial>
  </link>
)",
                       robot.link_names[i], spaced(body.centre), exact_text(body.mass), inertia);
  }
  for (const RobotJoint& joint : robot.joints) xml += urdf_joints(joint, robot);
  return xml + "</robot>\n";
}

std::string to_sdf(std::span<const Results> results, bool per_part) {
  const NamedRobot robot(results, per_part);
  std::string xml = robot.head + fmt::format("<sdf version=\"1.6\">\n  <model name=\"{}\">\n", robot.name);
  for (std::size_t i = 0; i < robot.links.size(); ++i) {
    const RigidBody& body = robot.links[i];
    const Pose pose(body.frame, robot.world);
    std::string inertia;
    for (const auto& [entry, row, column] : kEntries) {
      inertia += fmt::format("          <{0}>{1}</{0}>\n", entry, exact_text(body.tensor[row][column]));
    }
    xml += "    " + comment(remark_on(body));
    xml += fmt::format(R"(    <link name="{}">
      <pose>{} {}</pose>
      <inertial>
        <pose>{} 0 0 0</pose>
        <mass>{}</mass>
        <inertia>
{}        </inertia>
      </inertial>
    </link>
)",
                       robot.link_names[i], spaced(pose.shift), spaced(pose.roll_pitch_yaw()), spaced(body.centre),
                       exact_text(body.mass), inertia);
  }
  for (const RobotJoint& joint : robot.joints) xml += sdf_joint(joint, robot);
  return xml + "  </model>\n</sdf>\n";
}

std::string to_mjcf(std::span<const Results> results, bool per_part) {
  NamedRobot robot(results, per_part);
  std::string xml = robot.head + fmt::format("<mujoco model=\"{}\">\n  <worldbody>\n", robot.name);
  for (std::size_t i = 0; i < robot.links.size(); ++i) {
    const RobotJoint* joint = robot.is_mechanism ? robot.joint_of(i) : nullptr;
    if (joint == nullptr || !joint->parent) xml += mjcf_body(i, robot, "    ");
  }
  std::string equalities;
  for (const RobotJoint& joint : robot.joints) {
    if (joint.closes_loop) equalities += mjcf_equality(joint, robot);
  }
  xml += "  </worldbody>\n";
  if (!equalities.empty()) xml += "  <equality>\n" + equalities + "  </equality>\n";
  return xml + "</mujoco>\n";
}

}  // namespace guldin
