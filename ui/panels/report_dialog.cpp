#include "ui/panels/report_dialog.hpp"

#include <QFileDialog>
#include <QLocale>

#include "study/toml/study_text.hpp"

namespace guldin {
namespace {

const QString kByPart = ", part by part";

QStringList filters(const StudyText& study) {
  QStringList list{"PDF report (*.pdf)", "Web page (*.html)", "Word document (*.docx)",
                   "Markdown (*.md)",    "Figures (*.svg)",   "Plain text (*.txt)",
                   "Workbook (*.xlsx)",  "CSV (*.csv)",       "JSON (*.json)"};
  if (study.find({"section"}) != nullptr) list << "DXF outline (*.dxf)";
  if (study.find({"elastic"}) != nullptr || study.find({"cut"}) != nullptr || study.find({"probe"}) != nullptr)
    list << "VTK stresses (*.vtu)"
         << "CalculiX input (*.inp)";
  if (study.find({"mass"}) == nullptr) return list;
  for (const QString inertia : {"URDF%1 (*.urdf)", "SDF%1 (*.sdf)", "MuJoCo%1 (*.mjcf)", "Nastran CONM2%1 (*.bdf)"}) {
    list << inertia.arg("") << inertia.arg(kByPart);
  }
  return list;
}

}  // namespace

void ask_for_report(QWidget* parent, const QString& suggested_file, const protocol::RunRequest& request,
                    std::function<void(const protocol::RunRequest&)> save) {
  auto* dialog = new QFileDialog(parent, "Export a report", QFileInfo(suggested_file).path());
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setAcceptMode(QFileDialog::AcceptSave);
  dialog->setNameFilters(filters(StudyText(request.study)));
  dialog->setDefaultSuffix("pdf");
  dialog->selectFile(QFileInfo(suggested_file).fileName() + ".pdf");
  QObject::connect(dialog, &QFileDialog::filterSelected, dialog,
                   [dialog](const QString& filter) { dialog->setDefaultSuffix(filter.section("*.", 1).chopped(1)); });
  QObject::connect(dialog, &QFileDialog::fileSelected, parent,
                   [dialog, request, save = std::move(save)](const QString& file) {
                     const bool letter = QLocale::system().measurementSystem() == QLocale::ImperialUSSystem;
                     protocol::RunRequest report = request;
                     report.output = {file.toStdString()};
                     report.paper = letter ? "letter" : "a4";
                     report.per_part = dialog->selectedNameFilter().contains(kByPart);
                     save(report);
                   });
  dialog->open();
}

}  // namespace guldin
