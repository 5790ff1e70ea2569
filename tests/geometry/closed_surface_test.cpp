// Faces on closed surfaces, as CAD programs write them: with no seams, no edges at poles and no curves in (u, v).
#include <GeomConvert.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <algorithm>
#include <functional>

#include "geometry/kernel/patches.hpp"
#include "properties/solid/body.hpp"
#include "properties/solid/extent.hpp"
#include "tests/geometry/step_samples.hpp"

using namespace guldin;
using namespace guldin::test;

namespace {

constexpr double kRadius = 2;  // of a ball, a tube or a base
constexpr double kRing = 5;    // of a torus
const Vec3 kUp{0, 0, 1};

Vec3 radial(double angle) { return {std::cos(angle), std::sin(angle), 0}; }

// One solid. An edge's number is negative where a loop runs against it.
class SolidText {
 public:
  using Loop = std::vector<int>;

  int add(const std::string& entity) {
    text_ += fmt::format("#{}={};\n", next_, entity);
    return next_++;
  }

  int point(const Vec3& p) { return add("CARTESIAN_POINT(''," + numbers(p) + ")"); }
  int direction(const Vec3& d) { return add("DIRECTION(''," + numbers(unit(d)) + ")"); }
  int vertex(const Vec3& p) { return add(fmt::format("VERTEX_POINT('',#{})", point(p))); }
  int axes(const Vec3& origin, const Vec3& z, const Vec3& x) {
    return add(fmt::format("AXIS2_PLACEMENT_3D('',#{},#{},#{})", point(origin), direction(z), direction(x)));
  }
  int circle(const Vec3& centre, const Vec3& normal, const Vec3& arm) {
    return add(fmt::format("CIRCLE('',#{},{:.15E})", axes(centre, normal, arm), norm(arm)));
  }
  int line(const Vec3& from, const Vec3& to) {
    return add(
        fmt::format("LINE('',#{},#{})", point(from), add(fmt::format("VECTOR('',#{},1.)", direction(to - from)))));
  }
  int edge(int from, int to, int curve) { return add(fmt::format("EDGE_CURVE('',#{},#{},#{},.T.)", from, to, curve)); }
  int ring(const Vec3& centre, const Vec3& normal, const Vec3& arm) {
    const int start = vertex(centre + arm);
    return edge(start, start, circle(centre, normal, arm));
  }
  int plane(const Vec3& origin, const Vec3& normal) {
    return add(fmt::format("PLANE('',#{})", axes(origin, normal, cross(normal, Vec3{0.3, 0.5, 0.7}))));
  }
  int revolved(int profile) {
    const int axis = add(fmt::format("AXIS1_PLACEMENT('',#{},#{})", point({}), direction(kUp)));
    return add(fmt::format("SURFACE_OF_REVOLUTION('',#{},#{})", profile, axis));
  }

  int spline(const Handle(Geom_Surface) & exact) {
    const Handle(Geom_BSplineSurface) surface = GeomConvert::SurfaceToBSplineSurface(exact);
    surface->SetUNotPeriodic();
    surface->SetVNotPeriodic();
    const auto grid = [&](const auto& entry) {
      return list(surface->NbUPoles(),
                  [&](int i) { return list(surface->NbVPoles(), [&](int j) { return entry(i, j); }); });
    };
    const auto real = [](double x) { return fmt::format("{:.15E}", x); };
    return add(fmt::format(
        "(BOUNDED_SURFACE()B_SPLINE_SURFACE({},{},{},.UNSPECIFIED.,.T.,.F.,.F.)B_SPLINE_SURFACE_WITH_KNOTS({},{},{},{},"
        ".UNSPECIFIED.)GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_SURFACE({})REPRESENTATION_ITEM('')SURFACE())",
        surface->UDegree(), surface->VDegree(),
        grid([&](int i, int j) { return fmt::format("#{}", point(to_vec(surface->Pole(i, j)))); }),
        list(surface->NbUKnots(), [&](int i) { return std::to_string(surface->UMultiplicity(i)); }),
        list(surface->NbVKnots(), [&](int i) { return std::to_string(surface->VMultiplicity(i)); }),
        list(surface->NbUKnots(), [&](int i) { return real(surface->UKnot(i)); }),
        list(surface->NbVKnots(), [&](int i) { return real(surface->VKnot(i)); }),
        grid([&](int i, int j) { return real(surface->Weight(i, j)); })));
  }

