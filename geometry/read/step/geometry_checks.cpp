#include "geometry/read/step/geometry_checks.hpp"

#include <StepData_StepModel.hxx>
#include <StepGeom_Axis2Placement3d.hxx>
#include <StepGeom_BSplineCurve.hxx>
#include <StepGeom_BSplineSurface.hxx>
#include <StepGeom_CartesianPoint.hxx>
#include <StepGeom_Direction.hxx>
#include <StepShape_EdgeLoop.hxx>
#include <StepShape_PolyLoop.hxx>
#include <StepShape_VertexPoint.hxx>
#include <algorithm>
#include <cmath>

#include "geometry/kernel/versions.hpp"

namespace guldin::step {
namespace {

// Far beyond any model, and still safe to square and to multiply.
constexpr double kLargestCoordinate = 1e101;

template <class Kind>
const Kind* as(const Standard_Transient& entity) {
  return dynamic_cast<const Kind*>(&entity);
}

bool is_in_space(const Handle(Standard_Transient) & entity) {
  const auto* point = entity.IsNull() ? nullptr : as<StepGeom_CartesianPoint>(*entity);
  return point == nullptr || point->NbCoordinates() == 3;
}

bool is_in_space(const Handle(StepGeom_Direction) & direction) {
  return direction.IsNull() || dimension_of(*direction) == 3;
}

template <class Points>
bool are_in_space(const Points& points) {
  return std::all_of(points.begin(), points.end(),
                     [](const auto& point) { return !point.IsNull() && point->NbCoordinates() == 3; });
}

// What is wrong with the entity; null if nothing is.
const char* fault_of(const Standard_Transient& entity) {
  constexpr const char* kNotInSpace = "a point or a direction in space needs three numbers";
  if (const auto* point = as<StepGeom_CartesianPoint>(entity)) {
    for (int i = 1; i <= point->NbCoordinates(); ++i) {
      if (!(std::abs(point->CoordinatesValue(i)) < kLargestCoordinate)) return "a coordinate is too large";
    }
  } else if (const auto* axes = as<StepGeom_Axis2Placement3d>(entity)) {
    const Handle(Standard_Transient) origin = axes->Location();
    if (!is_in_space(origin) || !is_in_space(axes->Axis()) || !is_in_space(axes->RefDirection())) return kNotInSpace;
  } else if (const auto* vertex = as<StepShape_VertexPoint>(entity)) {
    const Handle(Standard_Transient) place = vertex->VertexGeometry();
    if (!is_in_space(place)) return kNotInSpace;
  } else if (const auto* loop = as<StepShape_EdgeLoop>(entity)) {
    if (loop->EdgeList().IsNull()) return "it has no edges";
  } else if (const auto* polygon = as<StepShape_PolyLoop>(entity)) {
    if (polygon->Polygon().IsNull() || !are_in_space(polygon->Polygon()->Array1())) return kNotInSpace;
  } else if (const auto* curve = as<StepGeom_BSplineCurve>(entity)) {
    if (curve->ControlPointsList().IsNull()) return "it has no control points";
  } else if (const auto* surface = as<StepGeom_BSplineSurface>(entity)) {
    if (surface->ControlPointsList().IsNull()) return "it has no control points";
    for (int i = 1; i <= surface->NbControlPointsListI(); ++i) {
      for (int j = 1; j <= surface->NbControlPointsListJ(); ++j) {
        const Handle(StepGeom_CartesianPoint) pole = surface->ControlPointsListValue(i, j);
        if (pole.IsNull() || pole->NbCoordinates() != 3) return kNotInSpace;
      }
    }
  }
  return nullptr;
}

}  // namespace

void check_geometry(const File& file, const StepData_StepModel& model) {
  for (int number = 1; number <= model.NbEntities(); ++number) {
    const Handle(Standard_Transient)& entity = model.Value(number);
    if (const char* fault = fault_of(*entity)) throw file.unreadable(model.IdentLabel(entity), fault);
  }
}

}  // namespace guldin::step
