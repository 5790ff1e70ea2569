// A row for each part and sub-assembly of the model, and for each item that is not drawn.
#pragma once

#include "ui/panels/materials/typed_table.hpp"

namespace guldin {

class PartTable : public TypedTable {
 public:
  explicit PartTable(Workspace& workspace);

  void add_undrawn();
  // An item that is not drawn goes, and a part is left without values of its own.
  void clear_current();

 private:
  [[nodiscard]] std::vector<Row> read_rows() const override;
  QString store(const std::string& name, int column, const QString& typed) override;
};

}  // namespace guldin
