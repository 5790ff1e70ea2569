#include "ui/panels/common/measuring_panel.hpp"

#include <QRegularExpression>
#include <QVBoxLayout>
#include <algorithm>

#include "core/diagnostics.hpp"
#include "ui/panels/workspace/messages.hpp"

namespace guldin {
namespace {

// The window shows the study's title and its model already, and the user never sees the name of the query's tables.
// So the document starts at the first heading that has this name, and the headings lose it.
void trim_document(std::vector<protocol::Block>& document, const std::string& name) {
  const QRegularExpression own_name(QString("(: section)? %1(?=:|$)").arg(name.c_str()));
  auto first = document.end();
  for (auto block = document.begin(); block != document.end(); ++block) {
    auto* heading = std::get_if<protocol::TextBlock>(&*block);
    if (heading == nullptr || heading->type != protocol::BlockType::heading) continue;
    QString text = QString::fromStdString(heading->text);
    if (!text.contains(own_name)) continue;
    heading->text = text.remove(own_name).toStdString();
    first = std::min(first, block);
  }
  if (first != document.end()) document.erase(document.begin(), first);
}

}  // namespace

MeasuringPanel::MeasuringPanel(Workspace& workspace, const QString& name, QWidget* parent)
    : PanelTab(parent), workspace_(workspace), name_(name), results_(new DocumentView) {
  setObjectName(name + "_panel");
  results_->setObjectName(name + "_results");
  connect(&workspace, &Workspace::units_changed, this, &MeasuringPanel::refresh);
  connect(&workspace, &Workspace::model_pending_changed, this,
          [this] { workspace_.is_model_pending() ? results_->mark_stale() : refresh(); });
}

void MeasuringPanel::lay_out(QLayout* controls) {
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(6, 8, 6, 6);
  layout->addLayout(controls);
  layout->addWidget(results_, 1);
}

void MeasuringPanel::set_active(bool active) {
  active_ = active;
  active ? measure() : withdraw();
}

void MeasuringPanel::refresh() {
  if (active_) measure();
}

void MeasuringPanel::withdraw() {
  workspace_.engine().drop(name_);
  workspace_.host().show_marks(name_.toStdString(), {});
  shown_request_.reset();
}

void MeasuringPanel::show_hint(const QString& hint) {
  withdraw();
  results_->show_hint(hint);
}

void MeasuringPanel::show_problem(const QString& problem) {
  withdraw();
  results_->show_problem(problem);
}

void MeasuringPanel::ask(const std::string& name, const Tables& tables, const Reviewer& review, Engine::Older older) {
  StudyText query = workspace_.study_head();
  try {
    tables(query);
  } catch (const Refusal& refusal) {
    show_problem(QString::fromStdString(refusal.cause()));
    return;
  }
  using protocol::Include;
  shown_request_ = workspace_.run_request(query);
  protocol::RunRequest request = *shown_request_;
  request.include = {shows_figures() ? Include::figures : Include::document, Include::marks, Include::warning_details};
  results_->mark_stale();
  const auto receiver = [this, review, name, number = ++requests_](RunAnswer answer) {
    trim_document(answer.result.document, name);
    if (review && !review(answer)) return;
    show_answer(answer);
    // During a drag, a newer request is already waiting.
    if (number != requests_) results_->mark_stale();
    if (number == requests_ && !answer.ok()) shown_request_.reset();
  };
  workspace_.engine().ask(this, name_, request, receiver, older);
}

void MeasuringPanel::show_answer(const RunAnswer& answer) {
  if (answer.ok()) {
    QStringList warnings;
    for (const auto& warning : answer.result.warning_details) warnings << QString::fromStdString(warning.cause);
    results_->show_document(answer.result.document, warnings);
  } else {
    const QString cause = cause_text(*answer.failure, workspace_.request_file());
    answer.failed_as(kCancelledCode) ? results_->show_hint(cause) : results_->show_problem(cause);
  }
  workspace_.host().show_marks(name_.toStdString(), marks_in(answer));
}

std::string unused_name(const StudyText& study, const std::vector<std::string>& tables, const std::string& stem) {
  for (int count = 1;; ++count) {
    std::string name = count == 1 ? stem : stem + std::to_string(count);
    const auto holds = [&](const std::string& table) { return study.find({table, name}) != nullptr; };
    if (std::none_of(tables.begin(), tables.end(), holds)) return name;
  }
}

}  // namespace guldin
