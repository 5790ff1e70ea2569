#include <utility>

#include "analyses/curve/request.hpp"
#include "analyses/curve/result.hpp"
#include "analyses/curve/shape.hpp"
#include "properties/wire.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

CurveShape curve_shape(const CurveRequest& request, Evaluation& evaluation) {
  if (request.parts) return {*request.parts, ""};
  if (request.source.empty()) return curves_from(evaluation.study.model, request.edges, evaluation);
  CurveShape shape = curves_from(request.source, request.edges, evaluation);
  shape.source = request.source.file + ", " + shape.source;
  return shape;
}

}  // namespace

void solve_curve(const CurveRequest& request, Evaluation& evaluation) {
  report(evaluation.progress, "measuring the curves");
  CurveShape shape = curve_shape(request, evaluation);
  const Moments moments = integrate_wire(shape.wire, evaluation.tolerance);
  if (!(moments.amount > 0)) {
    throw Refusal("no-length", "there is no curve with a length to measure; seams and poles of faces do not count");
  }
  const Box3 box = box_of(shape.wire);
  CurveResult curve{std::move(shape.wire),
                    moments,
                    box,
                    {moments.uncertainty.amount / moments.amount, moments.uncertainty.centroid / norm(box.size())}};
  warn_if_inexact({{"length", curve.error.length}, {"centroid", curve.error.centroid}}, evaluation);
  Value value = curve_fields()(curve);
  evaluation.results.add({"curve", request.name, shape.source}, std::move(value), std::move(curve));
}

}  // namespace guldin
