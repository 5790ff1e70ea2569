#include "geometry/kernel/versions.hpp"

#include <STEPControl_ActorRead.hxx>
#include <Standard_Version.hxx>
#include <StepData_StepModel.hxx>
#include <StepGeom_Direction.hxx>
#include <StepRepr_Representation.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <utility>

#if OCC_VERSION_HEX < 0x070900
#include <StepData_GlobalFactors.hxx>
#include <XSAlgo.hxx>
#include <XSAlgo_AlgoContainer.hxx>
#else
#include <ShapeProcess.hxx>
#include <ShapeProcess_OperLibrary.hxx>
#include <ShapeProcess_UOperator.hxx>
#endif

namespace guldin {

std::string failure_text(const Standard_Failure& failure) {
#if OCC_VERSION_HEX < 0x080000
  const std::string type = failure.DynamicType()->Name();
  const std::string message = failure.GetMessageString();
#else
  const std::string type = failure.ExceptionType();
  const std::string message = failure.what();
#endif
  return message.empty() ? type : type + ": " + message;
}

int dimension_of(const StepGeom_Direction& direction) {
#if OCC_VERSION_HEX < 0x080000
  if (direction.DirectionRatios().IsNull()) return 0;
#endif
  return direction.NbDirectionRatios();
}

#if OCC_VERSION_HEX < 0x070900
// The readers heal through a global container of algorithms, and take their units from a global.

namespace {

class HealingContainer : public XSAlgo_AlgoContainer {
 public:
  explicit HealingContainer(ShapeHealer healer) : healer_(std::move(healer)) {}

  // NOLINTNEXTLINE(google-default-arguments): the kernel's own declaration has them.
  TopoDS_Shape ProcessShape(const TopoDS_Shape& shape, const double tolerance, const double max_tolerance,
                            const char* const resources, const char* const /*sequence*/,
                            Handle(Standard_Transient) & info, const Message_ProgressRange& /*progress*/,
                            const bool non_manifold) const override {
    if (shape.IsNull()) return shape;
    const Handle(ShapeProcess_ShapeContext) context = new ShapeProcess_ShapeContext(shape, resources);
    context->SetNonManifold(non_manifold);
    info = context;
    healer_(*context, tolerance, max_tolerance);
    return context->Result();
  }

 private:
  ShapeHealer healer_;
};

}  // namespace

struct HealingHook::Replaced {
  Handle(XSAlgo_AlgoContainer) container;
};

HealingHook::HealingHook(ShapeHealer healer) {
  XSAlgo::Init();
  replaced_ = std::make_unique<Replaced>(Replaced{XSAlgo::AlgoContainer()});
  XSAlgo::SetAlgoContainer(new HealingContainer(std::move(healer)));
}

HealingHook::~HealingHook() { XSAlgo::SetAlgoContainer(replaced_->container); }

TopoDS_Shape transfer_step_item(const Handle(Standard_Transient) & item, const Handle(StepRepr_Representation) & units,
                                double stated_unit, double unit, const Handle(Transfer_TransientProcess) & process) {
  const auto model = Handle(StepData_StepModel)::DownCast(process->Model());
  const Handle(STEPControl_ActorRead) actor = new STEPControl_ActorRead;
  model->SetLocalLengthUnit(stated_unit / unit);  // scales the file's tolerance with its lengths
  actor->PrepareUnits(units, process);
  StepData_GlobalFactors& factors = StepData_GlobalFactors::Intance();
  factors.InitializeFactors(unit, factors.PlaneAngleFactor(), factors.SolidAngleFactor());
  TopoDS_Shape shape = TransferBRep::ShapeResult(actor->TransferShape(item, process));
  model->SetLocalLengthUnit(1);
  return shape;
}

#else
// The readers heal through the operator that is registered as "FixShape", and are passed their units.

namespace {

ShapeHealer current_healer;  // an operator is a plain function

bool call_healer(const Handle(ShapeProcess_Context) & context, const Message_ProgressRange& /*progress*/) {
  current_healer(*Handle(ShapeProcess_ShapeContext)::DownCast(context), context->RealVal("Tolerance3d", 1e-7),
                 context->RealVal("MaxTolerance3d", 1));
  return true;
}

// A name cannot be registered twice, so the hook assigns to the operator that has it.
ShapeProcess_UOperator& fix_shape_operator() {
  ShapeProcess_OperLibrary::Init();
  Handle(ShapeProcess_Operator) found;
  ShapeProcess::FindOperator("FixShape", found);
  return dynamic_cast<ShapeProcess_UOperator&>(*found);
}

}  // namespace

struct HealingHook::Replaced {
  ShapeProcess_UOperator fix_shape;
  ShapeHealer healer;
};

HealingHook::HealingHook(ShapeHealer healer)
    : replaced_(std::make_unique<Replaced>(Replaced{fix_shape_operator(), current_healer})) {
  current_healer = std::move(healer);
  fix_shape_operator() = ShapeProcess_UOperator(call_healer);
}

HealingHook::~HealingHook() {
  fix_shape_operator() = replaced_->fix_shape;
  current_healer = std::move(replaced_->healer);
}

TopoDS_Shape transfer_step_item(const Handle(Standard_Transient) & item, const Handle(StepRepr_Representation) & units,
                                double stated_unit, double unit, const Handle(Transfer_TransientProcess) & process) {
  const Handle(STEPControl_ActorRead) actor = new STEPControl_ActorRead(process->Model());
  actor->SetProcessingFlags(ShapeProcess::OperationsFlags().set(ShapeProcess::Operation::FixShape));
  StepData_Factors factors;
  factors.SetCascadeUnit(stated_unit / unit);  // scales the file's tolerance with its lengths
  actor->PrepareUnits(units, process, factors);
  factors.InitializeFactors(unit, factors.PlaneAngleFactor(), factors.SolidAngleFactor());
  return TransferBRep::ShapeResult(actor->TransferShape(item, process, factors));
}

#endif

}  // namespace guldin
