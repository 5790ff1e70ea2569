#include <fmt/core.h>

#include <IGESControl_Reader.hxx>
#include <IGESData_BasicEditor.hxx>
#include <IGESData_GlobalSection.hxx>
#include <IGESData_IGESModel.hxx>
#include <TCollection_HAsciiString.hxx>

#include "core/limits.hpp"
#include "core/warnings.hpp"
#include "geometry/kernel/guard.hpp"
#include "geometry/read/damage.hpp"
#include "geometry/read/iges/checks.hpp"
#include "geometry/read/readers.hpp"
#include "geometry/read/shape_fix.hpp"
#include "platform/encoding.hpp"
#include "platform/files.hpp"
#include "platform/memory_file.hpp"

namespace guldin {
namespace {

// The file's unit in mm. Given one that it does not know, the kernel would assume mm in silence, or build nothing.
double settled_unit(IGESData_IGESModel& iges, const ReadOptions& options, Model& model) {
  constexpr int kMillimetres = 2;
  IGESData_GlobalSection global = iges.GlobalSection();
  if (const int flag = global.UnitFlag(); flag < 1 || flag == 3 || flag > 11) {
    global.SetUnitFlag(kMillimetres);
    iges.SetGlobalSection(global);
    model.unit_assumed = !options.unit;
  }
  if (model.unit_assumed) {
    model.warnings.add(warning::kUnitsAssumed,
                       model.file + " states no known length unit, so mm is assumed; --input-units sets another");
  }
  const int named = global.UnitName().IsNull() ? 0 : IGESData_BasicEditor::UnitNameFlag(global.UnitName()->ToCString());
  if (named != 0 && named != global.UnitFlag() && !options.unit && !model.unit_assumed) {
    model.warnings.add(warning::kUnitsDoubtful,
                       fmt::format("{} gives its unit as {} by number, which is taken, but as {} by name; "
                                   "--input-units settles it",
                                   model.file, length_unit_name(global.UnitValue()), global.UnitName()->ToCString()));
  }
  return global.UnitValue();
}

// The model space scale is the ratio of the file's lengths to the real ones (IGES 5.3, 2.2.4.3.13).
double real_length(const IGESData_IGESModel& iges, Model& model) {
  const double scale = iges.GlobalSection().Scale();
  if (!(scale > 0) || scale == 1) return 1;
  model.warnings.add(warning::kScaleApplied,
                     fmt::format("{} is drawn at a scale of {:g}, so its lengths are divided by that; --input-units "
                                 "takes them as they are written",
                                 model.file, scale));
  return 1 / scale;
}

}  // namespace

IgesShape read_iges(Model& model, const ReadOptions& options) {
  const IgesRecords records =
      iges_records(decode_if_marked(read_file(model.file, limits::kModelBytes), model.file), model.file);
  IGESControl_Reader reader;
  if (reader.ReadFile(MemoryFile(records.text).path().c_str()) != IFSelect_RetDone) {
    throw damaged("its syntax is wrong", {model.file});
  }
  // Flag 3 stands for the unit's name, and the kernel replaces it.
  if (const int flag = records.unit_flag;
      flag != 0 && flag != 3 && flag != reader.IGESModel()->GlobalSection().UnitFlag()) {
    throw damaged("its global section cannot be read", {model.file});
  }
  const double stated = settled_unit(*reader.IGESModel(), options, model);
  model.format = "IGES";
  model.unit = length_unit_name(stated);
  check_structure(reader, records);
  KernelGuard guard;
  guard.set_healer(reader_healer(LoneOutlines::either_way));
  reader.TransferRoots();
  IgesLosses losses = check_transfer(reader, records);
  const TopoDS_Shape shape = reader.OneShape();
  if (shape.IsNull()) {
    if (losses.face) throw Refusal(*losses.face);
    throw Refusal("no-geometry", "there is no solid, face or edge in it; export the model with its shapes",
                  {model.file});
  }
  const double factor = options.unit ? options.unit->millimetres / stated : real_length(*reader.IGESModel(), model);
  return {factor == 1 ? shape : placed_shape(shape, {factor * Mat3::identity(), {}}), std::move(losses)};
}

}  // namespace guldin
