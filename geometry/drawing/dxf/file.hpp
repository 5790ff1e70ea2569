// What a DXF file holds: its header, layers, linetypes, blocks and entities.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/units.hpp"
#include "geometry/drawing/dxf/groups.hpp"

namespace guldin {

struct DxfEntity : DxfRecord {
  std::span<const DxfRecord> vertices;  // of a POLYLINE
};

// What a linetype shows: an edge, a hidden edge (dashes), or an axis (long and short dashes).
enum class LineStyle { plain, hidden, centre };

struct DxfLayer {
  std::string name;
  bool off = false;
  bool frozen = false;  // which also hides all of a block that is inserted on it
  bool plots = true;
  LineStyle style = LineStyle::plain;
};

struct DxfBlock {
  std::string name;
  Vec3 base;
  std::optional<std::string> other_file;  // of an external reference
  std::vector<DxfEntity> entities;

  [[nodiscard]] bool is_dimension() const { return name.starts_with("*D"); }
};

class DxfFile {
 public:
  explicit DxfFile(std::string bytes);
  DxfFile(const DxfFile&) = delete;
  DxfFile& operator=(const DxfFile&) = delete;

  // "DXF R2010"
  [[nodiscard]] std::string format() const;
  [[nodiscard]] std::optional<Unit> unit() const;
  // Whether $MEASUREMENT names the other system, metric or imperial, than the unit's.
  [[nodiscard]] bool is_unit_contradicted() const;
  [[nodiscard]] const std::vector<DxfLayer>& layers() const { return layers_; }
  [[nodiscard]] const std::vector<DxfEntity>& entities() const { return entities_; }
  // Whether XCLIP trims this block reference.
  [[nodiscard]] bool is_clipped(const DxfEntity& reference) const;
  // Whether an application has declared this type of entity.
  [[nodiscard]] bool has_class(std::string_view type) const;

  // These take names as the file spells them, in any letter case.
  [[nodiscard]] std::string decoded(std::string_view name) const;
  [[nodiscard]] const DxfBlock* find_block(std::string_view name) const;
  [[nodiscard]] LineStyle style_of(std::string_view linetype) const;

 private:
  void read_header(const DxfRecord& header);
  void read_tables();
  void read_entities();
  void read_clips();

  std::string bytes_;
  std::vector<DxfGroup> groups_;
  std::vector<DxfRecord> records_;
  std::string version_;
  std::string code_page_;  // empty if the file states none
  int unit_code_ = 0;
  std::optional<bool> metric_;
  std::set<std::string> classes_;
  std::vector<DxfLayer> layers_;
  std::map<std::string, LineStyle> patterns_;
  std::set<std::string_view> clipped_;  // handles of block references
  bool has_stray_clip_ = false;         // whose block reference is not known
  std::map<std::string, DxfBlock> blocks_;
  std::vector<DxfEntity> entities_;
};

}  // namespace guldin
