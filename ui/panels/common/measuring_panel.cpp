#include "ui/panels/common/measuring_panel.hpp"

#include <QRegularExpression>
#include <QVBoxLayout>
#include <algorithm>
#include <set>

#include "core/diagnostics.hpp"
#include "ui/panels/materials/material_row.hpp"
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

// Nor does it stand before a remark.
void trim_remarks(std::vector<protocol::Block>& document, const std::string& name) {
  const QRegularExpression own_path(QString(R"(\b\w+\.%1: )").arg(name.c_str()));
  for (protocol::Block& block : document) {
    auto* table = std::get_if<protocol::TableBlock>(&block);
    if (table == nullptr) continue;
    for (protocol::Row& row : table->rows) {
      if (row.remark) row.remark = QString::fromStdString(*row.remark).remove(own_path).toStdString();
    }
  }
}

}  // namespace

MeasuringPanel::MeasuringPanel(Workspace& workspace, const QString& name, QWidget* parent)
    : PanelTab(parent), workspace_(workspace), name_(name), results_(new DocumentView) {
  setObjectName(name + "_panel");
  results_->setObjectName(name + "_results");
  connect(&workspace, &Workspace::units_changed, this, &MeasuringPanel::refresh);
  connect(&workspace, &Workspace::left_out_changed, this, &MeasuringPanel::refresh);
  connect(&workspace, &Workspace::model_pending_changed, this,
          [this] { workspace_.is_model_pending() ? results_->mark_stale() : refresh(); });
}

void MeasuringPanel::follow(const MaterialRow& material) {
  connect(&material, &MaterialRow::typing, this, [this] { results_->mark_stale(); });
  connect(&material, &MaterialRow::stored, this,
          [this](const QString& problem) { problem.isEmpty() ? refresh() : show_problem(problem); });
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

std::optional<protocol::RunRequest> MeasuringPanel::report_request() const {
  return shown_query_ ? std::optional(titled_request(*shown_query_)) : std::nullopt;
}

protocol::RunRequest MeasuringPanel::titled_request(StudyText query) const {
  if (query.find({"title"}) == nullptr) query.set({"title"}, toml_string(workspace_.document_name().toStdString()));
  return workspace_.run_request(query);
}

void MeasuringPanel::refresh() {
  if (active_) measure();
}

void MeasuringPanel::withdraw() {
  workspace_.engine().drop(name_);
  workspace_.host().show_marks(name_.toStdString(), {});
  shown_query_.reset();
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
  shown_query_ = query;
  protocol::RunRequest request = workspace_.run_request(query);
  request.include = {Include::panel, Include::marks, Include::warning_details};
  if (shows_figures()) request.include.push_back(Include::figures);
  results_->mark_stale();
  const QString caption = (workspace_.document_name() + '\n' + axes_in_words()).trimmed();
  const auto receiver = [this, review, name, caption, number = ++requests_](RunAnswer answer) {
    trim_document(answer.result.document, name);
    trim_remarks(answer.result.document, name);
    if (review && !review(answer)) return;
    show_answer(answer, caption);
    // During a drag, a newer request is already waiting.
    if (number != requests_) results_->mark_stale();
    if (number == requests_ && !answer.ok()) shown_query_.reset();
  };
  workspace_.engine().ask(this, name_, request, receiver, older);
}

void MeasuringPanel::show_answer(const RunAnswer& answer, const QString& caption) {
  if (answer.ok()) {
    QStringList warnings;
    for (const auto& warning : answer.result.warning_details) {
      if (!warning.beside) warnings << QString::fromStdString(warning.cause);
    }
    results_->show_document(answer.result.document, warnings, caption);
  } else {
    const QString cause = cause_text(*answer.failure, workspace_.request_file());
    answer.failed_as(kCancelledCode) ? results_->show_hint(cause) : results_->show_problem(cause);
  }
  workspace_.host().show_marks(name_.toStdString(), marks_in(answer));
}

std::vector<std::string> parts_in(const std::vector<Picked>& selection) {
  std::vector<std::string> names;
  std::set<std::string> seen;
  for (const Picked& picked : selection) {
    if (picked.kind == Picked::Kind::part && seen.insert(picked.name).second) names.push_back(picked.name);
  }
  return names;
}

std::string unused_name(const StudyText& study, const std::vector<std::string>& tables, const std::string& stem) {
  for (int count = 1;; ++count) {
    std::string name = count == 1 ? stem : stem + std::to_string(count);
    const auto holds = [&](const std::string& table) { return study.find({table, name}) != nullptr; };
    if (std::none_of(tables.begin(), tables.end(), holds)) return name;
  }
}

}  // namespace guldin
