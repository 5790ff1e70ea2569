#include "ui/panels/statics/results/study_solver.hpp"

#include "plugin/forms/forms.hpp"
#include "ui/panels/common/background.hpp"
#include "ui/panels/statics/results/arrangement.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

constexpr const char* kChannel = "statics";
constexpr int kTypingPauseMs = 200;

}  // namespace

StudySolver::StudySolver(Workspace& workspace, QObject* parent) : QObject(parent), workspace_(workspace) {
  pause_.setSingleShot(true);
  pause_.setInterval(kTypingPauseMs);
  connect(&pause_, &QTimer::timeout, this, &StudySolver::solve);
  for (const auto change : {&Workspace::study_changed, &Workspace::model_changed, &Workspace::model_pending_changed,
                            &Workspace::units_changed})
    connect(&workspace, change, this, &StudySolver::restart);
  connect(&workspace, &Workspace::study_saved, this, &StudySolver::keep_if_saved);
}

void StudySolver::set_active(bool active) {
  active_ = active;
  if (active && !answer_ && !working_) solve();
}

void StudySolver::set_combination(const QString& combination) {
  const std::optional<std::string> before = stated_combination();
  combination_ = combination.toStdString();
  if (stated_combination() != before) restart();
}

std::optional<std::string> StudySolver::stated_combination() const {
  return workspace_.study().find({"combination", combination_}) != nullptr ? std::optional(combination_) : std::nullopt;
}

bool StudySolver::can_resume() const {
  return answer_ && !working_ &&
         (answer_->result.verdict.coarse || answer_->failed_as(kCancelledCode) || answer_->failed_as(kFaultCode));
}

void StudySolver::resume() {
  if (!can_resume()) return;
  if (!answer_->ok()) return restart();
  ask(false);
  emit changed();
}

void StudySolver::restart() {
  answer_.reset();
  working_ = false;
  ++round_;
  workspace_.engine().drop(kChannel);
  if (active_) pause_.start();
  emit changed();
}

void StudySolver::solve() {
  pause_.stop();
  const StudyText& study = workspace_.study();
  if (workspace_.is_model_pending() || items_of(study).empty()) return;
  using enum protocol::Include;
  request_ = workspace_.run_request(study);
  request_.include = {fields, figures, marks, paths, safety_factors, verdict, warning_details};
  request_.combination = stated_combination();
  entry_ = CacheEntry::of(workspace_, request_);
  if (!entry_ || !workspace_.is_saved()) return ask(true);
  working_ = true;
  in_background(
      this, [entry = *entry_] { return entry.load(); },
      [this, round = round_](std::optional<protocol::RunResult> kept) {
        if (round == round_) kept ? take({std::move(*kept)}) : ask(true);
      });
}

void StudySolver::ask(bool coarse) {
  working_ = true;
  protocol::RunRequest request = request_;
  request.coarse = coarse;
  workspace_.engine().ask(
      this, kChannel, request, [this](RunAnswer answer) { take(std::move(answer)); }, Engine::Older::cancelled,
      Engine::Lane::solves);
}

void StudySolver::take(RunAnswer answer) {
  working_ = false;
  // First figures say what they are, so they stay if their refinement is cancelled.
  if (answer_ && answer.failed_as(kCancelledCode)) return emit changed();
  // The request may have added the study's model, and then its lines are not those of the text on the screen.
  if (answer.failure && answer.failure->file == request_.file && request_.study != workspace_.study().text())
    answer.failure->line.reset();
  const bool is_first = !answer_;
  arrange_for_statics(answer.result);
  answer_ = std::move(answer);
  if (is_first && answer_->result.verdict.coarse) ask(false);
  keep_if_saved();
  emit changed();
}

// Only an elastic solve takes long enough to be worth keeping.
void StudySolver::keep_if_saved() {
  if (!answer_ || !entry_ || !workspace_.is_saved()) return;
  if (answer_->result.fields.empty() || answer_->result.verdict.coarse || answer_->response.isEmpty()) return;
  QThreadPool::globalInstance()->start(
      [entry = *entry_, response = std::exchange(answer_->response, {})] { entry.store(response); });
}

}  // namespace guldin
