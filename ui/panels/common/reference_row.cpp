#include "ui/panels/common/reference_row.hpp"

#include <QAbstractItemView>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QVBoxLayout>

#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

// The data of an entry is the index of its system, or else the negative of how many points it asks for.
constexpr int kPickOrigin = -1;
constexpr int kPickAxes = -3;

constexpr std::array kPrompts{"Click the origin: a vertex, or an edge or a face for its centre.",
                              "Click a point on the x axis.", "Click a point in the xy plane, on the side of +y."};

// Adding zero makes a −0 plain.
std::string toml_axis(const Vec3& direction) { return toml_direction(direction + Vec3{}); }

}  // namespace

ReferenceRow::ReferenceRow(Workspace& workspace, const QString& panel, std::vector<System> own)
    : workspace_(workspace),
      systems_(std::move(own)),
      own_systems_(systems_.size()),
      row_(new QHBoxLayout),
      system_(new QComboBox),
      origin_(new_field(panel + "_origin", "The origin, as x, y, z in the model")),
      angle_(new_field(panel + "_angle", "Turns the axes counter-clockwise about their z")),
      prompt_(new QLabel) {
  system_->setObjectName(panel + "_system");
  system_->setToolTip("The coordinate system of the results: the model's, a part's own, or one that you pick");
  system_->setPlaceholderText("Custom");
  system_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  system_->setMinimumContentsLength(9);
  system_->view()->setMinimumWidth(fontMetrics().horizontalAdvance('0') * 26);
  angle_->setPlaceholderText("0 deg");
  angle_->setFixedWidth(fontMetrics().horizontalAdvance("-00.00 deg"));
  prompt_->setStyleSheet("background: rgba(47, 143, 224, 40); padding: 4px;");
  prompt_->hide();
  row_->setSpacing(6);
  row_->addWidget(row_label("Relative to"));
  row_->addWidget(system_);
  row_->addWidget(origin_, 2);
  row_->addWidget(angle_);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins({});
  layout->addLayout(row_);
  layout->addWidget(prompt_);

  connect(system_, &QComboBox::activated, this, &ReferenceRow::choose);
  connect(origin_, &QLineEdit::textEdited, this, &ReferenceRow::show_system);
  for (QLineEdit* field : {origin_, angle_}) {
    connect(field, &QLineEdit::textEdited, this, &ReferenceRow::typing);
    connect(field, &QLineEdit::editingFinished, this, &ReferenceRow::changed);
  }
  connect(&workspace, &Workspace::model_changed, this, &ReferenceRow::list_systems);
  connect(&workspace, &Workspace::study_changed, this, [this] {
    if (workspace_.study_unit("length") != listed_unit_) list_systems();
  });
  list_systems();
}

Reference ReferenceRow::value() const {
  return {origin_->text().trimmed(), axes_.x_axis, axes_.y_axis, angle_->text().trimmed()};
}

void ReferenceRow::set_value(const Reference& reference) {
  axes_ = reference;
  origin_->setText(reference.origin);
  origin_->setCursorPosition(0);
  angle_->setText(reference.angle);
  show_system();
}

QString ReferenceRow::in_words() const {
  const Reference now = value();
  QStringList words;
  if (system_->currentIndex() >= 0 && !is_picking()) words << system_->currentText();
  if (!now.origin.isEmpty()) words << QString("origin (%1) %2").arg(now.origin, listed_unit_);
  if (!now.x_axis.empty()) words << QString("x along %1, y towards %2").arg(now.x_axis.c_str(), now.y_axis.c_str());
  if (!now.angle.isEmpty()) words << "turned by " + now.angle;
  return "Relative to: " + words.join(", ");
}

void ReferenceRow::add_before_angle(QWidget* widget) { row_->insertWidget(row_->indexOf(angle_), widget, 1); }

void ReferenceRow::list_systems() {
  listed_unit_ = workspace_.study_unit("length");
  origin_->setPlaceholderText("origin, in " + listed_unit_);
  const bool is_solid = workspace_.has_solid_model();
  systems_.resize(own_systems_);
  if (is_solid) {
    for (const auto& [name, frame] : workspace_.host().frames()) {
      systems_.push_back({QString::fromStdString(name),
                          {workspace_.typed_point(frame.origin), toml_axis(frame.x), toml_axis(frame.y)}});
    }
  }
  system_->clear();
  system_->setEnabled(is_solid);
  for (std::size_t i = 0; i < systems_.size(); ++i) system_->addItem(systems_[i].name, static_cast<int>(i));
  system_->insertItem(static_cast<int>(own_systems_), "Pick 3 points…", kPickAxes);
  system_->insertItem(static_cast<int>(own_systems_), "Pick origin…", kPickOrigin);
  if (systems_.size() > own_systems_) system_->insertSeparator(static_cast<int>(own_systems_) + 2);
  stop_picking();
}

void ReferenceRow::choose(int entry) {
  const int meaning = system_->itemData(entry).toInt();
  if (meaning < 0) return ask_for_points(-meaning);
  set_value(systems_[meaning].reference);
  stop_picking();
  emit changed();
}

// The box names a system only while the fields hold it. Several parts may have the same one.
void ReferenceRow::show_system() {
  if (is_picking()) return;
  const auto is_held = [now = value()](const System& system) {
    const Reference& its = system.reference;
    return its.origin == now.origin && its.x_axis == now.x_axis && its.y_axis == now.y_axis;
  };
  const int shown = system_->currentIndex() < 0 ? -1 : system_->currentData().toInt();
  if (shown >= 0 && is_held(systems_[shown])) return;
  const auto held = std::ranges::find_if(systems_, is_held);
  system_->setCurrentIndex(system_->findData(static_cast<int>(held - systems_.begin())));
}

void ReferenceRow::ask_for_points(std::size_t count) {
  const bool was_picking = is_picking();
  wanted_points_ = count;
  points_.clear();
  prompt_->setText(kPrompts.front());
  prompt_->setVisible(is_picking());
  if (is_picking() != was_picking) emit picking_changed();
}

void ReferenceRow::stop_picking() {
  ask_for_points(0);
  show_system();
}

void ReferenceRow::take(const std::vector<Picked>& selection) {
  if (selection.empty() || selection.back().kind == Picked::Kind::part) return;
  workspace_.describe(this, selection.back(),
                      [this, at = selection.back().at](const Answer<protocol::Description>& answer) {
                        if (is_picking()) take_point(answer.ok() ? answer.result.centre : at);
                      });
}

void ReferenceRow::take_point(const Vec3& point) {
  workspace_.host().clear_selection();
  points_.push_back(point);
  if (points_.size() < wanted_points_) return prompt_->setText(kPrompts.at(points_.size()));
  Reference picked = value();
  if (points_.size() == 3) picked = {{}, toml_axis(points_[1] - points_[0]), toml_axis(points_[2] - points_[0])};
  picked.origin = workspace_.typed_point(points_[0]);
  set_value(picked);
  stop_picking();
  emit changed();
}

}  // namespace guldin
