// The statics panel in the real window, driven by mouse and keys. Each action waits until the study is solved.
#pragma once

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QTextDocumentFragment>
#include <QThreadPool>
#include <QToolButton>
#include <QTreeWidget>

#include "tests/ui/support.hpp"
#include "ui/panels/document/document_view.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin::test {

struct StaticsUser {
  MainWindow window;

  explicit StaticsUser(const QString& file = {}) {
    window.resize(1400, 900);
    window.show();
    REQUIRE(QTest::qWaitForWindowExposed(&window));
    window.activateWindow();
    REQUIRE(QTest::qWaitForWindowActive(&window));
    if (!file.isEmpty()) open_in(window, source_file(file));
    window.panels().show_statics();
    wait();
  }

  Workspace& workspace() { return window.panels().workspace(); }
  QString text() { return QString::fromStdString(workspace().study().text()); }
  QWidget& panel() { return child<QWidget>(window, "statics-panel"); }
  QTreeWidget& list() { return child<QTreeWidget>(panel(), "study-items"); }
  DocumentView& document() { return static_cast<DocumentView&>(child<QScrollArea>(panel(), "statics-results")); }
  QString verdict() { return child<QLabel>(panel(), "verdict").text(); }
  QString message() { return child<QLabel>(panel(), "item-message").text(); }
  QString checks() { return QTextDocumentFragment::fromHtml(child<QLabel>(panel(), "checks").text()).toPlainText(); }
  QLineEdit& line(const QString& key) { return child<QLineEdit>(child<QWidget>(panel(), "field-" + key), {}); }

  // Of the table whose title starts so, unrounded and with a tab after each cell.
  QString row_of(const QString& table, const QString& name) {
    const QString rows = document().plain_text().section("\n" + table, 1).section("\n\n", 0, 0);
    QStringList cells = rows.section("\n" + name + "\t", 1).section('\n', 0, 0).split('\t');
    for (QString& cell : cells)
      if (cell.toDouble() != 0) cell = QString::number(cell.toDouble(), 'g', 9);
    return "\t" + cells.join('\t') + "\t";
  }

  // `column` is such as "Fz" or "My".
  double reaction(const QString& support, const QString& column) {
    const auto index = row_of("Reactions", "Support").section("\t" + column + " ", 0, 0).count('\t') + 1;
    return row_of("Reactions", support).section('\t', index, index).toDouble();
  }

  QStringList labels(const std::string& role) {
    QStringList labels;
    for (const auto& [layer, marks] : window.view().marks())
      for (const Mark& mark : marks)
        if (mark.role == role) labels << QString::fromStdString(mark.label);
    return labels;
  }
  qsizetype count_marks(const std::string& role) { return labels(role).size(); }

  void wait() {
    QCoreApplication::processEvents();
    REQUIRE(wait_until([this] { return !window.engine().busy() && verdict() != "Solving…"; }));
    QThreadPool::globalInstance()->waitForDone();  // which makes the contours
    QCoreApplication::processEvents();
  }

  // The figure that follows these words in the verdict.
  double figure_after(const QString& words) {
    REQUIRE_MESSAGE(verdict().contains(words), verdict(), document().plain_text().left(400));
    return verdict().section(words, 1).trimmed().section(' ', 0, 0).toDouble();
  }

  void add_more(const QString& title) {
    for (QAction* action : child<QToolButton>(panel(), "add-more").menu()->actions()) {
      if (action->text() == title) action->trigger();
    }
    wait();
  }

  void press(const QString& button) {
    REQUIRE_MESSAGE(child<QAbstractButton>(panel(), button).isVisible(), button);
    QTest::mouseClick(&child<QAbstractButton>(panel(), button), Qt::LeftButton);
    wait();
  }

  void click(const Vec3& point, Qt::KeyboardModifiers modifiers = {}) {
    click_at(window, point, modifiers);
    wait();
  }

  // On a small face: from this side, and after zooming in.
  void click_closely(const Vec3& point, const Vec3& eye) {
    window.view().look_from(eye);
    window.view().zoom(5, window.view().point_of(point));
    click(point);
  }

  void key(QWidget& widget, Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
    QTest::keyClick(&widget, key, modifiers);
    wait();
  }

  void type(const QString& key, const QString& text) {
    QLineEdit& field = line(key);
    REQUIRE_MESSAGE(field.isVisible(), key);
    field.setFocus();
    field.selectAll();
    QTest::keyClicks(&field, text);
    wait();
  }

  void choose(const QString& key, const QString& choice) {
    auto& choices = child<QComboBox>(child<QWidget>(panel(), "field-" + key), {});
    REQUIRE(choices.findText(choice) >= 0);
    choices.setCurrentText(choice);
    wait();
  }

  void select(const QString& name) {
    const auto rows = list().findItems(name, Qt::MatchExactly | Qt::MatchCaseSensitive, 1);
    REQUIRE_MESSAGE(!rows.isEmpty(), name);
    list().scrollToItem(rows.front());
    QTest::mouseClick(list().viewport(), Qt::LeftButton, {}, list().visualItemRect(rows.front()).center());
    wait();
  }
};

}  // namespace guldin::test
