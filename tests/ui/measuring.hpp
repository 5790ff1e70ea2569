// Using the Section and Mass panels.
#pragma once

#include <QAbstractButton>
#include <QComboBox>
#include <QFileDialog>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLineEdit>
#include <QProcess>
#include <QTabWidget>
#include <QTableWidget>
#include <QTimer>

#include "tests/ui/viewer_support.hpp"
#include "ui/panels/common/fold.hpp"
#include "ui/panels/document/document_view.hpp"

namespace guldin::test {

inline DocumentView& results(MainWindow& window, const QString& panel = "section") {
  return static_cast<DocumentView&>(child<QScrollArea>(window, panel + "_results"));
}

// Waits until the panel shows this value, to its six digits.
inline void expect(MainWindow& window, const QString& path, double value) {
  DocumentView& view = results(window, path.startsWith("mass") ? "mass" : "section");
  const auto shown = [&] {
    bool read = false;
    const double number = view.value_text(path).toDouble(&read);
    return read && std::abs(number - value) <= 5e-6 * std::abs(value);
  };
  REQUIRE_MESSAGE(wait_until(shown, 10000), path, " should be ", value, " in\n", view.plain_text());
}

inline void expect_words(MainWindow& window, const QString& words, const QString& panel = "section") {
  const auto shown = [&] { return results(window, panel).plain_text().contains(words); };
  REQUIRE_MESSAGE(wait_until(shown, 10000), results(window, panel).plain_text());
}

inline void type_into(QLineEdit& field, const QString& text) {
  field.clear();
  QTest::keyClicks(&field, text);
  QTest::keyClick(&field, Qt::Key_Return);
}

inline void unfold(MainWindow& window, const QString& name) {
  static_cast<Fold&>(child<QWidget>(window, name)).set_open(true);
}

inline void press(MainWindow& window, const QString& button) {
  QTest::mouseClick(&child<QAbstractButton>(window, button), Qt::LeftButton, {}, {8, 8});
}

inline void choose(QComboBox& box, const QString& text) {
  REQUIRE_MESSAGE(box.findText(text) >= 0, text);
  box.showPopup();
  box.view()->setCurrentIndex(box.model()->index(box.findText(text), 0));
  QTest::keyClick(box.view(), Qt::Key_Return);
}

inline void show_mass(MainWindow& window) { child<QTabWidget>(window, "panel_tabs").setCurrentIndex(1); }

// With the button of the panel in front.
inline QTableWidget& open_part_table(MainWindow& window, const QString& panel = "mass") {
  press(window, panel + "_parts");
  auto& dialog = child<QDialog>(window, "materials_dialog");
  REQUIRE(QTest::qWaitForWindowExposed(&dialog));
  return child<QTableWidget>(dialog, "part_table");
}

inline QTableWidgetItem& cell_of(QTableWidget& table, const QString& row, int column) {
  for (const QTableWidgetItem* found : table.findItems(row, Qt::MatchExactly)) {
    if (found->column() == 0) return *table.item(found->row(), column);
  }
  throw std::runtime_error("the table has no row " + row.toStdString());
}

inline void type_into(QTableWidget& table, const QString& row, int column, const QString& text) {
  const QTableWidgetItem& cell = cell_of(table, row, column);
  const QModelIndex index = table.model()->index(cell.row(), column);
  if (table.indexWidget(index) == nullptr) {
    QTest::mouseClick(table.viewport(), Qt::LeftButton, {}, table.visualItemRect(&cell).center());
  }
  QWidget* editor = table.indexWidget(index);
  REQUIRE_MESSAGE(editor != nullptr, row, " ", column);
  QTest::keyClick(editor, Qt::Key_A, Qt::ControlModifier);
  QTest::keyClick(editor, Qt::Key_Delete);
  QTest::keyClicks(editor, text);
  QTest::keyClick(editor, Qt::Key_Return);
  QCoreApplication::processEvents();
}

// Answers the file dialog that the action opens.
inline void trigger_with_file(MainWindow& window, const QString& action, const QString& file) {
  bool answered = false;
  QTimer poll;
  QObject::connect(&poll, &QTimer::timeout, [&] {
    auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
    if (dialog == nullptr || std::exchange(answered, true)) return;
    child<QLineEdit>(*dialog, "fileNameEdit").setText(file);
    static_cast<QDialog*>(dialog)->accept();
  });
  poll.start(5);
  trigger(window, action);
  REQUIRE(wait_until([&] { return answered; }));
  settle(window);
}

inline QJsonObject run_command(const QString& study) {
  QProcess command;
  command.start(QCoreApplication::applicationDirPath() + "/guldin", {"run", study, "--json"});
  REQUIRE(command.waitForFinished());
  return QJsonDocument::fromJson(command.readAllStandardOutput()).object();
}

inline constexpr Vec3 kTop{50, 30, 40};  // of block(), which is 100 × 60 × 40

}  // namespace guldin::test
