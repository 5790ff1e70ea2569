#include "ui/panels/materials/typed_table.hpp"

#include <QComboBox>
#include <QHeaderView>
#include <QStyledItemDelegate>

#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

class MaterialDelegate : public QStyledItemDelegate {
 public:
  MaterialDelegate(Workspace& workspace, QObject* parent) : QStyledItemDelegate(parent), workspace_(workspace) {}

  QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                        const QModelIndex& /*index*/) const override {
    QComboBox* box = new_material_box(workspace_, "");
    box->setParent(parent);
    auto* self = const_cast<MaterialDelegate*>(this);
    connect(box, &QComboBox::activated, self, [self, box] { emit self->commitData(box); });
    return box;
  }

 private:
  Workspace& workspace_;
};

QString as_tip(const QString& text) { return text.isEmpty() ? text : "<p>" + text.toHtmlEscaped() + "</p>"; }

}  // namespace

TypedTable::TypedTable(Workspace& workspace, const std::vector<Title>& titles)
    : QTableWidget(0, static_cast<int>(titles.size())), workspace_(workspace) {
  for (int column = 0; column < columnCount(); ++column) {
    setHorizontalHeaderItem(column, new QTableWidgetItem(titles[column].text));
    horizontalHeaderItem(column)->setToolTip(as_tip(titles[column].tip));
  }
  horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
  horizontalHeader()->setHighlightSections(false);
  verticalHeader()->hide();
  verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
  setWordWrap(false);
  setEditTriggers(AllEditTriggers);
  setSelectionMode(SingleSelection);
  setItemDelegateForColumn(1, new MaterialDelegate(workspace, this));
  // An open editor must not write to whatever gets its row.
  connect(&workspace, &Workspace::model_changed, this, &TypedTable::reset);
  connect(&workspace, &Workspace::study_replaced, this, &TypedTable::reset);
  connect(&workspace, &Workspace::model_changed, this, &TypedTable::show_study);
  connect(&workspace, &Workspace::study_changed, this, &TypedTable::show_study);
  connect(this, &QTableWidget::itemChanged, this, [this](const QTableWidgetItem* cell) {
    const QString problem = store(std::string(names_[cell->row()]), cell->column(), cell->text().trimmed());
    show_study();  // so that no refused text stands beside results that know nothing of it
    emit stored(problem);
  });
}

void TypedTable::showEvent(QShowEvent* event) {
  QTableWidget::showEvent(event);
  show_study();
}

// The items are kept, as one of them may be in the middle of its edit.
void TypedTable::show_study() {
  if (!isVisible()) return;
  const QSignalBlocker quiet(this);
  const std::vector<Row> rows = read_rows();
  setRowCount(static_cast<int>(rows.size()));
  names_.clear();
  for (int row = 0; row < rowCount(); ++row) {
    names_.push_back(rows[row].name);
    for (int column = 0; column < columnCount(); ++column) {
      if (item(row, column) == nullptr) setItem(row, column, new QTableWidgetItem);
      const Cell& cell = rows[row].cells[column];
      QTableWidgetItem& shown = *item(row, column);
      shown.setText(cell.text);
      shown.setToolTip(as_tip(column == 0 && !rows[row].tip.isEmpty() ? rows[row].tip : cell.text));
      shown.setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable |
                     (cell.is_editable ? Qt::ItemIsEditable : Qt::NoItemFlags));
      shown.setBackground(cell.is_editable ? QBrush() : QColor(128, 128, 128, 28));
    }
  }
}

std::string TypedTable::current_name() const {
  return currentRow() >= 0 && currentRow() < std::ssize(names_) ? names_[currentRow()] : "";
}

void TypedTable::edit_name(const std::string& name) {
  const auto row = std::ranges::find(names_, name);
  if (row == names_.end()) return;
  setFocus();
  setCurrentCell(static_cast<int>(row - names_.begin()), 0);
}

}  // namespace guldin
