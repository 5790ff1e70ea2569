// What the panels share: the host, the engine, the chosen units, and the study with its history.
#pragma once

#include <QObject>
#include <functional>

#include "plugin/host.hpp"
#include "study/toml/study_text.hpp"
#include "ui/panels/workspace/engine.hpp"

class QFileSystemWatcher;
class QUndoStack;

namespace guldin {

// How results are written. An empty unit stands for the study's.
struct ShownUnits {
  QString length;
  QString force;
  QString mass;
  int digits = 6;
  bool negative_products = false;
};

class Workspace : public QObject {
  Q_OBJECT

 public:
  Workspace(Host& host, Engine& engine, QObject* parent);

  [[nodiscard]] Host& host() const { return host_; }
  [[nodiscard]] Engine& engine() const { return engine_; }
  [[nodiscard]] QUndoStack& history() const { return *history_; }

  [[nodiscard]] const StudyText& study() const { return study_; }
  // Empty while it was never saved.
  [[nodiscard]] const QString& study_file() const { return file_; }
  // Whether it began empty here, even if it has been saved since.
  [[nodiscard]] bool is_new_study() const { return is_new_; }
  // Whether its file holds it as it is.
  [[nodiscard]] bool is_saved() const;
  // One step of undo, named `what`; steps in a row with the same `merge_key` become one. If `change` throws a Refusal,
  // nothing changes and its cause is returned.
  QString edit(const QString& what, const std::function<void(StudyText&)>& change, const QString& merge_key = {});
  // These throw Refusal, and then change nothing.
  void open_study(const QString& file);
  void save_study(const QString& file);
  // An empty one, on the host's model.
  void new_study();

  [[nodiscard]] const ShownUnits& units() const { return units_; }
  void set_units(const ShownUnits& units);
  // The unit of the study's bare numbers: "mm", "N" or "kg", by `kind`, which is "length", "force" or "mass".
  [[nodiscard]] QString study_unit(const std::string& kind) const;
  // The size of its unit of length, in mm.
  [[nodiscard]] double study_length_unit() const;
  // A place in mm, as typed in the study's unit: "0, 12.5, 40".
  [[nodiscard]] QString typed_point(const Vec3& point, bool plane = false) const;
  // The same for a clicked place, without the digits that mean nothing at the model's size.
  [[nodiscard]] QString typed_click(const Vec3& point) const;

  // Whether cuts and masses count the parts that the host hides.
  [[nodiscard]] bool includes_hidden() const { return includes_hidden_; }
  void set_includes_hidden(bool includes);
  // The host's hidden parts, unless they count.
  [[nodiscard]] std::vector<std::string> left_out_parts() const;

  // The name of the study's file or else of the model, without an ending.
  [[nodiscard]] QString document_name() const;
  // The host's model, as a request names it.
  [[nodiscard]] protocol::Input model_input() const;
  // For this text, on the host's model and in the chosen units.
  [[nodiscard]] protocol::RunRequest run_request(const StudyText& text) const;
  // The `file` of that request, which need not exist.
  [[nodiscard]] std::string request_file() const;
  // Its kind is `none` while there is no model.
  [[nodiscard]] const protocol::Outline& model_outline() const { return outline_; }
  [[nodiscard]] bool has_outline() const { return outline_.kind != protocol::InputKind::none; }
  // Whether it is a model or a mesh, and no drawing or profile.
  [[nodiscard]] bool has_solid_model() const;
  // A face, an edge or a vertex.
  void describe(QObject* owner, const Picked& picked, Receiver<protocol::Description> receiver);
  // The study's `input_units`; empty for the file's own.
  [[nodiscard]] const QString& model_unit() const { return model_unit_; }
  // After the host's model has changed.
  void take_model();
  void set_model_loading(bool loading);
  // Whether the model is being read, by the host or for its outline.
  [[nodiscard]] bool is_model_pending() const { return is_loading_ || is_outlining_; }

  // The study's units, parameters and materials alone, to which a panel adds the tables of its query.
  [[nodiscard]] const StudyText& study_head() const { return head_; }
  // Where the study's files are looked for, and dialogs start.
  [[nodiscard]] QString folder() const;
  // The built-in materials, once the engine has listed them, and the study's.
  [[nodiscard]] QStringList material_names() const;

 signals:
  void study_changed();   // by an edit, by undo or redo, or by opening another
  void study_replaced();  // before study_changed(), when it is another study
  void model_changed();
  void model_pending_changed();
  void units_changed();
  void left_out_changed();
  void materials_changed();
  void study_saved();

 private:
  class Edit;

  void set_study(const StudyText& study);
  void replace_study(const StudyText& study, const QString& file);
  void reread_study();
  void watch(const QString& file);
  [[nodiscard]] StudyText with_model(StudyText text) const;

  Host& host_;
  Engine& engine_;
  QUndoStack* history_;
  QFileSystemWatcher* watcher_;
  StudyText study_;
  StudyText head_;
  QString file_;
  QString home_;  // the folder to which the text's paths are relative, wherever it is saved
  QStringList built_in_materials_;
  std::string saved_text_;
  ShownUnits units_;
  HostModel model_;
  QString model_unit_;
  protocol::Outline outline_;
  bool includes_hidden_ = true;
  bool is_new_ = true;
  bool is_loading_ = false;
  bool is_outlining_ = false;
};

}  // namespace guldin
