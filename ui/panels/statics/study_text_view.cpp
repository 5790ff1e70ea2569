#include "ui/panels/statics/study_text_view.hpp"

#include <QFontDatabase>
#include <QPlainTextEdit>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QTextBlock>
#include <QVBoxLayout>

#include "core/diagnostics.hpp"
#include "ui/panels/statics/notice.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {

StudyTextView::StudyTextView(Workspace& workspace, QWidget* parent)
    : QWidget(parent), workspace_(workspace), text_(new QPlainTextEdit(this)), message_(new Notice(this)) {
  text_->setObjectName("study-text");
  text_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
  text_->setLineWrapMode(QPlainTextEdit::NoWrap);
  text_->setPlaceholderText(tr("The study as TOML"));
  setFocusProxy(text_);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(0, 0, 0, 0);
  column->addWidget(text_, 1);
  column->addWidget(message_);
  connect(text_, &QPlainTextEdit::textChanged, this, &StudyTextView::apply);
  connect(&workspace, &Workspace::study_changed, this, &StudyTextView::follow_study);
  follow_study();
}

void StudyTextView::follow_study() {
  if (syncing_) return;
  const QScopedValueRollback guard(syncing_, true);
  ++step_;
  const int position = text_->textCursor().position();
  const int scrolled = text_->verticalScrollBar()->value();
  text_->setPlainText(QString::fromStdString(workspace_.study().text()));
  QTextCursor cursor = text_->textCursor();
  cursor.setPosition(std::min(position, text_->document()->characterCount() - 1));
  text_->setTextCursor(cursor);
  text_->verticalScrollBar()->setValue(scrolled);
  set_invalid({}, 0);
}

void StudyTextView::apply() {
  if (syncing_) return;
  const QScopedValueRollback guard(syncing_, true);
  const bool crlf = workspace_.study().text().find("\r\n") != std::string::npos;
  // The plain text would lose no-break spaces.
  const QString typed = text_->document()->toRawText().replace(QChar::ParagraphSeparator, crlf ? "\r\n" : "\n");
  try {
    const StudyText parsed(typed.toStdString());
    const QString key = QString("text %1 %2").arg(step_).arg(text_->textCursor().blockNumber());
    const auto replace = [&parsed](StudyText& study) { study = parsed; };
    set_invalid(workspace_.edit(tr("Edit the text"), replace, key), 0);
  } catch (const Refusal& refusal) {
    const int line = refusal.place().line;
    set_invalid(tr("Not applied. Line %1: %2").arg(line).arg(QString::fromStdString(refusal.cause())), line);
  }
}

void StudyTextView::set_invalid(const QString& why, int line) {
  message_->show_text(why, Tone::caution);
  flag_line(line);
  if (std::exchange(is_invalid_, !why.isEmpty()) != !why.isEmpty()) emit validity_changed();
}

void StudyTextView::go_to_line(int line) {
  const QTextBlock block = text_->document()->findBlockByNumber(line - 1);
  if (!block.isValid()) return;
  text_->setTextCursor(QTextCursor(block));
  text_->centerCursor();
}

void StudyTextView::flag_line(int line) {
  const QTextBlock block = text_->document()->findBlockByNumber(line - 1);
  if (!block.isValid()) return text_->setExtraSelections({});
  QColor tint = colour_of(Tone::bad, palette());
  tint.setAlpha(50);
  QTextEdit::ExtraSelection flagged{QTextCursor(block), {}};
  flagged.format.setBackground(tint);
  flagged.format.setProperty(QTextFormat::FullWidthSelection, true);
  text_->setExtraSelections({flagged});
}

}  // namespace guldin
