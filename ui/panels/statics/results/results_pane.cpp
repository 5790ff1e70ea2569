#include "ui/panels/statics/results/results_pane.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QEvent>
#include <QToolButton>

#include "ui/panels/document/document_view.hpp"
#include "ui/panels/statics/notice.hpp"
#include "ui/panels/statics/results/arrangement.hpp"
#include "ui/panels/statics/results/contour_bar.hpp"
#include "ui/panels/workspace/messages.hpp"

namespace guldin {
namespace {

constexpr const char* kTarget = "target";  // the property that says where a button jumps to
constexpr int kMostChecksShown = 12;

Tone tone_of(const protocol::CheckOutcome& check) {
  return check.passed ? Tone::good : (check.reason ? Tone::unknown : Tone::bad);
}

Tone tone_of(const protocol::VerdictText& verdict) {
  if (verdict.unknown) return verdict.coarse ? Tone::prompt : Tone::unknown;
  const std::string& name = verdict.tone;
  return name == "good" ? Tone::good : name == "bad" ? Tone::bad : name == "neutral" ? Tone::neutral : Tone::caution;
}

// The caption of the first figure of internal forces, under the combination if one is named.
std::string first_diagram(const std::vector<protocol::Block>& document, const std::string& combination) {
  for (const protocol::Block& block : document) {
    const auto* figure = std::get_if<protocol::FigureBlock>(&block);
    if (figure != nullptr && figure->role == protocol::FigureRole::diagram &&
        figure->combination.value_or("") == combination)
      return figure->caption;
  }
  return {};
}

// The path of the first row at or below this one; empty if there is none.
std::string first_row(const std::vector<protocol::Block>& document, const std::string& path) {
  for (const protocol::Block& block : document) {
    const auto* table = std::get_if<protocol::TableBlock>(&block);
    if (table == nullptr) continue;
    for (const protocol::Row& row : table->rows)
      if ((row.path + ".").starts_with(path + ".")) return row.path;
  }
  return {};
}

std::string worst_cut_of(const protocol::VerdictText& verdict, const std::string& prefix) {
  for (const std::string& path : verdict.worst_cuts)
    if (path.starts_with(prefix + "cut.")) return path;
  return {};
}

}  // namespace

ResultsPane::ResultsPane(Host& host, QWidget* parent)
    : QWidget(parent),
      verdict_(new Notice(this)),
      resume_(new QToolButton(this)),
      checks_(new QLabel(this)),
      contours_(new ContourBar(host, this)),
      jumps_(new QWidget(this)),
      combinations_(new QComboBox(jumps_)),
      document_(new DocumentView(this)) {
  QFont bold = font();
  bold.setBold(true);
  verdict_->setObjectName("verdict");
  document_->setObjectName("statics-results");
  verdict_->setFont(bold);
  resume_->setObjectName("resume");
  resume_->setText(tr("Solve"));
  resume_->setToolTip(tr("Go on to the final figures"));
  resume_->hide();
  connect(resume_, &QToolButton::clicked, this, &ResultsPane::resume_clicked);
  checks_->setObjectName("checks");
  checks_->setTextFormat(Qt::RichText);
  checks_->setWordWrap(true);
  checks_->setIndent(10);
  checks_->setToolTip(tr("Each check with its margin: how much of the limit is to spare. Click one to edit it."));
  connect(checks_, &QLabel::linkActivated, this,
          [this](const QString& link) { emit check_clicked(QString::fromUtf8(QByteArray::fromHex(link.toLatin1()))); });

  auto* row = new QHBoxLayout(jumps_);
  row->setContentsMargins(0, 0, 0, 0);
  row->setSpacing(4);
  reactions_ = add_jump("jump-reactions", tr("Reactions"));
  diagrams_ = add_jump("jump-diagrams", tr("Diagrams"));
  worst_cut_ = add_jump("jump-cut", tr("Worst cut"));
  row->addStretch(1);
  row->addWidget(combinations_);
  combinations_->setObjectName("combination");
  combinations_->setToolTip(
      tr("The combination whose loads, reactions and stresses are drawn in the view, and to which these buttons jump"));
  combinations_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  combinations_->setMaximumWidth(200);
  connect(combinations_, &QComboBox::currentIndexChanged, this, &ResultsPane::combination_changed);

  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(0, 2, 0, 0);
  column->setSpacing(4);
  auto* head = new QHBoxLayout;
  head->addWidget(verdict_, 1);
  head->addWidget(resume_);
  column->addLayout(head);
  column->addWidget(checks_);
  column->addWidget(contours_);
  column->addWidget(jumps_);
  column->addWidget(document_, 1);
  show_extras({});
}

QToolButton* ResultsPane::add_jump(const QString& name, const QString& text) {
  auto* button = new QToolButton(jumps_);
  button->setObjectName(name);
  button->setText(text);
  button->setToolTip(tr("Scroll the results there"));
  connect(button, &QToolButton::clicked, this,
          [this, button] { document_->scroll_to(button->property(kTarget).toString()); });
  jumps_->layout()->addWidget(button);
  return button;
}

void ResultsPane::show_answer(const RunAnswer& answer, const QString& problem) {
  const protocol::RunResult& result = answer.result;
  const QString unsolved = answer.failed_as("no-density") ? tr("Not solved: it needs a material") : tr("Not solved");
  verdict_->show_text(answer.ok() ? QString::fromStdString(result.verdict.text) : unsolved, tone_of(result.verdict));
  const QString tip = result.statics ? QString::fromStdString(result.statics->words) : problem;
  verdict_->setToolTip("<p>" + tip.toHtmlEscaped() + "</p>");
  show_extras(result);
  if (answer.failed_as(kCancelledCode)) return document_->show_hint(problem);
  if (!answer.ok()) return document_->show_problem(problem);
  QStringList warnings;
  for (const protocol::WarningDetail& warning : result.warning_details) warnings << item_and_cause(warning);
  document_->show_document(result.document, warnings);
}

void ResultsPane::show_hint(const QString& hint) {
  verdict_->show_text({});
  show_extras({});
  document_->show_hint(hint);
}

void ResultsPane::mark_stale(const QString& why) {
  verdict_->show_text(why);
  verdict_->setToolTip({});
  checks_->setEnabled(false);
  show_checks();
  contours_->mark_stale();
  document_->mark_stale();
}

void ResultsPane::set_resumable(bool resumable) { resume_->setVisible(resumable); }

QString ResultsPane::combination() const { return combinations_->currentData().toString(); }

void ResultsPane::show_extras(const protocol::RunResult& result) {
  outcomes_ = result.check;
  margins_ = result.verdict.margins;
  checks_->setEnabled(true);
  show_checks();
  jumps_->setVisible(result.statics.has_value());
  // The chosen combination is kept through a typing error.
  if (!result.verdict.text.empty()) list_combinations(result);
  contours_->show_result(result, result.combination.empty() ? QString() : combinations_->currentText());
  update_jump_targets(result);
}

void ResultsPane::list_combinations(const protocol::RunResult& result) {
  const QSignalBlocker quiet(combinations_);
  const QString chosen = combination();
  combinations_->clear();
  combinations_->addItem(tr("Every load once"), QString());
  for (const auto& [name, unread] : result.combination)
    combinations_->addItem(QString::fromStdString(name), QString::fromStdString(name));
  combinations_->setCurrentIndex(std::max(0, combinations_->findData(chosen)));
  combinations_->setVisible(combinations_->count() > 1);
}

void ResultsPane::update_jump_targets(const protocol::RunResult& result) {
  const auto set_target = [](QToolButton* button, const std::string& target) {
    button->setProperty(kTarget, QString::fromStdString(target));
    button->setVisible(!target.empty());
  };
  const std::string chosen = combination().toStdString();
  const std::string prefix = chosen.empty() ? "" : "combination." + chosen + ".";
  set_target(reactions_, first_row(result.document, prefix + "support"));
  set_target(diagrams_, first_diagram(result.document, chosen));
  set_target(worst_cut_, first_row(result.document, worst_cut_of(result.verdict, prefix)));
}

void ResultsPane::show_checks() {
  QStringList shown;
  for (const Tone outcome : {Tone::bad, Tone::unknown, Tone::good}) {
    for (const auto& [key, check] : outcomes_) {
      if (tone_of(check) != outcome) continue;
      const QString name = QString::fromStdString(key);
      const QString margin = outcome == Tone::unknown ? QString() : QString::fromStdString(margins_[key]);
      const QString path = "check." + name;
      const bool current = checks_->isEnabled();
      const Tone tone = current ? outcome : Tone::neutral;
      const QString text = current ? sign_of(check) + (" " + name) + " " + margin : name + " …";
      shown << QString("<a href='%1' style='color:%2; text-decoration:none'><b>%3</b></a>")
                   .arg(QString::fromLatin1(path.toUtf8().toHex()), colour_of(tone, palette()).name(),
                        text.trimmed().toHtmlEscaped().replace(' ', "&nbsp;"));
    }
  }
  const QString rest = shown.size() > kMostChecksShown ? tr(" and %1 more").arg(shown.size() - kMostChecksShown) : "";
  checks_->setText(shown.mid(0, kMostChecksShown).join("&nbsp;&nbsp;&nbsp; ") + rest);
  checks_->setVisible(!shown.isEmpty());
}

void ResultsPane::changeEvent(QEvent* event) {
  if (event->type() == QEvent::PaletteChange) show_checks();
  QWidget::changeEvent(event);
}

}  // namespace guldin
