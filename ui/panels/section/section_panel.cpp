#include "ui/panels/section/section_panel.hpp"

#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>
#include <QRadioButton>
#include <QSlider>
#include <QToolTip>

#include "core/diagnostics.hpp"
#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/materials/material_row.hpp"
#include "ui/panels/section/plane_control.hpp"
#include "ui/panels/workspace/counted_parts.hpp"
#include "ui/panels/workspace/mass_settings.hpp"

namespace guldin {
namespace {

constexpr int kPauseMs = 250;
// Refusals of a section, after which faces still have an area, and a drawing's curves a length.
const QStringList kNoSection{"not-planar", "not-coplanar", "open-outline", "branching-outline", "no-outline"};

// What the user asked for last is shown first: stresses and revolution above the section.
std::vector<protocol::Block> with_newest_first(std::vector<protocol::Block> blocks) {
  std::vector<protocol::Block> ordered;
  std::ptrdiff_t next = 0;
  for (protocol::Block& block : blocks) {
    const auto* text = std::get_if<protocol::TextBlock>(&block);
    if (text != nullptr && text->type == protocol::BlockType::heading) next = 0;
    ordered.insert(ordered.begin() + next++, std::move(block));
  }
  return ordered;
}

void show_tip_at(QWidget* widget, const QString& text) {
  QToolTip::showText(widget->mapToGlobal(widget->rect().bottomLeft()), "<p>" + text.toHtmlEscaped() + "</p>", widget);
}

}  // namespace

SectionPanel::SectionPanel(Workspace& workspace, QAction& edit_materials, QWidget* parent)
    : MeasuringPanel(workspace, "section", parent), controls_(workspace, edit_materials) {
  lay_out(controls_.layout);
  pause_.setSingleShot(true);
  connect(&pause_, &QTimer::timeout, this, &SectionPanel::refresh);
  connect(&workspace, &Workspace::model_changed, this, &SectionPanel::take_model);
  connect(&workspace, &Workspace::study_changed, this, [this] {
    controls_.show_units(this->workspace());
    refresh();
  });
  follow(*controls_.material);
  connect_reference();
  connect_controls();
}

void SectionPanel::connect_reference() {
  QLineEdit* angle = &controls_.reference->angle_field();
  const auto place_slider = [this, angle] {
    const QSignalBlocker quiet(controls_.angle_slider);
    controls_.angle_slider->setValue(qRound(std::clamp(angle->text().section(' ', 0, 0).toDouble(), -90.0, 90.0)));
  };
  connect(angle, &QLineEdit::textChanged, this, place_slider);
  connect(controls_.angle_slider, &QSlider::valueChanged, this, [this, angle](int degrees) {
    angle->setText(QString("%1 deg").arg(degrees));
    measure_quickly(Engine::Older::answered);
  });
  connect(controls_.reference, &ReferenceRow::typing, this, &SectionPanel::measure_after_pause);
  connect(controls_.reference, &ReferenceRow::changed, this, [this] { measure_quickly(Engine::Older::answered); });
  connect(controls_.reference, &ReferenceRow::picking_changed, this, &SectionPanel::set_filter);
}

void SectionPanel::connect_controls() {
  for (QLineEdit* field : controls_.loads)
    connect(field, &QLineEdit::textEdited, this, &SectionPanel::measure_after_pause);
  connect(controls_.turn, &QLineEdit::textEdited, this, &SectionPanel::measure_after_pause);
  connect(controls_.by_plane, &QRadioButton::toggled, this, &SectionPanel::take_source);
  connect(controls_.plane, &PlaneControl::moved, this, [this] {
    measure_quickly(Engine::Older::answered);
    update_host();
  });
  connect(controls_.axis, &QComboBox::activated, this, &SectionPanel::refresh);
  connect(controls_.keep, &QPushButton::clicked, this, [this] {
    try {
      keep_in_study(query(false));
    } catch (const Refusal& refusal) {
      show_tip_at(controls_.keep, QString::fromStdString(refusal.cause()));
    }
  });
}

bool SectionPanel::is_flat() const { return workspace().has_outline() && !workspace().has_solid_model(); }
bool SectionPanel::is_cutting() const { return controls_.by_plane->isChecked(); }

std::string SectionPanel::name() const { return is_cutting() ? "cut" : is_flat() ? "whole" : "picked"; }

// An edit of the model may have renumbered its faces, so the picks go; the plane stays if it is the same file.
void SectionPanel::take_model() {
  const QString model = QString::fromStdString(workspace().model_input().file.value_or(""));
  picks_.clear();
  selected_parts_.clear();
  has_no_section_ = false;
  const bool rescaled = std::exchange(shown_unit_, workspace().model_unit()) != workspace().model_unit();
  if (std::exchange(shown_model_, model) != model || model.isEmpty() || rescaled) {
    axis_.reset();
    controls_.reference->set_value({});
    controls_.axis->removeItem(SectionControls::picked_axis);
    controls_.axis->setCurrentIndex(SectionControls::no_axis);
    controls_.plane->fit_to_model();
    (workspace().model_outline().kind == protocol::InputKind::mesh ? controls_.by_plane : controls_.by_pick)
        ->setChecked(true);
  }
  controls_.by_plane->setEnabled(workspace().has_solid_model());
  update_host();
  measure_quickly(Engine::Older::cancelled);
}

// The plane starts from the picked face, and cuts the selected parts.
void SectionPanel::take_source() {
  const std::vector<Picked> picks = std::exchange(picks_, {});
  has_no_section_ = false;
  controls_.plane->setVisible(is_cutting());
  if (selected_parts_.empty()) workspace().host().clear_selection();
  if (is_cutting() && !picks.empty() && picks.back().number != 0) {
    results().mark_stale();
    take_plane(picks.back());
  } else {
    update_host();
    measure_quickly(Engine::Older::cancelled);
  }
}

void SectionPanel::set_active(bool active) {
  selected_parts_.clear();
  MeasuringPanel::set_active(active);
  controls_.reference->stop_picking();
  set_filter();
  if (!active) workspace().host().show_plane({});
  update_host();
}

void SectionPanel::set_filter() {
  if (!is_active()) return;
  workspace().host().set_pick_filter({.faces = true, .edges = true, .vertices = controls_.reference->is_picking()});
}

void SectionPanel::update_host() {
  if (!is_active()) return;
  const bool shown = is_cutting() && workspace().has_outline();
  workspace().host().show_plane(shown ? std::optional(controls_.plane->plane()) : std::nullopt);
}

void SectionPanel::selection_changed(const std::vector<Picked>& selection) {
  std::vector<Picked> picks;
  for (const Picked& picked : selection) {
    if (picked.kind == Picked::Kind::face || picked.kind == Picked::Kind::edge) picks.push_back(picked);
  }
  const std::vector<std::string> before = std::exchange(selected_parts_, parts_in(selection));
  if (is_cutting() && selected_parts_ != before) measure_quickly(Engine::Older::answered);
  if (controls_.reference->is_picking()) {
    controls_.reference->take(selection);
  } else if (controls_.pick_axis->isChecked()) {
    if (!picks.empty()) take_axis(picks.back());
  } else if (is_cutting()) {
    if (!picks.empty() && picks.back().number != 0) take_plane(picks.back());
  } else if (!is_flat()) {
    picks_ = std::move(picks);
    has_no_section_ = false;
    measure_quickly(Engine::Older::cancelled);
  }
}

void SectionPanel::plane_dragged(const Plane& plane) { controls_.plane->drag_to(plane.origin); }

void SectionPanel::take_axis(const Picked& picked) {
  workspace().describe(this, picked, [this](const Answer<protocol::Description>& answer) {
    if (!answer.result.axis) {
      show_tip_at(controls_.pick_axis, "That has no axis. Click a straight edge, a circle or a cylinder.");
      return;
    }
    axis_ = answer.result.axis;
    controls_.pick_axis->setChecked(false);
    if (controls_.axis->count() == SectionControls::picked_axis) controls_.axis->addItem("picked");
    controls_.axis->setCurrentIndex(SectionControls::picked_axis);
    workspace().host().clear_selection();
    refresh();
  });
}

// On a flat face, or else square to the axis of an edge or a cylinder, through the click.
void SectionPanel::take_plane(const Picked& picked) {
  workspace().describe(this, picked, [this, picked](const Answer<protocol::Description>& answer) {
    const protocol::Description& found = answer.result;
    if (selected_parts_.empty()) workspace().host().clear_selection();
    if (found.normal) {
      controls_.plane->set_plane({found.centre, *found.normal});
    } else if (found.axis) {
      controls_.plane->set_plane({picked.at, found.axis->direction});
      controls_.plane->drag_to(picked.at);
    } else {
      update_host();
      measure_quickly(Engine::Older::answered);
    }
  });
}

QString SectionPanel::hint() const {
  if (!workspace().has_outline()) {
    return "Open a model, a drawing or a catalogue profile to see its section properties.";
  }
  if (is_cutting() || is_flat()) return cut_parts() ? "" : kAllHidden;
  if (picks_.empty()) {
    return "Click a flat face for its section properties, or choose “Cutting plane” and drag it through the part.\n\n"
           "Curved faces and edges give their centroid. Ctrl-click adds to the selection.";
  }
  for (const Picked& picked : picks_) {
    if (picked.number == 0) return "A mesh has no faces to measure. Choose “Cutting plane”.";
    if (picked.kind != picks_.front().kind) return "Select only faces, or only edges.";
  }
  return {};
}

SectionQuery::Topic SectionPanel::topic() const {
  using enum SectionQuery::Topic;
  if (!picks_.empty() && picks_.front().kind == Picked::Kind::edge) return curve;
  if (has_no_section_) return is_flat() ? curve : surface;
  return section;
}

std::optional<std::vector<std::string>> SectionPanel::cut_parts() const {
  if (!is_cutting()) return std::vector<std::string>();
  return counted_parts(workspace().model_outline().tree, selected_parts_, workspace().left_out_parts());
}

SectionQuery SectionPanel::query(bool quick) const {
  SectionQuery query = controls_.typed();
  query.topic = topic();
  query.quick = quick;
  query.parts = cut_parts().value_or(query.parts);
  if (!is_flat()) {
    query.materials = section_materials(weighed_study(workspace()), workspace().model_outline().tree);
  } else if (const QString material = controls_.material->typed(); !material.isEmpty()) {
    query.materials.common = toml_string(material.toStdString());
  }
  if (is_cutting()) query.plane = controls_.plane->as_toml();
  if (workspace().model_outline().kind == protocol::InputKind::profile)
    query.profile = toml_string(shown_model_.toStdString());
  for (const Picked& picked : picks_) query.picks.push_back(std::to_string(picked.number));

  const int entry = controls_.axis->currentIndex();
  if (entry == SectionControls::picked_axis && axis_) {
    query.axis = "{ through = " + toml_point(workspace(), axis_->through) +
                 ", direction = " + toml_direction(axis_->direction) + " }";
  } else if (entry != SectionControls::no_axis) {
    query.axis = toml_string(controls_.axis->currentText().toStdString());
  }
  return query;
}

void SectionPanel::measure() { send(false, Engine::Older::cancelled); }

void SectionPanel::measure_after_pause() {
  controls_.show_units(workspace());
  results().mark_stale();
  pause_.start(kPauseMs);
}

void SectionPanel::measure_quickly(Engine::Older older) {
  if (is_active()) send(true, older);
}

void SectionPanel::send(bool quick, Engine::Older older) {
  pause_.stop();
  const QString advice = hint();
  controls_.keep->setEnabled(advice.isEmpty());
  // Curves and curved faces are measured only in the model's axes.
  controls_.reference->setEnabled(topic() == SectionQuery::Topic::section);
  if (!advice.isEmpty()) {
    show_hint(advice);
    return;
  }
  const int pause = older == Engine::Older::answered ? kPauseMs : 0;
  const auto reviewer = [this, quick, pause](RunAnswer& answer) {
    const bool shown = review(answer, quick);
    if (shown && quick && answer.result.section) pause_.start(pause);
    return shown;
  };
  ask(
      name(), [&](StudyText& study) { query(quick).write(study, name()); }, reviewer, older);
}

bool SectionPanel::review(RunAnswer& answer, bool quick) {
  if (!answer.ok() && kNoSection.contains(QString::fromStdString(answer.failure->code)) && !is_cutting() &&
      !std::exchange(has_no_section_, true)) {
    controls_.reference->setEnabled(false);
    const auto with_reason = [reason = answer.failure->cause](RunAnswer& other) {
      other.result.warning_details.insert(other.result.warning_details.begin(), {.cause = reason});
      return true;
    };
    ask(
        name(), [&](StudyText& study) { query(quick).write(study, name()); }, is_flat() ? with_reason : Reviewer());
    return false;
  }
  if (!answer.ok()) return true;
  answer.result.document = with_newest_first(std::move(answer.result.document));
  if (is_cutting()) {
    for (const Mark& mark : answer.result.marks) {
      if (mark.role == "centroid") controls_.plane->show_at(mark.at);
    }
    update_host();
  }
  return true;
}

// A report holds torsion and stresses, even if the panel has not got to them yet.
std::optional<protocol::RunRequest> SectionPanel::report_request() const {
  if (!MeasuringPanel::report_request()) return {};
  try {
    StudyText study = workspace().study_head();
    query(false).write(study, name());
    return titled_request(study);
  } catch (const Refusal&) {
    return {};
  }
}

// The study gets a point on each pick in place of its number, which an edit of the model may change.
void SectionPanel::keep_in_study(SectionQuery kept, std::size_t described) {
  if (described < kept.picks.size()) {
    if (picks_.size() != kept.picks.size()) return;
    workspace().describe(this, picks_[described],
                         [this, kept, described](const Answer<protocol::Description>& answer) mutable {
                           if (answer.ok())
                             kept.picks[described] = "{ near = " + toml_point(workspace(), answer.result.near) + " }";
                           keep_in_study(std::move(kept), described + 1);
                         });
    return;
  }
  const std::string name =
      unused_name(workspace().study(), {"section", "surface", "curve", "stress", "revolve"}, this->name());
  const QString problem = workspace().edit("Add a measurement", [&](StudyText& study) { kept.write(study, name); });
  show_tip_at(controls_.keep, problem.isEmpty() ? QString("Added to the study as “%1”").arg(name.c_str()) : problem);
}

}  // namespace guldin
