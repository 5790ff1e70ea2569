#include "geometry/section/edge_trace.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_Surface.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <algorithm>
#include <gp_Circ.hxx>
#include <gp_Elips.hxx>
#include <optional>

#include <TColStd_Array1OfReal.hxx>
#include "core/shapes/lines_and_arcs.hpp"
#include "core/shapes/region.hpp"
#include "core/shapes/segment_fit.hpp"
#include "geometry/kernel/convert.hpp"

namespace guldin {
namespace {

constexpr std::size_t kMostPiecesInSpan = 128;

struct Span {
  double from;
  double to;
  Segment segment;
};

// The Bézier form of [from, to] within the knot span `span`, by blossoming (de Boor's algorithm).
Segment bezier_of(const Geom_BSplineCurve& spline, int span, double from, double to, const Frame& frame) {
  const TColStd_Array1OfReal& knots = spline.KnotSequence();
  const int degree = spline.Degree();
  const Vec2 base = frame.flatten(to_vec(spline.Pole(span)));
  std::vector<Vec3> poles;  // x·w, y·w, w
  for (int i = span - degree; i <= span; ++i) {
    const Vec2 p = frame.flatten(to_vec(spline.Pole(i))) - base;
    poles.push_back(spline.Weight(i) * Vec3{p.x, p.y, 1});
  }
  std::vector<Segment::Control> controls;
  for (int control = 0; control <= degree; ++control) {
    std::vector<Vec3> p = poles;
    for (int level = 1; level <= degree; ++level) {
      const double t = level <= control ? to : from;
      for (int j = degree; j >= level; --j) {
        const double low = knots(span - degree + j);
        p[j] = p[j - 1] + (t - low) / (knots(span + j + 1 - level) - low) * (p[j] - p[j - 1]);
      }
    }
    controls.push_back({base + Vec2{p[degree].x, p[degree].y} / p[degree].z, p[degree].z});
  }
  return Segment::bezier(std::move(controls));
}

// Reads the knots themselves, since the adaptors miscount the spans of periodic splines.
std::vector<Span> spans_of(const BRepAdaptor_Curve& curve, const Frame& frame) {
  Handle(Geom_BSplineCurve) spline =
      curve.GetType() == GeomAbs_BezierCurve ? GeomConvert::CurveToBSplineCurve(curve.Bezier()) : curve.BSpline();
  const double first = curve.FirstParameter();
  const double last = curve.LastParameter();
  std::vector<double> shifts{0};
  if (spline->IsPeriodic()) {
    const double period = spline->Period();
    const double shift = period * std::floor((first - spline->FirstParameter()) / period);
    shifts = {shift, shift + period};
    spline = Handle(Geom_BSplineCurve)::DownCast(spline->Copy());
    spline->SetNotPeriodic();
  }
  const TColStd_Array1OfReal& knots = spline->KnotSequence();
  std::vector<Span> spans;
  for (const double shift : shifts) {
    for (int span = spline->Degree() + 1; span <= spline->NbPoles(); ++span) {
      const double from = std::max(first - shift, knots(span));
      const double to = std::min(last - shift, knots(span + 1));
      if (to - from <= 1e-14 * (last - first)) continue;
      spans.push_back({from + shift, to + shift, bezier_of(*spline, span, from, to, frame)});
    }
  }
  return spans;
}

Segment arc_of(const BRepAdaptor_Curve& curve, const gp_Ax2& axes, double a, double b, const Frame& frame) {
  const Frame directions{{}, frame.x, frame.y};
  return Segment::elliptic_arc(frame.flatten(to_vec(axes.Location())),
                               a * directions.flatten(to_vec(axes.XDirection())),
                               b * directions.flatten(to_vec(axes.YDirection())), curve.FirstParameter(),
                               curve.LastParameter() - curve.FirstParameter());
}

Vec3 point_at(const BRepAdaptor_Curve& curve, double share) {
  return to_vec(curve.Value((1 - share) * curve.FirstParameter() + share * curve.LastParameter()));
}

// A share of the curve's size, but above the round-off of its coordinates.
double fit_tolerance(const BRepAdaptor_Curve& curve, double share, const Frame& frame) {
  const Vec3 start = point_at(curve, 0);
  const double size = norm(point_at(curve, 0.5) - start) + norm(point_at(curve, 1) - start);
  return share * size + 1e-14 * (norm(start) + norm(frame.origin) + size);
}

// Mirrored links and many exporters store lines and circles as splines.
void restore_lines_and_arcs(EdgeTrace& trace, double noise) {
  SegmentFit plain = with_lines_and_arcs(trace.segments, noise);
  trace = {std::move(plain.segments), trace.deviation + plain.deviation};
}

// A free-form edge may be only a fit to where its faces meet. This is how far it lies off their surfaces, along their
// normals: a trim curve that is merely off within its surface does not count.
double fitting_error(const TopoDS_Edge& edge, const BRepAdaptor_Curve& curve) {
  constexpr int kSamples = 23;
  double worst = 0;
  for (int index = 1; BRep_Tool::SameParameter(edge); ++index) {
    Handle(Geom2d_Curve) trim;
    Handle(Geom_Surface) surface;
    TopLoc_Location location;
    double first = 0;
    double last = 0;
    BRep_Tool::CurveOnSurface(edge, trim, surface, location, first, last, index);
    if (trim.IsNull()) break;
    for (int i = 0; i < kSamples; ++i) {
      const double t = first + (i + 0.41) / kSamples * (last - first);
      const gp_Pnt2d uv = trim->Value(t);
      gp_Pnt point;
      gp_Vec du;
      gp_Vec dv;
      surface->D1(uv.X(), uv.Y(), point, du, dv);
      const Vec3 off = to_vec(curve.Value(t).Transformed(location.Inverted())) - to_vec(point);
      const Vec3 normal = cross(to_vec(du), to_vec(dv));
      if (norm(normal) > 0) worst = std::max(worst, std::abs(dot(off, unit(normal))));
    }
  }
  return worst;
}

bool is_spline(const BRepAdaptor_Curve& curve) {
  return curve.GetType() == GeomAbs_BSplineCurve || curve.GetType() == GeomAbs_BezierCurve;
}

// The true intersection of a face with the plane, beside an edge that approximates it.
class Intersection {
 public:
  Intersection(const TopoDS_Edge& edge, const TopoDS_Face& face, const Frame& frame)
      : curve_(edge), surface_(face, false), frame_(frame), reach_(10 * BRep_Tool::Tolerance(edge) + 1e-5) {
    double first = 0;
    double last = 0;
    trim_ = BRep_Tool::CurveOnSurface(edge, face, first, last);
    if (trim_.IsNull()) search_ = new ShapeAnalysis_Surface(BRep_Tool::Surface(face));
  }