  void face(int surface, const std::vector<Loop>& loops, bool same_sense = true) {
    const std::string bounds = list(loops.size(), [&](int i) {
      const Loop& loop = loops[i - 1];
      const std::string edges = list(loop.size(), [&](int k) {
        const int edge = loop[k - 1];
        return fmt::format("#{}", add(fmt::format("ORIENTED_EDGE('',*,*,#{},.{}.)", std::abs(edge), "FT"[edge > 0])));
      });
      return fmt::format("#{}", add(fmt::format("FACE_BOUND('',#{},.T.)", add("EDGE_LOOP(''," + edges + ")"))));
    });
    faces_.push_back(add(fmt::format("ADVANCED_FACE('',{},#{},.{}.)", bounds, surface, "FT"[same_sense])));
  }

  void check(double volume) {
    const std::string faces = list(faces_.size(), [&](int i) { return fmt::format("#{}", faces_[i - 1]); });
    const int solid = add(fmt::format("MANIFOLD_SOLID_BREP('',#{})", add("CLOSED_SHELL(''," + faces + ")")));
    Model model;
    CHECK_NOTHROW(model = read(text_ + product(100, "Part", fmt::format("#{}", solid)), {LengthUnit{"mm", 1}}));
    if (model.parts.empty()) return;
    CHECK(model.parts[0].solids().size() == 1);
    for (const Shape& each : model.parts[0].solids()) {
      const Boundary boundary = patches_of(each);
      BodyIntegrals body;
      CHECK_NOTHROW(body = integrate_solid(boundary, box_of(boundary), 1e-9));
      CHECK(body.volume.amount == near(volume, 1e-5));
      CHECK(body.volume.uncertainty.amount < 0.02 * volume);  // the kernel meets a spline's seam only roughly
    }
  }

 private:
  static std::string numbers(const Vec3& v) { return fmt::format("({:.15E},{:.15E},{:.15E})", v.x, v.y, v.z); }

  // Of entry(1) to entry(count).
  static std::string list(std::size_t count, const std::function<std::string(int)>& entry) {
    std::string text;
    for (std::size_t i = 1; i <= count; ++i) text += (i == 1 ? "(" : ",") + entry(static_cast<int>(i));
    return text + ")";
  }

  std::string text_;
  int next_ = 1000;
  std::vector<int> faces_;
};

enum class Form { kElementary, kRevolved, kSpline };

// About z, with the seam towards x.
int sphere(SolidText& text, Form form) {
  if (form == Form::kSpline) return text.spline(new Geom_SphericalSurface({}, kRadius));
  if (form == Form::kElementary) {
    return text.add(fmt::format("SPHERICAL_SURFACE('',#{},2.)", text.axes({}, kUp, radial(0))));
  }
  return text.revolved(
      text.add(fmt::format("TRIMMED_CURVE('',#{},(PARAMETER_VALUE(0.)),(PARAMETER_VALUE({})),.T.,.PARAMETER.)",
                           text.circle({}, {0, -1, 0}, -kRadius * kUp), kPi)));
}

int torus(SolidText& text, Form form) {
  if (form == Form::kSpline) return text.spline(new Geom_ToroidalSurface({}, kRing, kRadius));
  if (form == Form::kRevolved) return text.revolved(text.circle({kRing, 0, 0}, {0, -1, 0}, {kRadius, 0, 0}));
  return text.add(fmt::format("TOROIDAL_SURFACE('',#{},5.,2.)", text.axes({}, kUp, radial(0))));
}

// Calls make(text, form, start, sweep) for angles on and off the seam; it gives the volume.
void check_sweeps(const std::vector<Form>& forms, const std::function<double(SolidText&, Form, double, double)>& make) {
  for (const Form form : forms) {
    for (const double start : {0.0, 1.0, kPi, 1.5 * kPi}) {
      for (const double sweep : {kPi / 2, kPi, 4.0}) {
        CAPTURE(form);
        CAPTURE(start);
        CAPTURE(sweep);
        SolidText text;
        text.check(make(text, form, start, sweep));
      }
    }
  }
}

const std::vector<Form> kForms{Form::kElementary, Form::kRevolved, Form::kSpline};

}  // namespace

