// Section and mass properties of an Open CASCADE shape. This header needs C++17.
//
// Lengths are in mm, masses in kg and angles in degrees; a density alone is in kg/m³. Names and values are those of
// `guldin section --json` and `guldin mass --json`. A value that is not known is NaN, and never 0.
// Later versions may add members at the end of a struct, so set and read members by their names.
#pragma once

#include <TopoDS_Shape.hxx>
#include <array>
#include <gp_Ax1.hxx>
#include <gp_Dir.hxx>
#include <gp_Pln.hxx>
#include <gp_Pnt.hxx>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace guldin::api {

inline constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

using Vector = std::array<double, 3>;  // in the shape's coordinates
using Matrix = std::array<Vector, 3>;  // by rows

inline constexpr Vector kUnknownVector{kUnknown, kUnknown, kUnknown};
inline constexpr Matrix kUnknownMatrix{kUnknownVector, kUnknownVector, kUnknownVector};

// Why there is no answer. Apart from std::bad_alloc, nothing else is thrown.
class Error : public std::runtime_error {
 public:
  Error(std::string code, const std::string& message) : std::runtime_error(message), code_(std::move(code)) {}

  // For programs, such as "no-solid". The wording of what() may change.
  [[nodiscard]] const std::string& code() const noexcept { return code_; }

 private:
  std::string code_;
};

// Something that was assumed or mended, or that makes a result doubtful.
struct Warning {
  std::string code;
  std::string message;
};

struct SectionOptions {
  // Cuts the solids. Without it, the shape is a prism, or faces in one plane. The plane's own x axis is not used.
  std::optional<gp_Pln> plane{};
  // By default the shape's X in a horizontal plane, and horizontal in any other.
  std::optional<gp_Dir> x_axis{};
  bool torsion = true;                // whether to solve for j and all that follows it
  std::optional<double> poisson{};    // for the shear areas; by default 0
  std::optional<double> tolerance{};  // the relative error to aim for; by default 1e-9, and 1e-4 for torsion
};

// x and y are the axes of `frame`. Moments are about the centroid.
struct SectionProperties {
  struct Frame {
    Vector origin = kUnknownVector, x = kUnknownVector, y = kUnknownVector, normal = kUnknownVector;
  };
  // Estimated relative errors. Those of `centroid` and `pna` are relative to the section's diagonal, that of `ixy` to
  // `ip`; `wel` and `wpl` are of the worst modulus.
  struct Errors {
    double area = kUnknown, perimeter = kUnknown, centroid = kUnknown;
    double ixx = kUnknown, iyy = kUnknown, ixy = kUnknown, ip = kUnknown, i1 = kUnknown, i2 = kUnknown;
    double wel = kUnknown, wpl = kUnknown, pna = kUnknown;
    double j = kUnknown, wt = kUnknown, cw = kUnknown, shear_centre = kUnknown, shear_areas = kUnknown;
  };

  Frame frame;
  double area = kUnknown, perimeter = kUnknown;  // the perimeter includes holes
  double width = kUnknown, height = kUnknown;    // overall, along x and y
  double cx = kUnknown, cy = kUnknown;           // the centroid in the frame,
  Vector centroid = kUnknownVector;              // and in space

  double ixx = kUnknown, iyy = kUnknown, ixy = kUnknown;  // ∫y² dA, ∫x² dA and +∫xy dA, in mm⁴
  double ip = kUnknown;                                   // ixx + iyy; not the torsion constant
  double i1 = kUnknown, i2 = kUnknown;                    // principal moments, i1 ≥ i2
  double angle = kUnknown;  // from x to the axis of i1, counter-clockwise, in (−90°, 90°]
  double rx = kUnknown, ry = kUnknown, r1 = kUnknown, r2 = kUnknown;  // radii of gyration

  // Elastic moduli in mm³: to the extreme fibre on that side, and about the principal axes to the farther one.
  double wel_x_top = kUnknown, wel_x_bottom = kUnknown, wel_y_right = kUnknown, wel_y_left = kUnknown;
  double wel_1 = kUnknown, wel_2 = kUnknown;
  // Plastic moduli. The neutral axis of wpl_x is y = pna_y, and that of wpl_y is x = pna_x.
  double wpl_x = kUnknown, wpl_y = kUnknown, wpl_1 = kUnknown, wpl_2 = kUnknown;
  double pna_x = kUnknown, pna_y = kUnknown;

  double j = kUnknown;                    // torsion constant, in mm⁴
  double wt = kUnknown;                   // torque over the peak shear stress, in mm³
  double cw = kUnknown;                   // warping constant, in mm⁶
  double scx = kUnknown, scy = kUnknown;  // the shear centre in the frame
  double asx = kUnknown, asy = kUnknown;  // shear areas along x and y

  Errors error;
  std::vector<Warning> warnings;
};

struct MassOptions {
  // In kg/m³. With neither this nor a material, the mass and the inertia are NaN, with the warning "no-density".
  std::optional<double> density{};
  std::string material{};             // instead of a density: a name that `guldin materials` lists
  std::optional<double> thickness{};  // of a shape made of sheets
  std::optional<gp_Pnt> about{};      // the point of tensor_o; by default the origin
  std::optional<gp_Ax1> axis{};       // of i_axis
  std::optional<double> tolerance{};  // the relative error to aim for; by default 1e-9
};

// Moments are in kg·mm², along the shape's axes, and about the centre of mass unless they say otherwise.
struct MassProperties {
  // Estimated relative errors. That of `centroid` is relative to the diagonal of the shape's box, the products' to i1.
  struct Errors {
    double mass = kUnknown, volume = kUnknown, surface_area = kUnknown, centroid = kUnknown;
    double ixx = kUnknown, iyy = kUnknown, izz = kUnknown, ixy = kUnknown, ixz = kUnknown, iyz = kUnknown;
    double i1 = kUnknown, i2 = kUnknown, i3 = kUnknown;
  };

  double mass = kUnknown, volume = kUnknown, surface_area = kUnknown;
  double cx = kUnknown, cy = kUnknown, cz = kUnknown;  // the centre of mass

  double ixx = kUnknown, iyy = kUnknown, izz = kUnknown;  // ∫(y² + z²) dm and so on
  double ixy = kUnknown, ixz = kUnknown, iyz = kUnknown;  // +∫xy dm and so on
  Matrix tensor = kUnknownMatrix;                         // the inertia tensor, with −ixy and so on off its diagonal
  double i1 = kUnknown, i2 = kUnknown, i3 = kUnknown;     // principal moments, i1 ≥ i2 ≥ i3
  Matrix axes = kUnknownMatrix;                           // their directions, one in each row
  Matrix tensor_o = kUnknownMatrix;                       // the tensor about MassOptions::about
  double i_axis = kUnknown;                               // the moment about MassOptions::axis, if there is one

  Errors error;
  std::vector<Warning> warnings;

  // Of the volume alone, about its centroid, in mm⁵: ∫(y² + z²) dV and +∫xy dV, and so on. They need no density.
  double ixx_v = kUnknown, iyy_v = kUnknown, izz_v = kUnknown, ixy_v = kUnknown, ixz_v = kUnknown, iyz_v = kUnknown;
};

// Both throw Error, and leave the shape as it is. Calls from several threads take turns.
[[nodiscard]] SectionProperties section_properties(const TopoDS_Shape& shape, const SectionOptions& options = {});
[[nodiscard]] MassProperties mass_properties(const TopoDS_Shape& shape, const MassOptions& options = {});

}  // namespace guldin::api
