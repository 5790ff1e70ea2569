// URDF, SDF and MJCF. All three take kg and m, and the entries of the tensor, whose products carry the minus sign.
// Every body's frame is the reference frame of its mass: by default the model's, so that its mesh fits as it is.
#include <fmt/core.h>

#include <algorithm>

#include <array>
#include "analyses/mass/report/rigid_bodies.hpp"
#include "core/text.hpp"
#include "report/export/spelling.hpp"

namespace guldin {
namespace {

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

struct Link {
  RigidBody body;
  std::string name;
  std::string joint{};  // that fixes it to the first link
};

struct Robot {
  std::string head;  // the declaration and the comments
  std::string name;
  std::vector<Link> links;
};

Robot robot_of(std::span<const Results> results, bool per_part) {
  Units metres;
  metres.length = {"m", 1000};
  Robot robot;
  Identifiers names;
  names.take("world", "");  // which each format reserves
  for (RigidBody& body : rigid_bodies(results, per_part, metres)) {
    std::string name = names.take(body.name, "part");
    robot.links.push_back({std::move(body), std::move(name)});
  }
  for (Link& link : robot.links) link.joint = names.take(link.name + "_joint", "");
  Identifiers models;
  models.take("world", "");
  robot.name = models.take(input_name(results.front()), "model");
  robot.head = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  for (const std::string& remark : remarks_on(results)) robot.head += comment(remark);
  robot.head +=
      comment("Units: kg and m. Products are entries of the inertia tensor: ixy is minus the integral of xy dm.");
  return robot;
}

// MuJoCo refuses a full tensor that is not clearly positive definite, as that of a point, a rod or a speck.
std::string mjcf_inertia(const RigidBody& body) {
  constexpr double kLeast = 1e-12;  // in kg·m², and beside the greatest moment
  const auto [i1, i2, i3] = body.principal;
  // A flat body's moments may miss the triangle inequality by round-off, which it refuses too.
  if (i3 > kLeast * std::max(1.0, i1) && i2 + i3 - i1 > kLeast * i1) {
    const Mat3& t = body.tensor;
    return fmt::format("fullinertia=\"{} {}\"", spaced({t[0][0], t[1][1], t[2][2]}),
                       spaced({t[0][1], t[0][2], t[1][2]}));
  }
  const double middle = std::max(i2, 0.0);
  const double least = std::max(i3, 0.0);
  return fmt::format(R"(diaginertia="{}" xyaxes="{} {}")", spaced({std::clamp(i1, 0.0, middle + least), middle, least}),
                     spaced(body.axes[0]), spaced(body.axes[1]));
}

}  // namespace

std::string to_urdf(std::span<const Results> results, bool per_part) {
  const Robot robot = robot_of(results, per_part);
  std::string xml = robot.head + fmt::format("<robot name=\"{}\">\n", robot.name);
  for (const auto& [body, name, joint] : robot.links) {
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
                       name, spaced(body.centre), exact_text(body.mass), inertia);
    if (name == robot.links.front().name) continue;
    xml += fmt::format(R"(  <joint name="{}" type="fixed">
    <parent link="{}"/>
    <child link="{}"/>
  </joint>
)",
                       joint, robot.links.front().name, name);
  }
  return xml + "</robot>\n";
}

std::string to_sdf(std::span<const Results> results, bool per_part) {
  const Robot robot = robot_of(results, per_part);
  std::string xml = robot.head + fmt::format("<sdf version=\"1.6\">\n  <model name=\"{}\">\n", robot.name);
  for (const auto& [body, name, joint] : robot.links) {
    std::string inertia;
    for (const auto& [entry, row, column] : kEntries) {
      inertia += fmt::format("          <{0}>{1}</{0}>\n", entry, exact_text(body.tensor[row][column]));
    }
    xml += "    " + comment(remark_on(body));
    xml += fmt::format(R"(    <link name="{}">
      <inertial>
        <pose>{} 0 0 0</pose>
        <mass>{}</mass>
        <inertia>
{}        </inertia>
      </inertial>
    </link>
)",
                       name, spaced(body.centre), exact_text(body.mass), inertia);
    if (name == robot.links.front().name) continue;
    xml += fmt::format(R"(    <joint name="{}" type="fixed">
      <parent>{}</parent>
      <child>{}</child>
    </joint>
)",
                       joint, robot.links.front().name, name);
  }
  return xml + "  </model>\n</sdf>\n";
}

std::string to_mjcf(std::span<const Results> results, bool per_part) {
  const Robot robot = robot_of(results, per_part);
  std::string xml = robot.head + fmt::format("<mujoco model=\"{}\">\n  <worldbody>\n", robot.name);
  for (const Link& link : robot.links) {
    xml += "    " + comment(remark_on(link.body));
    xml += fmt::format(R"(    <body name="{}">
      <inertial pos="{}" mass="{}" {}/>
    </body>
)",
                       link.name, spaced(link.body.centre), exact_text(link.body.mass), mjcf_inertia(link.body));
  }
  return xml + "  </worldbody>\n</mujoco>\n";
}

}  // namespace guldin
