#include "ui/panels/statics/field_editor.hpp"

#include <QAbstractItemView>
#include <QComboBox>
#include <QCompleter>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QStringListModel>
#include <QToolButton>
#include <QWheelEvent>

namespace guldin {
namespace {

using Kind = KeySpec::Kind;

// Scrolling through a form must not change what it passes over.
class NoWheelComboBox : public QComboBox {
 public:
  using QComboBox::QComboBox;

 protected:
  void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

bool is_path_character(QChar letter) { return letter.isLetterOrNumber() || letter == '.' || letter == '_'; }

}  // namespace

FieldEditor::FieldEditor(KeySpec field, bool pickable, QWidget* parent)
    : QWidget(parent), field_(std::move(field)), unit_(new QLabel(this)) {
  const QString key = QString::fromStdString(field_.key);
  setObjectName("field-" + key);
  setToolTip("<p>" + QString::fromStdString(field_.help).toHtmlEscaped() + "</p>");

  const bool closed = field_.kind == Kind::choice || field_.kind == Kind::truth;
  if (closed || field_.kind == Kind::material || (field_.kind == Kind::name && !field_.choices.empty())) {
    build_list(!closed);
  } else {
    line_ = new QLineEdit(this);
    connect(line_, &QLineEdit::textEdited, this, &FieldEditor::edited);
  }
  if (line_ != nullptr) {
    const bool has_components = field_.kind == Kind::point || field_.kind == Kind::direction ||
                                (field_.kind == Kind::vector && field_.least == 2 && field_.most == 3);
    line_->setPlaceholderText(field_.placeholder.empty() && has_components
                                  ? tr("x, y or x, y, z")
                                  : QString::fromStdString(field_.placeholder));
    connect(line_, &QLineEdit::editingFinished, this, &FieldEditor::left);
    connect(line_, &QLineEdit::returnPressed, this, &FieldEditor::entered, Qt::QueuedConnection);
  }
  if (reads_results(field_)) build_completer();

  QWidget* input = list_ != nullptr ? static_cast<QWidget*>(list_) : line_;
  setFocusProxy(input);
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins(0, 0, 0, 0);
  row->setSpacing(5);
  row->addWidget(input, 1);
  row->addWidget(unit_);
  unit_->setToolTip(tr("The unit of a bare number. You may type another, or an expression."));
  unit_->hide();
  if (!pickable) return;
  pick_ = new QToolButton(this);
  pick_->setObjectName("pick-" + key);
  pick_->setText(tr("Pick"));
  pick_->setToolTip(tr("Fill this field by clicking in the view"));
  pick_->setCheckable(true);
  pick_->setFocusPolicy(Qt::TabFocus);
  connect(pick_, &QToolButton::clicked, this, &FieldEditor::pick_toggled);
  row->addWidget(pick_);
}

void FieldEditor::build_list(bool editable) {
  list_ = new NoWheelComboBox(this);
  list_->setFocusPolicy(Qt::StrongFocus);
  list_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  list_->setMinimumContentsLength(8);
  if (editable) {
    list_->setEditable(true);
    list_->setInsertPolicy(QComboBox::NoInsert);
    list_->setCompleter(nullptr);
    line_ = list_->lineEdit();
    connect(list_, &QComboBox::editTextChanged, this, &FieldEditor::edited);
    return;
  }
  if (field_.kind == Kind::truth) {
    list_->addItem(field_.placeholder.empty() ? QString("—") : QString::fromStdString(field_.placeholder), QString());
    list_->addItem(tr("yes"), "true");
    list_->addItem(tr("no"), "false");
  }
  for (const std::string& choice : field_.choices) {
    const QString shown = QString::fromStdString(choice.empty() ? field_.placeholder : choice);
    list_->addItem(shown, QString::fromStdString(choice));
  }
  connect(list_, &QComboBox::currentIndexChanged, this, [this] {
    emit edited();
    emit left();
  });
}

void FieldEditor::build_completer() {
  completer_ = new QCompleter(this);
  completer_->setModel(new QStringListModel(completer_));
  completer_->setWidget(line_);
  completer_->setFilterMode(Qt::MatchContains);
  completer_->setCaseSensitivity(Qt::CaseInsensitive);
  completer_->setMaxVisibleItems(12);
  connect(line_, &QLineEdit::textEdited, this, &FieldEditor::complete_word);
  connect(completer_, qOverload<const QString&>(&QCompleter::activated), this, [this](const QString& path) {
    const QString text = line_->text();
    const int start = word_start();
    int end = line_->cursorPosition();
    while (end < text.size() && is_path_character(text[end])) ++end;
    line_->setText(text.left(start) + path + text.mid(end));
    line_->setCursorPosition(start + static_cast<int>(path.size()));
    emit edited();
  });
}

int FieldEditor::word_start() const {
  const QString text = line_->text();
  int start = line_->cursorPosition();
  while (start > 0 && is_path_character(text[start - 1])) --start;
  return start;
}

void FieldEditor::complete_word() {
  const QString text = line_->text();
  const int start = word_start();
  const QString word = text.mid(start, line_->cursorPosition() - start);
  const QString before = text.left(start).trimmed();
  const bool is_unit = !before.isEmpty() && before.back().isDigit();
  if (word.isEmpty() || !word[0].isLetter() || is_unit || suggestions_.contains(word))
    return completer_->popup()->hide();
  completer_->setCompletionPrefix(word);
  completer_->complete();
}

QString FieldEditor::text() const { return line_ != nullptr ? line_->text() : list_->currentData().toString(); }

void FieldEditor::set_text(const QString& text) {
  if (text == this->text()) return;
  const QSignalBlocker quiet(this);
  if (line_ == nullptr) {
    if (list_->findData(text) < 0)
      list_->addItem(text.isEmpty() ? QString::fromStdString(field_.placeholder) : text, text);
    list_->setCurrentIndex(list_->findData(text));
    return;
  }
  const bool at_end = line_->cursorPosition() == line_->text().size();
  const int cursor = line_->cursorPosition();
  line_->setText(text);
  if (!line_->hasFocus() || !at_end) line_->setCursorPosition(line_->hasFocus() ? cursor : 0);
}

void FieldEditor::set_suggestions(const QStringList& suggestions) {
  if (suggestions == suggestions_) return;
  suggestions_ = suggestions;
  if (completer_ != nullptr) static_cast<QStringListModel*>(completer_->model())->setStringList(suggestions);
  if (list_ == nullptr || line_ == nullptr) return;
  const QSignalBlocker quiet(this);
  const QString typed = line_->text();
  const int cursor = line_->cursorPosition();
  list_->clear();
  list_->addItems(suggestions);
  list_->setCurrentIndex(list_->findText(typed));
  line_->setText(typed);
  line_->setCursorPosition(cursor);
}

void FieldEditor::set_unit(const QString& symbol) {
  unit_->setText(symbol);
  unit_->setVisible(!symbol.isEmpty());
}

void FieldEditor::set_picking(bool picking) {
  if (pick_ != nullptr) pick_->setChecked(picking);
}

}  // namespace guldin
