#include "ui/panels/mass/part_table.hpp"

#include <QComboBox>
#include <QHeaderView>
#include <QStyledItemDelegate>

#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/mass/mass_settings.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

constexpr int kMostVisibleRows = 6;

class MaterialDelegate : public QStyledItemDelegate {
 public:
  MaterialDelegate(Workspace& workspace, QObject* parent) : QStyledItemDelegate(parent), workspace_(workspace) {}

  QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                        const QModelIndex& /*index*/) const override {
    QComboBox* box = new_material_box(workspace_, "name or density");
    box->setParent(parent);
    auto* self = const_cast<MaterialDelegate*>(this);
    connect(box, &QComboBox::activated, self, [self, box] { emit self->commitData(box); });
    return box;
  }

 private:
  Workspace& workspace_;
};

}  // namespace

PartTable::PartTable(Workspace& workspace) : QTableWidget(0, 3), workspace_(workspace) {
  setObjectName("part_table");
  setHorizontalHeaderLabels({"Part", "Material or density", "Known mass"});
  horizontalHeaderItem(material_column)->setToolTip("A material's name, or a density with its unit: 2.7 g/cm^3");
  horizontalHeaderItem(mass_column)->setToolTip("Of one instance, such as 4.2 kg. It comes before the material.");
  horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
  verticalHeader()->hide();
  verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
  setEditTriggers(AllEditTriggers);
  setSelectionMode(SingleSelection);
  setItemDelegateForColumn(material_column, new MaterialDelegate(workspace, this));
  connect(&workspace, &Workspace::model_changed, this, &PartTable::list_parts);
  connect(&workspace, &Workspace::study_changed, this, &PartTable::show_study);
  connect(this, &QTableWidget::itemChanged, this, &PartTable::store);
}

void PartTable::list_parts() {
  const std::vector<protocol::Product>& parts = workspace_.model_outline().parts;
  {
    const QSignalBlocker quiet(this);
    setRowCount(0);
    setRowCount(static_cast<int>(parts.size()));
    for (int row = 0; row < rowCount(); ++row) {
      auto* name = new QTableWidgetItem(QString::fromStdString(parts[row].name));
      name->setFlags(Qt::ItemIsEnabled);
      setItem(row, name_column, name);
      setItem(row, material_column, new QTableWidgetItem);
      setItem(row, mass_column, new QTableWidgetItem);
    }
  }
  setFixedHeight(horizontalHeader()->sizeHint().height() + 2 * frameWidth() +
                 std::min(rowCount(), kMostVisibleRows) * verticalHeader()->defaultSectionSize());
  show_study();
}

void PartTable::show_study() {
  const QSignalBlocker quiet(this);
  const StudyText study = weighed_study(workspace_);
  const QString file = materials_file(study);
  setEnabled(file.isEmpty());
  setToolTip(file.isEmpty() ? QString() : "<p>The study takes these from " + file.toHtmlEscaped() + ".</p>");
  for (int row = 0; row < rowCount(); ++row) {
    const TypedMaterial typed = read_material(study, item(row, name_column)->text().toStdString());
    item(row, material_column)->setText(typed.material);
    item(row, mass_column)->setText(typed.mass);
  }
}

void PartTable::store(const QTableWidgetItem* changed) {
  const int row = changed->row();
  const QString part = item(row, name_column)->text();
  const TypedMaterial typed{item(row, material_column)->text(), item(row, mass_column)->text()};
  const QString problem = edit_mass_settings(workspace_, "Change the material of " + part, [&](StudyText& study) {
    write_material(study, part.toStdString(), typed, workspace_.material_names());
  });
  if (!problem.isEmpty()) emit refused(problem);
}

}  // namespace guldin
