// A structure's tables, as they were read. Names are resolved to indices; assemble() decides what each support, joint
// and load acts on.
#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "catalogue/materials.hpp"
#include "core/shapes/primitive.hpp"
#include "geometry/model/pick_shape.hpp"
#include "statics/structure.hpp"
#include "study/study.hpp"

namespace guldin {

// The load case that holds the weights of all bodies and members.
inline constexpr std::string_view kSelfWeight = "self";

// A point of [points], or bare coordinates.
struct Position {
  std::optional<std::size_t> point;
  Vec3 at;
};

// A body, a member or a point that `on` or `between` names, by its index in the request's list of that kind.
struct ElementRef {
  enum class Kind { body, member, point };

  Kind kind = Kind::body;
  std::size_t index = 0;

  friend bool operator==(const ElementRef&, const ElementRef&) = default;
};

// The stated weight or mass of a body or a member. At most one of them is given.
struct SelfWeight {
  std::optional<double> weight;
  std::optional<double> mass;
};

// The parts of the model in a body. Each takes its material from `assignments`, else `material`, else the model's file.
struct BodyParts {
  std::vector<std::string> names;  // all if there are none
  std::optional<Material> material{};
  std::vector<Assignment> assignments{};
};

struct BodyRequest : Request {
  std::vector<Position> points{};
  SelfWeight self_weight{};
  Vec3 centre{};
  std::optional<BodyParts> parts{};
  Box3 box{};  // around its parts; resolve_model() sets it
};

// A member's section and material. A number that is given overrides theirs.
struct MemberProperties {
  std::string section;  // the study's, or else a catalogue profile
  std::optional<Material> material;
  std::optional<double> e, g, area, ixx, iyy, j;
  std::optional<double> density;
  std::optional<bool> has_weight;  // whether it has a weight from its area and density; by default, if both are known
  bool braced = false;             // held in the plane of a plane frame all along its length
};

struct MemberRequest : Request {
  Member::Kind kind = Member::Kind::bar;
  std::array<Position, 2> ends{};
  std::size_t properties = 0;  // an index into the request's `member_properties`
  SelfWeight self_weight{};
  std::array<bool, 2> hinged{};
  std::optional<Vec3> up{};
  double spring_rate = 0;
  double free_length = 0;
};

struct RopeRequest : Request {
  struct Stop {
    Position position;
    double radius = 0;  // of a pulley; positive if the rope runs round counter-clockwise
  };

  std::vector<Stop> path{};
};

// A support, or a joint.
struct RestraintRequest : Request {
  std::string type{};                   // "pin", "roller" and so on; empty with `holds`
  std::vector<Position> at{};           // several for a footprint
  std::optional<ElementRef> on{};       // of a joint, its first part
  std::optional<ElementRef> against{};  // a joint's second part; unset for a support
  // The directions in which it holds forces and moments. A contact has none; assemble() adds its corners.
  std::vector<Vec3> forces{};
  std::vector<Vec3> moments{};
  std::optional<Contact> contact{};
  // Faces, edges or vertices in place of `at`. They also give the normal or the axis, unless `directed` says that it is
  // set.
  std::vector<ShapePick> picks{};
  bool directed = true;
  std::optional<Vec3> centre{};       // of a picked footprint, about which its moments are given
  std::optional<Primitive> within{};  // a ball or a box, which narrows the picked faces
  // It holds every point of its faces or edges along `forces`. resolve_model() adds the moments that this gives it.
  bool rigid = false;

  // Sets the directions that it holds from the normal of a roller or a contact, or from the axis of a guide or a hinge.
  void direct(const Vec3& direction);
};

// What each mass feels in a structure that spins or accelerates.
struct BodyForce {
  Vec3 constant;
  Mat3 gradient;
  std::vector<std::size_t> bodies;  // the modelled ones on which it acts; resolve_model() sets them

  // The force per mass, in N/kg.
  [[nodiscard]] Vec3 at(const Vec3& point) const { return constant + gradient * point; }
};

struct LoadRequest : Request {
  std::string load_case{};  // its own name unless one is given
  std::optional<ElementRef> on{};
  std::optional<Position> at{};  // or where a distributed load starts; a couple may have none
  Vec3 force{};
  Vec3 moment{};
  std::optional<double> mass{};
  bool unknown = false;  // its size is "?", and `force` or `moment` is a unit vector
  std::optional<Position> to{};
  std::array<double, 2> intensities{};
  Vec3 direction{};  // of a distributed load
  struct Fluid {
    double density = 0;
    double level = 0;  // the height of its surface, against gravity
  };
  std::vector<ShapePick> picks{};  // instead of `at`
  bool on_all_faces = false;
  double pressure = 0;
  std::optional<Fluid> fluid{};
  std::optional<Primitive> within{};  // a ball or a box, which narrows the picked faces
  bool bearing = false;               // the force acts through the axes of round faces, and presses on them by a cosine
  std::optional<double> temperature{};    // the rise of the modelled body `on`
  std::optional<BodyForce> body_force{};  // on what `on` names, or else on all that has mass

  [[nodiscard]] bool accelerates(const ElementRef& element) const { return body_force && (!on || on == element); }
};

// A combination's factor for each load case.
using Factors = std::map<std::string, double, std::less<>>;

struct CombinationRequest : Request {
  Factors factors{};
};

struct StructureRequest {
  bool plane = true;
  std::vector<Point> points;
  std::vector<BodyRequest> bodies;
  std::vector<MemberProperties> member_properties;
  std::vector<MemberRequest> members;
  std::vector<RopeRequest> ropes;
  std::vector<RestraintRequest> supports;
  std::vector<RestraintRequest> joints;
  std::vector<LoadRequest> loads;
  std::vector<CombinationRequest> combinations;
  Place place;           // of the first of these tables
  bool elastic = false;  // the modelled bodies are to be solved as elastic solids

  // An elastic body whose loads balance has stresses without any support.
  [[nodiscard]] bool asks_only_resultant() const {
    return !elastic && supports.empty() && std::ranges::none_of(loads, &LoadRequest::unknown);
  }
};

// Lets other tables refer to the structure.
void set_structure(Study& study, std::shared_ptr<const StructureRequest> structure);
// Null if the study has none. Throws AwaitedResult while its tables wait for a result.
std::shared_ptr<const StructureRequest> structure_of(const Study& study);

// Gives a task that assembles the structure the sections, materials and sources that this takes.
void add_needs(const StructureRequest& request, const Study& study, Task& task);

}  // namespace guldin
