#include "ui/viewer/dialogs.hpp"

#include <QApplication>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>
#include <QPushButton>
#include <QVBoxLayout>

#include "ui/panels/workspace/engine.hpp"

namespace guldin::viewer {
namespace {

// Some file dialogs are case-sensitive.
QString file_filter(const QString& title, const QString& patterns) {
  return QString("%1 (%2 %3)").arg(title, patterns, patterns.toUpper());
}

QString squeezed(QString name) { return name.remove(' ').toUpper().replace(u'×', 'X'); }

class ProfileDialog : public QDialog {
 public:
  ProfileDialog(QWidget* window, Engine& engine) : QDialog(window) {
    setObjectName("profile_dialog");
    setWindowTitle(tr("Open a profile"));
    name_->setObjectName("profile_name");
    name_->setPlaceholderText(tr("A name, such as IPE300, HEB200 or W12x26"));
    list_->setObjectName("profile_list");
    list_->setUniformItemSizes(true);
    list_->setFocusPolicy(Qt::NoFocus);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    auto* layout = new QVBoxLayout(this);
    for (QWidget* widget : std::initializer_list<QWidget*>{name_, list_, buttons}) layout->addWidget(widget);
    resize(380, 420);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(list_, &QListWidget::itemDoubleClicked, this, &QDialog::accept);
    connect(name_, &QLineEdit::textChanged, this, &ProfileDialog::complete);
    engine.ask(this, "profiles", protocol::ProfilesRequest{}, [this](const Answer<protocol::ProfileList>& answer) {
      for (const protocol::ProfileEntry& profile : answer.result.profiles)
        names_ << QString::fromStdString(profile.name);
      complete();
    });
  }

  // What is typed counts if the list has nothing for it: the engine knows other spellings.
  [[nodiscard]] QString choice() const {
    return list_->currentItem() != nullptr ? list_->currentItem()->text() : name_->text().trimmed();
  }

 protected:
  void keyPressEvent(QKeyEvent* event) override {
    const int step = event->key() == Qt::Key_Down ? 1 : (event->key() == Qt::Key_Up ? -1 : 0);
    if (step == 0 || list_->count() == 0) return QDialog::keyPressEvent(event);
    list_->setCurrentRow(std::clamp(list_->currentRow() + step, 0, list_->count() - 1));
  }

 private:
  void complete() {
    const QString typed = squeezed(name_->text());
    list_->clear();
    int best = 0;
    for (const QString& name : names_) {
      if (squeezed(name) == typed) best = list_->count();
      if (squeezed(name).contains(typed)) list_->addItem(name);
    }
    list_->setCurrentRow(best);
  }

  QLineEdit* name_ = new QLineEdit;
  QListWidget* list_ = new QListWidget;
  QStringList names_;
};

void show_text(QWidget* window, const char* name, const QString& title, const QString& text) {
  auto* box = new QMessageBox(QMessageBox::NoIcon, title, text, QMessageBox::Close, window);
  box->setObjectName(name);
  box->setAttribute(Qt::WA_DeleteOnClose);
  box->open();
}

}  // namespace

void ask_for_file(QWidget* window, const QString& folder, const Opener& open) {
  const QString models = "*.step *.stp *.stpz *.p21 *.iges *.igs *.brep *.brp *.stl";
  const QString drawings = "*.dxf *.csv *.tsv *.txt *.xy *.xyz *.dat *.pts";
  auto* dialog = new QFileDialog(window, QObject::tr("Open"), folder);
  dialog->setObjectName("open_dialog");
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setFileMode(QFileDialog::ExistingFile);
  dialog->setOption(QFileDialog::HideNameFilterDetails);
  dialog->setNameFilters({file_filter(QObject::tr("Models, drawings and studies"), models + ' ' + drawings + " *.toml"),
                          file_filter(QObject::tr("Models: STEP, IGES, BREP, STL"), models),
                          file_filter(QObject::tr("Drawings: DXF, point lists"), drawings),
                          file_filter(QObject::tr("Studies: TOML"), "*.toml"), QObject::tr("All files (*)")});
  QObject::connect(dialog, &QDialog::accepted, window, [=] { open(dialog->selectedFiles().value(0)); });
  dialog->open();
}

void ask_for_profile(QWidget* window, Engine& engine, const Opener& open) {
  auto* dialog = new ProfileDialog(window, engine);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  QObject::connect(dialog, &QDialog::accepted, window, [=] { open(dialog->choice()); });
  dialog->open();
}

void show_controls(QWidget* window) {
  const std::initializer_list<std::pair<const char*, const char*>> controls{
      {"Select", "Click; with Ctrl or Shift, add or take away"},
      {"Select nothing", "Esc, or a click beside the model"},
      {"Orbit", "Drag with the left or the right button"},
      {"Pan", "Drag with the middle button, or with Shift"},
      {"Zoom", "Turn the wheel"},
      {"Fit", "F, or a double click with the middle button"},
      {"Standard views", "0 to 6, or a click on the cube"},
      {"Move the cut", "Drag the blue plane with the left button"},
      {"Hide or isolate", "Right click on a part, or H and I"}};
  QString rows;
  for (const auto& [what, how] : controls) {
    rows += QString("<tr><td style='white-space:pre'><b>%1</b></td><td style='white-space:pre'>%2</td></tr>")
                .arg(what, how);
  }
  show_text(window, "controls_box", QObject::tr("Mouse and keys"), "<table cellpadding='4'>" + rows + "</table>");
}

void show_about(QWidget* window) {
  show_text(window, "about_box", QObject::tr("About Guldin"),
            QObject::tr("<h3>Guldin %1</h3><p>Section properties, mass properties and statics for CAD.</p>"
                        "<p>Built on Open CASCADE Technology and Qt %2.</p>")
                .arg(QApplication::applicationVersion(), qVersion()));
}

}  // namespace guldin::viewer
