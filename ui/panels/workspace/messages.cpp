#include "ui/panels/workspace/messages.hpp"

#include <QFileInfo>
#include <QStringList>
#include <algorithm>

#include "plugin/forms/forms.hpp"

namespace guldin {
namespace {

QString headed(QStringList heads, const QString& text) {
  heads.removeAll(QString());
  return heads.isEmpty() ? text : heads.join(", ") + ": " + text;
}

QString item_title(const std::optional<std::string>& table, const std::optional<std::string>& name) {
  if (!table) return {};
  const TableSpec* spec = table_of(*table);
  return QString::fromStdString((spec != nullptr && !spec->title.empty() ? spec->title : *table) +
                                (name ? " " + *name : ""));
}

// Empty where the item has only this one field.
QString field_label(const protocol::RefusalData& refusal) {
  const TableSpec* spec = table_of(refusal.table.value_or(""));
  if (spec == nullptr || spec->fields.size() <= 1 || !refusal.key) return {};
  const auto is_within = [&](const KeySpec& field) {
    return (*refusal.key + ".").starts_with(field.key + ".") || refusal.key->starts_with(field.key + "[");
  };
  const auto field = std::ranges::find_if(spec->fields, is_within);
  return field != spec->fields.end() ? QString::fromStdString(field->label) : QString();
}

}  // namespace

QString cause_text(const protocol::RefusalData& refusal, const std::string& study_file) {
  QString cause = QString::fromStdString(refusal.cause);
  if (refusal.file.value_or(study_file) == study_file) return cause;
  const QString file = QFileInfo(QString::fromStdString(*refusal.file)).fileName();
  return headed({file, refusal.line ? QString("line %1").arg(*refusal.line) : ""}, cause);
}

QString field_and_cause(const protocol::RefusalData& refusal, const std::string& study_file) {
  return headed({field_label(refusal)}, cause_text(refusal, study_file));
}

QString item_and_cause(const protocol::RefusalData& refusal, const std::string& study_file) {
  return headed({item_title(refusal.table, refusal.name), field_label(refusal)}, cause_text(refusal, study_file));
}

QString item_and_cause(const protocol::WarningDetail& warning) {
  return headed({item_title(warning.table, warning.name)}, QString::fromStdString(warning.cause));
}

}  // namespace guldin
