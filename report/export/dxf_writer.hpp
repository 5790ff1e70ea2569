// A DXF file of release 2000, with the tables and objects that CAD programs insist on.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/shapes/segment.hpp"

namespace guldin {

class DxfWriter {
 public:
  // Entities go on the newest layer.
  void add_layer(std::string name) { layers_.push_back(std::move(name)); }

  // Starts an entity, whose groups follow.
  DxfWriter& entity(std::string_view type, std::string_view subclass);
  DxfWriter& text(int code, std::string_view value);
  DxfWriter& integer(int code, std::size_t value);
  DxfWriter& real(int code, double value);
  // Its x and y, under `code` and `code` + 10.
  DxfWriter& point(int code, Vec2 value);
  // Likewise, and a z of 0.
  DxfWriter& point_3d(int code, Vec2 value);

  // The whole file, which opens with a view of `extent`. `unit_code` is that of $INSUNITS.
  [[nodiscard]] std::string file(std::size_t unit_code, bool metric, const Box2& extent) const;

 private:
  std::string new_handle();
  void begin_table(std::string_view name, std::size_t count);
  DxfWriter& record(std::string_view type, std::string_view subclass, std::string_view name, std::string handle = {});
  void write_tables(const std::vector<std::string>& layers, const Box2& extent);
  void write_blocks();
  void write_objects();

  std::string groups_;
  std::vector<std::string> layers_;
  std::string table_;          // the handle of the one being written
  unsigned next_handle_ = 16;  // those below are fixed
};

}  // namespace guldin
