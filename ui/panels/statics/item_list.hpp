// The study's items, grouped by table.
#pragma once

#include <QTreeWidget>
#include <optional>

#include "plugin/forms/forms.hpp"

namespace guldin {

class ItemList : public QTreeWidget {
  Q_OBJECT

 public:
  explicit ItemList(QWidget* parent);

  // These three emit nothing. An empty path is no item.
  void show_items(const std::vector<StudyItem>& items);
  void select(const std::string& path);
  void flag(const std::string& path, const QString& problem);
  void set_hint(const QString& hint);

  // As high as its rows, up to a limit, so that the results get the rest.
  [[nodiscard]] QSize sizeHint() const override;
  [[nodiscard]] QSize minimumSizeHint() const override;

 signals:
  void chosen(const guldin::StudyItem& item);
  void rename_wanted();
  void removal_wanted(const guldin::StudyItem& item);

 protected:
  void keyPressEvent(QKeyEvent* event) override;
  void contextMenuEvent(QContextMenuEvent* event) override;
  void paintEvent(QPaintEvent* event) override;

 private:
  [[nodiscard]] std::optional<StudyItem> selected_item() const;

  std::vector<StudyItem> items_;  // one for each row
  QString hint_;
};

}  // namespace guldin