TEST_CASE("a wedge of a ball lies between its meridians") {
  check_sweeps(kForms, [](SolidText& text, Form form, double start, double sweep) {
    const int south = text.vertex(-kRadius * kUp);
    const int north = text.vertex(kRadius * kUp);
    const Vec3 before = radial(start - kPi / 2);
    const Vec3 after = radial(start + sweep + kPi / 2);
    const int first = text.edge(south, north, text.circle({}, before, -kRadius * kUp));
    const int last = text.edge(south, north, text.circle({}, -after, -kRadius * kUp));
    const int axis = text.edge(south, north, text.line(-kUp, kUp));
    text.face(sphere(text, form), {{last, -first}});
    text.face(text.plane({}, before), {{first, -axis}});
    text.face(text.plane({}, after), {{axis, -last}});
    return 2 * sweep * std::pow(kRadius, 3) / 3;
  });
}

TEST_CASE("a ball with a flat is all that lies behind the flat") {
  for (const Form form : kForms) {
    for (const Vec3& normal : {kUp, -kUp, radial(0), radial(2), unit(Vec3{-1, 0.2, 2})}) {
      for (const double level : {-1.5, 0.0, 1.5}) {
        CAPTURE(form);
        CAPTURE(point_text(normal));
        CAPTURE(level);
        SolidText text;
        const Vec3 arm = std::sqrt(kRadius * kRadius - level * level) * unit(cross(normal, Vec3{0.3, 0.5, 0.7}));
        const int rim = text.ring(level * normal, normal, arm);
        text.face(sphere(text, form), {{-rim}});
        text.face(text.plane(level * normal, normal), {{rim}});
        const double height = kRadius + level;
        text.check(kPi * height * height * (3 * kRadius - height) / 3);
      }
    }
  }
}

TEST_CASE("a bend of a torus lies between its ends") {
  check_sweeps(kForms, [](SolidText& text, Form form, double start, double sweep) {
    const auto end = [&](double angle, double sense) {
      const Vec3 outwards = radial(angle + sense * kPi / 2);
      const int rim = text.ring(kRing * radial(angle), outwards, kRadius * kUp);
      text.face(text.plane({}, outwards), {{rim}});
      return -rim;
    };
    text.face(torus(text, form), {{end(start, -1)}, {end(start + sweep, 1)}});
    return kPi * kRadius * kRadius * kRing * sweep;
  });
}

TEST_CASE("a ring with a flat is all that lies behind the flat") {
  for (const Form form : kForms) {
    for (const double side : {1.0, -1.0}) {
      for (const double level : {-1.0, 0.0, 1.0}) {
        CAPTURE(form);
        CAPTURE(side);
        CAPTURE(level);
        SolidText text;
        const Vec3 normal = side * kUp;
        const double half = std::sqrt(kRadius * kRadius - level * level);
        const int outer = text.ring(level * normal, normal, (kRing + half) * radial(1));
        const int inner = text.ring(level * normal, -normal, (kRing - half) * radial(1));
        text.face(torus(text, form), {{-outer}, {-inner}});
        text.face(text.plane(level * normal, normal), {{outer}, {inner}});
        text.check(2 * kPi * kRing * (kRadius * kRadius * std::acos(-level / kRadius) + level * half));  // Pappus
      }
    }
  }
}

