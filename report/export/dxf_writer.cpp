#include "report/export/dxf_writer.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "report/export/spelling.hpp"
#include "report/format.hpp"

namespace guldin {
namespace {

// The handles that others refer to.
constexpr const char* kModelSpace = "1";
constexpr const char* kPaperSpace = "2";
constexpr const char* kRootDictionary = "3";
constexpr const char* kGroups = "4";
constexpr const char* kPlotStyles = "5";
constexpr const char* kNormalPlotStyle = "6";

constexpr std::array<std::pair<const char*, const char*>, 2> kSpaces{
    {{"*Model_Space", kModelSpace}, {"*Paper_Space", kPaperSpace}}};

}  // namespace

DxfWriter& DxfWriter::text(int code, std::string_view value) {
  groups_ += fmt::format("{:>3}\n{}\n", code, value);
  return *this;
}

DxfWriter& DxfWriter::integer(int code, std::size_t value) { return text(code, std::to_string(value)); }
DxfWriter& DxfWriter::real(int code, double value) { return text(code, exact_text(value)); }
DxfWriter& DxfWriter::point(int code, Vec2 value) { return real(code, value.x).real(code + 10, value.y); }
DxfWriter& DxfWriter::point_3d(int code, Vec2 value) { return point(code, value).real(code + 20, 0); }

DxfWriter& DxfWriter::entity(std::string_view type, std::string_view subclass) {
  text(0, type).text(5, new_handle()).text(330, kModelSpace);
  return text(100, "AcDbEntity").text(8, layers_.back()).text(100, subclass);
}

std::string DxfWriter::new_handle() { return fmt::format("{:X}", next_handle_++); }

void DxfWriter::begin_table(std::string_view name, std::size_t count) {
  if (!table_.empty()) text(0, "ENDTAB");
  table_ = new_handle();
  text(0, "TABLE").text(2, name).text(5, table_).text(330, "0").text(100, "AcDbSymbolTable").integer(70, count);
}

DxfWriter& DxfWriter::record(std::string_view type, std::string_view subclass, std::string_view name,
                             std::string handle) {
  if (handle.empty()) handle = new_handle();
  text(0, type).text(type == "DIMSTYLE" ? 105 : 5, handle).text(330, table_);
  text(100, "AcDbSymbolTableRecord").text(100, subclass).text(2, name);
  return type == "BLOCK_RECORD" ? *this : integer(70, 0);
}

void DxfWriter::write_tables(const std::vector<std::string>& layers, const Box2& extent) {
  text(0, "SECTION").text(2, "TABLES");
  begin_table("VPORT", 1);
  record("VPORT", "AcDbViewportTableRecord", "*Active").point(10, {0, 0}).point(11, {1, 1}).point(12, extent.middle());
  real(40, 1.2 * norm(extent.size())).real(41, 1.5);
  begin_table("LTYPE", 3);
  for (const char* name : {"ByBlock", "ByLayer", "Continuous"}) {
    record("LTYPE", "AcDbLinetypeTableRecord", name).text(3, "").integer(72, 'A').integer(73, 0).real(40, 0);
  }
  begin_table("LAYER", layers.size() + 1);
  for (std::size_t i = 0; i <= layers.size(); ++i) {
    record("LAYER", "AcDbLayerTableRecord", i == 0 ? "0" : layers[i - 1]);
    // Sections would lie on top of each other, so only the first is switched on: a negative colour is off.
    text(62, i <= 1 ? "7" : "-7").text(6, "Continuous").text(390, kNormalPlotStyle);
  }
  begin_table("STYLE", 1);
  record("STYLE", "AcDbTextStyleTableRecord", "Standard").real(40, 0).real(41, 1).text(3, "txt");
  begin_table("VIEW", 0);
  begin_table("UCS", 0);
  begin_table("APPID", 1);
  record("APPID", "AcDbRegAppTableRecord", "ACAD");
  begin_table("DIMSTYLE", 1);
  text(100, "AcDbDimStyleTable").record("DIMSTYLE", "AcDbDimStyleTableRecord", "Standard");
  begin_table("BLOCK_RECORD", kSpaces.size());
  for (const auto& [name, handle] : kSpaces) record("BLOCK_RECORD", "AcDbBlockTableRecord", name, handle);
  text(0, "ENDTAB").text(0, "ENDSEC");
}

void DxfWriter::write_blocks() {
  text(0, "SECTION").text(2, "BLOCKS");
  for (const auto& [name, owner] : kSpaces) {
    text(0, "BLOCK").text(5, new_handle()).text(330, owner).text(100, "AcDbEntity").text(8, "0");
    text(100, "AcDbBlockBegin").text(2, name).integer(70, 0).point_3d(10, {}).text(3, name).text(1, "");
    text(0, "ENDBLK").text(5, new_handle()).text(330, owner).text(100, "AcDbEntity").text(8, "0");
    text(100, "AcDbBlockEnd");
  }
  text(0, "ENDSEC");
}

void DxfWriter::write_objects() {
  text(0, "SECTION").text(2, "OBJECTS");
  text(0, "DICTIONARY").text(5, kRootDictionary).text(330, "0").text(100, "AcDbDictionary");
  text(3, "ACAD_GROUP").text(350, kGroups).text(3, "ACAD_PLOTSTYLENAME").text(350, kPlotStyles);
  text(0, "DICTIONARY").text(5, kGroups).text(330, kRootDictionary).text(100, "AcDbDictionary");
  text(0, "ACDBDICTIONARYWDFLT").text(5, kPlotStyles).text(330, kRootDictionary).text(100, "AcDbDictionary");
  text(3, "Normal").text(350, kNormalPlotStyle).text(100, "AcDbDictionaryWithDefault").text(340, kNormalPlotStyle);
  text(0, "ACDBPLACEHOLDER").text(5, kNormalPlotStyle).text(330, kPlotStyles);
  text(0, "ENDSEC");
}

std::string DxfWriter::file(std::size_t unit_code, bool metric, const Box2& extent) const {
  DxfWriter body;
  body.next_handle_ = next_handle_;
  body.write_tables(layers_, extent);
  body.write_blocks();
  body.text(0, "SECTION").text(2, "ENTITIES").groups_ += groups_;
  body.text(0, "ENDSEC").write_objects();
  body.text(0, "EOF");

  DxfWriter head;
  head.text(999, kWrittenByGuldin);
  head.text(0, "SECTION").text(2, "HEADER").text(9, "$ACADVER").text(1, "AC1015");
  head.text(9, "$DWGCODEPAGE").text(3, "ANSI_1252").text(9, "$HANDSEED").text(5, body.new_handle());
  head.text(9, "$EXTMIN").point_3d(10, extent.low).text(9, "$EXTMAX").point_3d(10, extent.high);
  head.text(9, "$INSUNITS").integer(70, unit_code).text(9, "$MEASUREMENT").integer(70, metric ? 1 : 0);
  head.text(0, "ENDSEC").text(0, "SECTION").text(2, "CLASSES").text(0, "ENDSEC");
  return head.groups_ + body.groups_;
}

}  // namespace guldin
