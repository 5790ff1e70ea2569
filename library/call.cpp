#include "library/call.hpp"

#include <tbb/task_arena.h>

#include <Standard_Failure.hxx>
#include "library/include/guldin/properties.hpp"

#include "geometry/kernel/guard.hpp"
#include "geometry/read/read_model.hpp"

namespace guldin {
namespace {

// The kernel marks a shape as no longer free when it is put into a compound. This gives the caller's its flag back.
class FreeFlag {
 public:
  explicit FreeFlag(const TopoDS_Shape& shape) : shape_(shape), free_(shape.Free()) {}
  FreeFlag(const FreeFlag&) = delete;
  FreeFlag& operator=(const FreeFlag&) = delete;
  ~FreeFlag() { shape_.Free(free_); }

 private:
  TopoDS_Shape shape_;
  bool free_;
};

}  // namespace

Results call_on(const TopoDS_Shape& shape, Command command) try {
  if (shape.IsNull()) throw Refusal("no-model", "the shape is null");
  const KernelGuard guard;
  const FreeFlag free_flag(shape);
  // While it waits for its own tasks, this thread must not take up one of the caller's, which might call again.
  return tbb::this_task_arena::isolate([&] {
    command.model = std::make_shared<const Model>(model_of(Shape(shape), "shape"));
    return prepare(command)("", {});
  });
} catch (const Refusal& refusal) {
  throw api::Error(refusal.code(), refusal.cause());
} catch (const std::bad_alloc&) {
  throw;
} catch (const Standard_Failure& fault) {
  throw api::Error("internal-error", "Open CASCADE failed with " + failure_text(fault));
} catch (const std::exception& fault) {
  throw api::Error("internal-error", fault.what());
}

}  // namespace guldin
