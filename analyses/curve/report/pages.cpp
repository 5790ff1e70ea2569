#include "analyses/curve/result.hpp"
#include "report/marks/centroid.hpp"
#include "report/presenter.hpp"
#include "report/quantity_tables.hpp"

namespace guldin {
namespace {

void lay_out_curve(const Layout& layout) {
  const auto& curve = layout.result<CurveResult>();
  const double length = curve.moments.amount;
  layout.heading("Curve");
  add_quantity_tables(layout, curve_fields().specs(),
                      {length, norm(curve.box.size()) / 2, 0, relative_noise(curve.error.centroid, layout.style)});
  add_error_note(layout, {{"length", curve.error.length}, {"centroid", curve.error.centroid}});
}

void add_marks(const Results& results, const MarkOptions& /*options*/, std::vector<Mark>& marks) {
  for (const auto& [topic, curve] : results.all<CurveResult>()) {
    const PrincipalInertia principal = principal_inertia(inertia_tensor(curve->moments.second));
    add_centroid_marks(topic->path(), curve->moments.centroid, principal.axes, norm(curve->box.size()), marks);
  }
}

}  // namespace

Presenter curve_presenter() { return {.kinds = {"curve"}, .pages = lay_out_curve, .marks = add_marks}; }

}  // namespace guldin
