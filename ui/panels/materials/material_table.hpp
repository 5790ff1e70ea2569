// A row for each of the study's own materials.
#pragma once

#include "ui/panels/materials/typed_table.hpp"

namespace guldin {

class MaterialTable : public TypedTable {
 public:
  explicit MaterialTable(Workspace& workspace);

  void add_material();
  void remove_current();

 private:
  static std::vector<Title> titles();
  [[nodiscard]] std::vector<Row> read_rows() const override;
  QString store(const std::string& name, int column, const QString& typed) override;
};

}  // namespace guldin
