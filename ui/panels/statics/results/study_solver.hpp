// Keeps an answer to the study as it is edited: first figures soon, and final ones later.
#pragma once

#include <QTimer>

#include "ui/panels/statics/results/result_cache.hpp"
#include "ui/panels/workspace/engine.hpp"

namespace guldin {

class StudySolver : public QObject {
  Q_OBJECT

 public:
  StudySolver(Workspace& workspace, QObject* parent);

  // Only an active one starts to solve.
  void set_active(bool active);
  // Whose marks and stresses are wanted; empty for every load acting once.
  void set_combination(const QString& combination);
  // Goes on after a cancellation or a fault of the engine.
  void resume();

  // None while it is out of date.
  [[nodiscard]] const std::optional<RunAnswer>& answer() const { return answer_; }
  [[nodiscard]] bool can_resume() const;

 signals:
  void changed();

 private:
  // None if the study no longer has the chosen one.
  [[nodiscard]] std::optional<std::string> stated_combination() const;
  void restart();
  void solve();
  void ask(bool coarse);
  void take(RunAnswer answer);
  void keep_if_saved();

  Workspace& workspace_;
  QTimer pause_;
  std::string combination_;
  protocol::RunRequest request_;
  std::optional<CacheEntry> entry_;
  std::optional<RunAnswer> answer_;
  int round_ = 0;  // what was looked up in an earlier one is dropped
  bool active_ = false;
  bool working_ = false;
};

}  // namespace guldin