  // Newton's method in the plane across the edge at t. None where the surface only grazes the plane.
  [[nodiscard]] std::optional<Vec3> point(double t) const {
    gp_Pnt guide;
    gp_Vec along;
    curve_.D1(t, guide, along);
    const Vec3 tangent = unit(to_vec(along));
    const Vec3 normal = frame_.normal();
    gp_Pnt2d uv = parameters(t);
    bool close = false;
    for (int step = 0; step < 10; ++step) {
      const Jet at = jet(uv);
      if (!(norm(at.point - to_vec(guide)) <= 100 * reach_) || !(slope(at) > 1e-4)) return std::nullopt;
      if (close) return norm(at.point - to_vec(guide)) <= reach_ ? std::optional(at.point) : std::nullopt;
      const Vec2 residual{dot(at.point - frame_.origin, normal), dot(at.point - to_vec(guide), tangent)};
      const Vec2 by_u{dot(at.du, normal), dot(at.du, tangent)};
      const Vec2 by_v{dot(at.dv, normal), dot(at.dv, tangent)};
      const Vec2 change = Vec2{cross(residual, by_v), cross(by_u, residual)} / cross(by_u, by_v);
      uv.SetCoord(uv.X() - change.x, uv.Y() - change.y);
      close = norm(change.x * at.du + change.y * at.dv) < 1e-8;
    }
    return std::nullopt;
  }

  [[nodiscard]] double slope_at(double t) const { return slope(jet(parameters(t))); }

 private:
  struct Jet {
    Vec3 point;
    Vec3 du;
    Vec3 dv;
  };

  [[nodiscard]] gp_Pnt2d parameters(double t) const {
    return trim_.IsNull() ? search_->ValueOfUV(curve_.Value(t), reach_) : trim_->Value(t);
  }

