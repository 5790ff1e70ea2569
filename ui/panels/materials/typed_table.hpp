// A table whose cells show texts of the study, and write what is typed into them back to it.
#pragma once

#include <QTableWidget>

namespace guldin {

class Workspace;

class TypedTable : public QTableWidget {
  Q_OBJECT

 signals:
  // After each edit; `problem` is empty unless it was refused.
  void stored(const QString& problem);

 protected:
  struct Title {
    QString text;
    QString tip;
  };

  struct Cell {
    QString text;
    bool is_editable = true;
  };

  // The first cell shows the name.
  struct Row {
    std::string name;
    std::vector<Cell> cells;
    QString tip{};
  };

  // The editor of the second column offers the materials.
  TypedTable(Workspace& workspace, const std::vector<Title>& titles);

  [[nodiscard]] virtual std::vector<Row> read_rows() const = 0;
  // Returns the problem, as Workspace::edit() does.
  virtual QString store(const std::string& name, int column, const QString& typed) = 0;

  // Empty if no row is current.
  [[nodiscard]] std::string current_name() const;
  void edit_name(const std::string& name);
  [[nodiscard]] Workspace& workspace() const { return workspace_; }
  void showEvent(QShowEvent* event) override;

 private:
  void show_study();

  Workspace& workspace_;
  std::vector<std::string> names_;
};

}  // namespace guldin
