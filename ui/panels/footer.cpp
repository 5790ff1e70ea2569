#include "ui/panels/footer.hpp"

#include <QAction>
#include <QComboBox>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QVBoxLayout>

#include "core/warnings.hpp"
#include "plugin/forms/settings.hpp"
#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

constexpr int kProgressDelayMs = 400;
constexpr int kStatusMs = 10000;

void add_units(QComboBox& box, const char* kind) {
  for (const std::string& unit : usual_units(kind)) box.addItem(QString::fromStdString(unit));
}

// It follows the study's unit until the user chooses another.
QComboBox* unit_box(Workspace& workspace, const char* kind, QString ShownUnits::*unit) {
  auto* box = new QComboBox;
  box->setObjectName(QString(kind) + "_unit");
  box->setToolTip(QString("The unit of %1 in results and reports. What you type keeps its meaning.").arg(kind));
  add_units(*box, kind);
  const auto show = [=, &workspace] {
    const QString& chosen = workspace.units().*unit;
    const QString name = chosen.isEmpty() ? workspace.study_unit(kind) : chosen;
    if (box->findText(name) < 0) box->addItem(name);
    box->setCurrentText(name);
  };
  show();
  QObject::connect(&workspace, &Workspace::study_changed, box, show);
  QObject::connect(&workspace, &Workspace::units_changed, box, show);
  QObject::connect(box, &QComboBox::textActivated, box, [=, &workspace](const QString& name) {
    ShownUnits units = workspace.units();
    units.*unit = name;
    workspace.set_units(units);
  });
  return box;
}

QComboBox* digits_box(Workspace& workspace) {
  auto* box = new QComboBox;
  box->setObjectName("digits");
  box->setToolTip("The significant digits of results, copies and reports");
  for (int digits = 3; digits <= 15; ++digits) box->addItem(QString("%1 digits").arg(digits), digits);
  box->setCurrentIndex(box->findData(workspace.units().digits));
  QObject::connect(box, &QComboBox::activated, box, [box, &workspace] {
    ShownUnits units = workspace.units();
    units.digits = box->currentData().toInt();
    workspace.set_units(units);
  });
  return box;
}

QComboBox* products_box(Workspace& workspace) {
  auto* box = new QComboBox;
  box->setObjectName("products");
  box->setToolTip("The sign of the products of area and of inertia, in results and reports");
  box->addItems({"+∫xy", "−∫xy"});
  QObject::connect(box, &QComboBox::activated, box, [&workspace](int entry) {
    ShownUnits units = workspace.units();
    units.negative_products = entry == 1;
    workspace.set_units(units);
  });
  return box;
}

// It is shown only for a file that states no sure unit, or one whose unit the study overrides.
QWidget* model_unit_row(Workspace& workspace) {
  auto* box = new QComboBox;
  box->setObjectName("model_unit");
  box->setPlaceholderText("not stated");
  box->setToolTip("No check passes until the unit is stated.");
  add_units(*box, "length");
  auto* row = new QWidget;
  row->setLayout(row_of({new QLabel("The file’s numbers are in"), box, nullptr}));
  row->layout()->setContentsMargins({});
  const auto show = [=, &workspace] {
    const auto is_assumed = [](const protocol::WarningText& warning) {
      return warning.code == warning::kUnitsAssumed.code || warning.code == warning::kUnitsDoubtful.code;
    };
    const QString& unit = workspace.model_unit();
    row->setVisible(!unit.isEmpty() || std::ranges::any_of(workspace.model_outline().warnings, is_assumed));
    if (!unit.isEmpty() && box->findText(unit) < 0) box->addItem(unit);
    box->setCurrentIndex(box->findText(unit));
  };
  row->hide();
  QObject::connect(&workspace, &Workspace::study_changed, row, show);
  QObject::connect(&workspace, &Workspace::model_changed, row, show);
  QObject::connect(box, &QComboBox::textActivated, row, [&workspace](const QString& unit) {
    workspace.edit("Set the file’s unit",
                   [&](StudyText& study) { study.set({"input_units"}, toml_string(unit.toStdString())); });
  });
  return row;
}

}  // namespace

Footer::Footer(Workspace& workspace, QAction* export_report) : status_(new QLabel) {
  auto* button = new QPushButton("Export…");
  button->setObjectName("export_button");
  button->setToolTip(export_report->toolTip());
  connect(button, &QPushButton::clicked, export_report, &QAction::trigger);
  status_->setObjectName("status");
  status_->setTextFormat(Qt::PlainText);
  status_->setWordWrap(true);
  status_->hide();
  status_timer_.setSingleShot(true);
  connect(&status_timer_, &QTimer::timeout, status_, &QWidget::hide);

  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(6, 0, 6, 4);
  layout->addWidget(status_);
  layout->addWidget(progress_row(workspace));
  layout->addWidget(model_unit_row(workspace));
  layout->addLayout(
      row_of({new QLabel("Results in"), unit_box(workspace, "length", &ShownUnits::length),
              unit_box(workspace, "force", &ShownUnits::force), unit_box(workspace, "mass", &ShownUnits::mass),
              digits_box(workspace), products_box(workspace), nullptr, button}));
}

QWidget* Footer::progress_row(Workspace& workspace) {
  auto* step = new QLabel;
  step->setTextFormat(Qt::PlainText);
  step->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  auto* bar = new QProgressBar;
  bar->setTextVisible(false);
  auto* cancel = new QPushButton("Cancel");
  cancel->setObjectName("cancel_button");
  auto* row = new QWidget;
  auto* layout = new QHBoxLayout(row);
  layout->setContentsMargins({});
  layout->addWidget(step, 1);
  layout->addWidget(bar, 1);
  layout->addWidget(cancel);
  row->hide();

  Engine& engine = workspace.engine();
  const auto show_progress = [=](const QString& text, double share) {
    step->setText(text.left(1).toUpper() + text.mid(1) + "…");
    // A bar that swings to and fro has the whole window drawn anew, which takes half a core without a graphics card.
    bar->setVisible(share >= 0);
    bar->setValue(qRound(100 * share));
  };
  const auto show_busy = [=, this](bool busy) {
    show_progress("working", -1);
    busy ? busy_timer_.start(kProgressDelayMs) : busy_timer_.stop();
    row->hide();
  };
  busy_timer_.setSingleShot(true);
  connect(&busy_timer_, &QTimer::timeout, row, &QWidget::show);
  connect(&engine, &Engine::busy_changed, this, show_busy);
  connect(&engine, &Engine::progressed, this, show_progress);
  connect(cancel, &QPushButton::clicked, &engine, &Engine::cancel_all);
  show_busy(engine.busy());
  return row;
}

void Footer::show_status(const QString& text) {
  status_->setText(text);
  status_->show();
  status_timer_.start(kStatusMs);
}

}  // namespace guldin