  [[nodiscard]] Jet jet(const gp_Pnt2d& uv) const {
    gp_Pnt point;
    gp_Vec du;
    gp_Vec dv;
    surface_.D1(uv.X(), uv.Y(), point, du, dv);
    return {to_vec(point), to_vec(du), to_vec(dv)};
  }

  // The sine of the angle between the surface and the plane.
  [[nodiscard]] double slope(const Jet& at) const { return norm(cross(unit(cross(at.du, at.dv)), frame_.normal())); }

  BRepAdaptor_Curve curve_;
  BRepAdaptor_Surface surface_;
  Handle(Geom2d_Curve) trim_;
  Handle(ShapeAnalysis_Surface) search_;
  Frame frame_;
  double reach_;
};

}  // namespace

EdgeTrace trace_edge(const TopoDS_Edge& edge, const Frame& frame) {
  const BRepAdaptor_Curve curve(edge);
  EdgeTrace trace;
  if (curve.GetType() == GeomAbs_Line) {
    trace.segments = {Segment::line(frame.flatten(point_at(curve, 0)), frame.flatten(point_at(curve, 1)))};
  } else if (curve.GetType() == GeomAbs_Circle) {
    const gp_Circ circle = curve.Circle();
    trace.segments = {arc_of(curve, circle.Position(), circle.Radius(), circle.Radius(), frame)};
  } else if (curve.GetType() == GeomAbs_Ellipse) {
    const gp_Elips ellipse = curve.Ellipse();
    trace.segments = {arc_of(curve, ellipse.Position(), ellipse.MajorRadius(), ellipse.MinorRadius(), frame)};
  } else if (is_spline(curve)) {
    for (Span& span : spans_of(curve, frame)) trace.segments.push_back(std::move(span.segment));
    restore_lines_and_arcs(trace, fit_tolerance(curve, 0, frame));
    if (std::ranges::count(trace.segments, Segment::Kind::bezier, &Segment::kind) > 0)
      trace.deviation += fitting_error(edge, curve);
  } else {
    SegmentFit fit = fit_segments([&](double t) { return frame.flatten(to_vec(curve.Value(t))); },
                                  curve.FirstParameter(), curve.LastParameter(), fit_tolerance(curve, 1e-13, frame));
    trace = {std::move(fit.segments), fit.deviation};
  }
  // An edge that strays from the plane is likely to stray as far within it.
  double stray = 0;
  for (const double share : {0.0, 0.31, 0.5, 0.77, 1.0}) {
    stray = std::max(stray, std::abs(dot(point_at(curve, share) - frame.origin, frame.normal())));
  }
  trace.deviation += stray;
  return trace;
}

EdgeTrace trace_cut_edge(const TopoDS_Edge& edge, const TopoDS_Face& face, const Frame& frame) {
  const BRepAdaptor_Curve curve(edge);
  if (!is_spline(curve)) return trace_edge(edge, frame);
  const Intersection intersection(edge, face, frame);
  const double tolerance = fit_tolerance(curve, 1e-12, frame);
  EdgeTrace trace;
  double doubtful_area = 0;
  double length = 0;
  for (const Span& span : spans_of(curve, frame)) {
    bool lost = false;
    const auto refined = [&](double t) {
      const std::optional<Vec3> point = lost ? std::nullopt : intersection.point(t);
      lost = !point;
      return frame.flatten(point ? *point : to_vec(curve.Value(t)));
    };
    // The flatter the surface meets the plane, the more round-off blurs their intersection.
    const double slope = std::max(1e-4, intersection.slope_at((span.from + span.to) / 2));
    SegmentFit fit = fit_segments(refined, span.from, span.to, tolerance / slope, kMostPiecesInSpan);
    if (lost) fit = {{span.segment}, 10 * BRep_Tool::Tolerance(edge)};
    trace.segments.insert(trace.segments.end(), fit.segments.begin(), fit.segments.end());
    const double span_length = rough_length(span.segment);
    doubtful_area += fit.deviation * span_length;
    length += span_length;
  }
  trace.deviation = length > 0 ? doubtful_area / length : 0;
  restore_lines_and_arcs(trace, tolerance);
  return trace;
}

bool crosses_plane(const TopoDS_Edge& edge, const TopoDS_Face& face, const Frame& frame) {
  const BRepAdaptor_Curve curve(edge);
  return Intersection(edge, face, frame).slope_at((curve.FirstParameter() + curve.LastParameter()) / 2) > 1e-3;
}

}  // namespace guldin
