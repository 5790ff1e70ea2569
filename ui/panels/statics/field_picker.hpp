// Turns clicks in the host's view into what would be typed in a field.
#pragma once

#include <QObject>
#include <optional>

#include "plugin/forms/forms.hpp"
#include "plugin/host.hpp"
#include "plugin/protocol/model.hpp"

namespace guldin {

class Workspace;

bool is_pickable(const KeySpec& field);

// The field that takes the very point that is clicked, and not the centre of its face.
inline constexpr const char* kPatchCentreKey = "within.center";

// As a seat lists it: "face near (0, 5, 10)".
QString typed_shape(const Workspace& workspace, Picked::Kind kind, const protocol::Description& description);

struct FieldPick {
  QString text;                   // for the field; one more of them, if it lists points or names. It may be empty.
  QString on{};                   // the member or body that was clicked
  QStringList parts{};            // of the model, that were clicked
  bool is_place = false;          // the text is coordinates
  std::optional<Vec3> on_face{};  // where the last face of a seat was clicked
  QString through{};              // of an axis: its point
  std::vector<std::vector<int>> other_holes{};  // the faces of those like that one, which are not picked yet
};

class FieldPicker : public QObject {
  Q_OBJECT

 public:
  FieldPicker(Workspace& workspace, QObject* parent);

  void set_active(bool active);
  // The marks that are shown, which give the ends of members.
  void set_marks(std::vector<Mark> marks) { marks_ = std::move(marks); }

  void arm(const KeySpec& field);
  // With `extendable`, a Ctrl-click still adds to what was picked.
  void disarm(bool extendable = false);
  [[nodiscard]] bool armed() const { return armed_; }
  [[nodiscard]] QString prompt() const;
  // False if the selection is meant for no field. It takes a copy, as it may clear the host's own.
  bool take(std::vector<Picked> selection);

 signals:
  void picked(const guldin::FieldPick& pick);
  void missed(const QString& why);
  void armed_changed(bool armed);

 private:
  void set_filter() const;
  void take_mark(const Picked& mark);
  void describe_from(std::size_t index, const FieldPick& so_far);
  // A part, and a place on a mesh or a drawing, have no description.
  [[nodiscard]] FieldPick extended(FieldPick pick, const Picked& picked,
                                   const protocol::Description* description) const;
  [[nodiscard]] FieldPick direction_pick(const protocol::Description& description) const;
  [[nodiscard]] QString why_missed() const;
  [[nodiscard]] std::optional<std::pair<Vec3, Vec3>> ends_of(const std::string& member) const;

  Workspace& workspace_;
  std::vector<Mark> marks_;
  std::optional<KeySpec> field_;
  std::vector<Picked> taken_;
  int round_ = 0;  // a description that was asked for in an earlier one is dropped
  bool armed_ = false;
  bool active_ = false;
};

}  // namespace guldin
