#include "ui/panels/common/typed_fields.hpp"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <algorithm>

#include "plugin/forms/forms.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

std::string typed_as(KeySpec::Kind kind, const std::string& label, const QString& typed, const Dimension& dimension) {
  const KeySpec field("value", label, kind, "", dimension);
  return toml_of_typed(field, typed.trimmed().toStdString());
}

}  // namespace

QLayout* row_of(std::initializer_list<QWidget*> widgets) {
  auto* row = new QHBoxLayout;
  row->setSpacing(6);
  for (QWidget* widget : widgets) widget == nullptr ? row->addStretch() : row->addWidget(widget);
  return row;
}

QWidget* row_label(const QString& text) {
  auto* label = new QLabel(text);
  label->setMinimumWidth(label->fontMetrics().horizontalAdvance("Relative to") + 2);
  return label;
}

QLineEdit* new_field(const QString& object_name, const QString& tip) {
  auto* field = new QLineEdit;
  field->setObjectName(object_name);
  field->setToolTip(tip);
  return field;
}

QComboBox* new_material_box(Workspace& workspace, const QString& placeholder) {
  auto* box = new QComboBox;
  box->setEditable(true);
  box->setInsertPolicy(QComboBox::NoInsert);
  box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  box->lineEdit()->setPlaceholderText(placeholder);
  const auto fill = [box, &workspace] {
    const QSignalBlocker quiet(box);
    const QString typed = box->currentText();
    box->clear();
    box->addItems(QStringList{""} + workspace.material_names());
    box->setCurrentText(typed);
  };
  fill();
  QObject::connect(&workspace, &Workspace::materials_changed, box, fill);
  return box;
}

std::string typed_quantity(const std::string& label, const QString& typed, const Dimension& dimension) {
  return typed.trimmed().isEmpty() ? "0" : typed_as(KeySpec::Kind::quantity, label, typed, dimension);
}

std::string typed_vector(const std::string& label, const QString& typed, const Dimension& dimension) {
  return typed_as(KeySpec::Kind::vector, label, typed, dimension);
}

QString as_typed(const TomlNode* value) {
  if (value == nullptr) return {};
  if (value->kind == TomlNode::Kind::text) return QString::fromStdString(value->text);
  if (value->kind != TomlNode::Kind::list) return QString::fromStdString(toml_value(*value));
  QStringList items;
  for (const TomlNode& item : value->children) items << as_typed(&item);
  return items.join(", ");
}

std::string toml_list(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "" : ", ") + item;
  return "[" + text + "]";
}

std::string toml_names(const std::vector<std::string>& names) {
  std::vector<std::string> items(names.size());
  std::ranges::transform(names, items.begin(), toml_string);
  return toml_list(items);
}

std::string toml_direction(const Vec3& direction) {
  return "[" + toml_number(direction.x) + ", " + toml_number(direction.y) + ", " + toml_number(direction.z) + "]";
}

std::string toml_point(const Workspace& workspace, const Vec3& point) {
  return "[" + workspace.typed_point(point).toStdString() + "]";
}

}  // namespace guldin