TEST_CASE("a wedge of a cone lies between its lines through the apex") {
  check_sweeps({Form::kElementary, Form::kRevolved}, [](SolidText& text, Form form, double start, double sweep) {
    const Vec3 tip = -kRadius * kUp;
    const std::array<Vec3, 4> corners{tip, {}, kRadius * radial(start), kRadius * radial(start + sweep)};
    std::vector<int> vertices(corners.size());
    std::ranges::transform(corners, vertices.begin(), [&](const Vec3& corner) { return text.vertex(corner); });
    const auto side = [&](int a, int b) {
      return text.edge(vertices[a], vertices[b], text.line(corners[a], corners[b]));
    };
    const std::array sides{side(0, 1), side(0, 2), side(0, 3), side(1, 2), side(1, 3)};
    const int arc = text.edge(vertices[2], vertices[3], text.circle({}, kUp, corners[2]));
    const int cone =
        form == Form::kRevolved
            ? text.revolved(text.line(tip, kRadius * radial(0)))
            : text.add(fmt::format("CONICAL_SURFACE('',#{},2.,{})", text.axes({}, kUp, radial(0)), kPi / 4));
    text.face(cone, {{sides[2], -arc, -sides[1]}});
    text.face(text.plane({}, kUp), {{sides[3], arc, -sides[4]}});
    text.face(text.plane({}, radial(start - kPi / 2)), {{sides[1], -sides[3], -sides[0]}});
    text.face(text.plane({}, radial(start + sweep + kPi / 2)), {{sides[0], sides[4], -sides[2]}});
    return sweep * std::pow(kRadius, 3) / 6;
  });
}

TEST_CASE("a rod lies between its rims, and a cone between its rim and its apex") {
  for (const double start : {0.0, 1.0, kPi}) {
    for (const bool pointed : {false, true}) {
      CAPTURE(start);
      CAPTURE(pointed);
      SolidText text;
      const int top = text.ring({}, kUp, kRadius * radial(start));
      text.face(text.plane({}, kUp), {{top}});
      const int axes = text.axes({}, kUp, radial(0));
      if (pointed) {
        text.face(text.add(fmt::format("CONICAL_SURFACE('',#{},2.,{})", axes, kPi / 4)), {{-top}});
      } else {
        const int bottom = text.ring(-kRadius * kUp, -kUp, kRadius * radial(2 * start));
        text.face(text.plane(-kRadius * kUp, -kUp), {{bottom}});
        text.face(text.add(fmt::format("CYLINDRICAL_SURFACE('',#{},2.)", axes)), {{-top}, {-bottom}});
      }
      text.check(kPi * std::pow(kRadius, 3) / (pointed ? 3 : 1));
    }
  }
}

TEST_CASE("a ball's face that is split along its seam, from pole to pole, keeps its side") {
  // The slice between x = 0 and x = 1.6, once for each choice of the plane that splits its curved face.
  for (const Form form : kForms) {
    for (const double angle : {0.0, 1.0, kPi / 2, kPi, 5.0}) {
      CAPTURE(form);
      CAPTURE(angle);
      SolidText text;
      const Vec3 x = radial(angle);
      const Vec3 y = cross(kUp, x);
      const Vec3 centre = 1.6 * x;
      const std::array poles{text.vertex(-kRadius * kUp), text.vertex(kRadius * kUp)};
      const std::array rim{text.vertex(centre - 1.2 * kUp), text.vertex(centre + 1.2 * kUp)};
      const int large = text.edge(poles[0], poles[1], text.circle({}, x, -kRadius * kUp));
      const int other_large = text.edge(poles[0], poles[1], text.circle({}, -x, -kRadius * kUp));
      const int small = text.edge(rim[0], rim[1], text.circle(centre, x, -1.2 * kUp));
      const int other_small = text.edge(rim[0], rim[1], text.circle(centre, -x, -1.2 * kUp));
      const int upper = text.edge(rim[1], poles[1], text.circle({}, -y, centre + 1.2 * kUp));
      const int lower = text.edge(poles[0], rim[0], text.circle({}, -y, -kRadius * kUp));
      const int ball = sphere(text, form);
      text.face(ball, {{-small, -lower, large, -upper}});
      text.face(ball, {{upper, -other_large, lower, other_small}});
      text.face(text.plane({}, -x), {{other_large, -large}});
      text.face(text.plane(centre, x), {{small, -other_small}});
      text.check(kPi * 1.6 * (kRadius * kRadius - 1.6 * 1.6 / 3));
    }
  }
}
