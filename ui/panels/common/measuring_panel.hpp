// A panel that asks its query as a small study, and shows the answer below its controls.
#pragma once

#include <functional>

#include "ui/panels/common/panel_tab.hpp"
#include "ui/panels/document/document_view.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {

class MaterialRow;

class MeasuringPanel : public PanelTab {
 public:
  // `name` is that of its layer of marks and of its channel to the engine.
  MeasuringPanel(Workspace& workspace, const QString& name, QWidget* parent);

  void set_active(bool active) override;
  [[nodiscard]] std::optional<protocol::RunRequest> report_request() const override;

 protected:
  static constexpr const char* kAllHidden = "These parts are all hidden. Show one, or tick “Include hidden”.";

  using Tables = std::function<void(StudyText&)>;
  // Gets the answer first, and may change it. If it returns false, the answer is not shown.
  using Reviewer = std::function<bool(RunAnswer&)>;

  // Asks again, or shows a hint. It is called only while the panel is in front.
  virtual void measure() = 0;
  [[nodiscard]] virtual bool shows_figures() const = 0;
  // For copies, if the engine's document does not state the axes.
  [[nodiscard]] virtual QString axes_in_words() const { return {}; }
  // For this query, as a report that is named after the document.
  [[nodiscard]] protocol::RunRequest titled_request(StudyText query) const;

  // Measures now if the panel is in front, and else when it gets there.
  void refresh();
  // `tables` adds the query to the study's head, in tables of this name, and may refuse what was typed.
  void ask(const std::string& name, const Tables& tables, const Reviewer& review = {},
           Engine::Older older = Engine::Older::cancelled);
  void show_hint(const QString& hint);
  void show_problem(const QString& problem);
  // Measures again when its material changes, and shows what it refuses.
  void follow(const MaterialRow& material);
  // Puts the controls above the results.
  void lay_out(QLayout* controls);

  [[nodiscard]] bool is_active() const { return active_; }
  [[nodiscard]] Workspace& workspace() const { return workspace_; }
  [[nodiscard]] DocumentView& results() const { return *results_; }

 private:
  void withdraw();
  void show_answer(const RunAnswer& answer, const QString& caption);

  Workspace& workspace_;
  QString name_;
  DocumentView* results_;
  std::optional<StudyText> shown_query_;
  int requests_ = 0;  // how many were sent
  bool active_ = false;
};

// The names of the parts among them, each once.
std::vector<std::string> parts_in(const std::vector<Picked>& selection);
// "picked", or else "picked2" and so on: the first that none of these tables holds.
std::string unused_name(const StudyText& study, const std::vector<std::string>& tables, const std::string& stem);

}  // namespace guldin
