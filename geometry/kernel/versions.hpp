// All that differs between the releases of Open CASCADE, behind one interface. Only versions.cpp tests the version, and
// only cmake/OpenCascade.cmake knows the names of the libraries.
#pragma once

#include <ShapeProcess_ShapeContext.hxx>
#include <Standard_Failure.hxx>
#include <TopoDS_Shape.hxx>

#include <functional>
#include <memory>
#include <string>

class StepGeom_Direction;
class StepRepr_Representation;
class Transfer_TransientProcess;

namespace guldin {

// "Standard_DomainError: its message"
std::string failure_text(const Standard_Failure& failure);

// The number of its coordinates; 0 if the file gives none.
int dimension_of(const StepGeom_Direction& direction);

// Heals the context's shape and sets its result. The tolerances are the file's, and the greatest that healing may give.
using ShapeHealer = std::function<void(ShapeProcess_ShapeContext& context, double tolerance, double max_tolerance)>;

// While one lives, the STEP and IGES readers call `healer` in place of their own shape healing. Use it through a
// KernelGuard.
class HealingHook {
 public:
  explicit HealingHook(ShapeHealer healer);
  HealingHook(const HealingHook&) = delete;
  HealingHook& operator=(const HealingHook&) = delete;
  ~HealingHook();

 private:
  struct Replaced;
  std::unique_ptr<Replaced> replaced_;
};

// Builds a STEP representation item, whose numbers are taken in `unit` (mm), whatever `units` states.
TopoDS_Shape transfer_step_item(const Handle(Standard_Transient) & item, const Handle(StepRepr_Representation) & units,
                                double stated_unit, double unit, const Handle(Transfer_TransientProcess) & process);

}  // namespace guldin
