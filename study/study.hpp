// What is asked of the engine, whether by a command, a host or a file. All numbers are in the engine's units.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analyses/mass/mass_part.hpp"
#include "catalogue/materials.hpp"
#include "core/diagnostics.hpp"
#include "core/shapes/region.hpp"
#include "core/shapes/wire.hpp"
#include "core/units.hpp"
#include "core/vector.hpp"
#include "geometry/model/model.hpp"
#include "properties/section_loads.hpp"
#include "structure/request.hpp"
#include "study/request.hpp"

namespace guldin {

// Where geometry comes from.
struct Source {
  std::string file;                      // a model, a drawing, or the name of a catalogue profile
  std::optional<Unit> unit{};            // overrides the file's
  std::vector<std::string> layers{};     // of a drawing; all visible ones if there are none
  std::shared_ptr<const Model> built{};  // a host's, instead of a file

  [[nodiscard]] bool empty() const { return file.empty() && !built; }
};

// Faces or edges by their numbers, which count from 1, and those nearest to points.
struct ShapeChoice {
  std::vector<int> numbers;
  std::vector<Vec3> near;

  [[nodiscard]] bool empty() const { return numbers.empty() && near.empty(); }
};

// One of the areas of which a section is composed.
struct SectionPart {
  std::string label;  // "rectangle", "IPE300"
  Region region;
  Source source;      // instead of a region
  Affine2 placement;  // applied to either
  bool hole = false;
  std::optional<Material> material;  // the section's if there is none
  Place place;
  std::optional<double> thickest_plate{};  // of a profile or a beam shape
};

// A section is composed of `pieces`, or else taken from its source. A model with neither faces nor a plane is a prism.
struct SectionRequest : Request {
  std::vector<SectionPart> pieces;
  Source source;  // the study's model if it is empty
  ShapeChoice faces;
  std::optional<Plane> plane;
  std::vector<std::string> parts;  // of the model, to cut; all if there are none
  std::optional<Vec3> x_axis;
  std::optional<Vec3> y_axis;           // settles only to which side of x the section's y points
  std::vector<Assignment> assignments;  // for single parts of the model; these come first,
  std::optional<Material> material;     // then this, and then each part's own material
  std::optional<double> poisson;        // replaces that of every material
  Vec2 reference_origin;                // in the section's axes
  double reference_angle = 0;
  bool torsion = true;
};

struct ScanRequest : Request {
  Axis along;  // positions count from its point
  std::size_t count = 20;
  std::vector<std::string> parts;  // all if there are none
  bool torsion = true;             // of the weakest sections
};

struct StressRequest : Request {
  std::string section;  // the name of a SectionRequest, in whose reference axes the rest is
  SectionLoads loads{};
  std::vector<Vec2> points{};
  bool field = false;
};

struct MassRequest : Request {
  std::vector<MassPart> composite;      // instead of the model and its `parts`
  std::vector<std::string> parts;       // all if there are none
  std::vector<Assignment> assignments;  // for single parts; these come first,
  std::optional<Material> material;     // then this, and then the file's densities
  Frame reference;                      // of the results named _o
  std::optional<Axis> axis;             // about which one more moment is wanted
  std::optional<double> thickness;
};

struct SurfaceRequest : Request {
  ShapeChoice faces;  // all if there are none
};

struct CurveRequest : Request {
  std::optional<Wire> parts;  // or else those of
  Source source;              // this, which is the study's model if it is empty
  ShapeChoice edges;          // of a model; all if there are none
};

struct RevolveRequest : Request {
  std::string of;          // a section or a curve of the study; or else, of a command's file,
  SectionRequest section;  // this section,
  std::vector<int> edges;  // or these edges,
  bool as_curve = false;   // or all its curves
  Axis axis;
  bool axis_in_model = false;  // rather than in a section's own axes
  double angle = 2 * kPi;
};

struct CheckRequest : Request {
  std::string that;  // "section.arm.ixx >= 80 cm^4"
};

// Its name is that of the parameter that it varies.
struct SearchRequest : Request {
  Quantity start{};  // the stated value, of the dimension in which to search
  double low = 0;
  double high = 0;
};

struct Study;

struct RangeRequest : SearchRequest {
  std::function<Study(double)> study_at{};  // with the parameter at this value
};

struct Parameter {
  std::string name;
  Quantity value;  // a bare number stays one, and takes its unit where it is used
};

// A part or sub-assembly of the model that the whole study leaves out on purpose.
struct IgnoredPart {
  std::string name;
  Place place;
};

// The acceleration of free fall, in N/kg, which is m/s².
struct Gravity {
  bool acts = true;
  std::optional<Vec3> vector;  // by default 9.80665 along −y in a plane, and along −z in space

  [[nodiscard]] Vec3 in(bool plane) const { return vector.value_or(-9.80665 * Mat3::identity()[plane ? 1 : 2]); }
};

struct Study {
  std::string title;
  Units units;                      // of bare numbers, of messages and of results
  Source model;                     // a command's file, or the study's `model`; it may be empty
  std::vector<IgnoredPart> ignore;  // of `model`
  std::optional<double> tolerance;  // relative; each method has its own default
  Gravity gravity;
  std::vector<Parameter> parameters;
  Warnings warnings;  // from reading the study
  int threads = 0;    // 0 is one for each core
  bool timing = false;

  bool info = false;
  bool info_edges = false;
  std::vector<SectionRequest> sections;
  std::vector<StressRequest> stresses;
  std::vector<ScanRequest> scans;
  std::vector<MassRequest> masses;
  std::vector<SurfaceRequest> surfaces;
  std::vector<CurveRequest> curves;
  std::vector<RevolveRequest> revolves;
  std::optional<StaticsRequest> statics;
  std::vector<RangeRequest> ranges;
  std::vector<CheckRequest> checks;
};

}  // namespace guldin
