#include "ui/panels/workspace/workspace.hpp"

#include <QDir>
#include <QFileSystemWatcher>
#include <QTimer>
#include <QUndoStack>
#include <cmath>

#include "core/diagnostics.hpp"
#include "core/units.hpp"
#include "platform/files.hpp"
#include "plugin/forms/presets.hpp"
#include "plugin/forms/settings.hpp"
#include "ui/panels/workspace/study_paths.hpp"

namespace guldin {
namespace {

constexpr int kSettleMs = 200;  // for a program that is still writing the file

StudyText head_of(const StudyText& study) {
  StudyText head;
  for (const char* key : {"title", "units", "model", "input_units", "tolerance", "parameters", "material"}) {
    if (const TomlNode* node = study.find({key})) {
      if (node->kind != TomlNode::Kind::table) {
        head.set({key}, toml_value(*node));
        continue;
      }
      for (const TomlNode& child : node->children) head.set({key, child.key}, toml_value(child));
    }
  }
  return head;
}

std::optional<std::string> if_given(const QString& text) { return protocol::null_if_empty(text.toStdString()); }

QString text_at(const StudyText& study, const KeyPath& path) {
  const TomlNode* node = study.find(path);
  return node == nullptr ? QString() : QString::fromStdString(node->text);
}

}  // namespace

class Workspace::Edit : public QUndoCommand {
 public:
  Edit(Workspace& workspace, const QString& what, StudyText after, QString merge_key)
      : QUndoCommand(what),
        workspace_(workspace),
        before_(workspace.study()),
        after_(std::move(after)),
        merge_key_(std::move(merge_key)) {}

  void undo() override { workspace_.set_study(before_); }
  void redo() override { workspace_.set_study(after_); }
  [[nodiscard]] int id() const override { return merge_key_.isEmpty() ? -1 : 1; }

  bool mergeWith(const QUndoCommand* other) override {
    const auto& next = static_cast<const Edit&>(*other);
    if (next.merge_key_ != merge_key_) return false;
    after_ = next.after_;
    setObsolete(after_.text() == before_.text());
    return true;
  }

 private:
  Workspace& workspace_;
  StudyText before_;
  StudyText after_;
  QString merge_key_;
};

Workspace::Workspace(Host& host, Engine& engine, QObject* parent)
    : QObject(parent),
      host_(host),
      engine_(engine),
      history_(new QUndoStack(this)),
      watcher_(new QFileSystemWatcher(this)) {
  auto* settle = new QTimer(this);
  settle->setSingleShot(true);
  settle->setInterval(kSettleMs);
  connect(watcher_, &QFileSystemWatcher::fileChanged, settle, qOverload<>(&QTimer::start));
  connect(settle, &QTimer::timeout, this, &Workspace::reread_study);
  engine_.ask(this, "materials", protocol::MaterialsRequest{}, [this](const Answer<protocol::MaterialList>& answer) {
    for (const protocol::MaterialEntry& material : answer.result.materials) {
      built_in_materials_ << QString::fromStdString(material.name);
    }
    emit materials_changed();
  });
}

QString Workspace::edit(const QString& what, const std::function<void(StudyText&)>& change, const QString& merge_key) {
  StudyText changed = study_;
  try {
    change(changed);
  } catch (const Refusal& refusal) {
    return QString::fromStdString(refusal.cause());
  }
  if (changed.text() != study_.text()) history_->push(new Edit(*this, what, std::move(changed), merge_key));
  return {};
}

void Workspace::set_study(const StudyText& study) {
  const QStringList materials = material_names();
  study_ = study;
  head_ = head_of(study);
  if (const QString unit = text_at(study, {"input_units"}); unit != model_unit_) {
    model_unit_ = unit;
    host_.set_model_unit(model_unit_.toStdString());
  }
  if (material_names() != materials) emit materials_changed();
  emit study_changed();
}

void Workspace::replace_study(const StudyText& study, const QString& file) {
  watch(file);
  is_new_ = file.isEmpty();
  home_ = file.isEmpty() ? QString() : QFileInfo(file).absolutePath();
  saved_text_ = study.text();
  study_ = study;
  history_->clear();
  emit study_replaced();
  set_study(study);
}

void Workspace::watch(const QString& file) {
  if (!watcher_->files().isEmpty()) watcher_->removePaths(watcher_->files());
  file_ = file;
  if (QFileInfo::exists(file)) watcher_->addPath(file);
}

void Workspace::new_study() {
  home_.clear();
  model_ = host_.model();
  replace_study(with_model(StudyText()), {});
}

void Workspace::open_study(const QString& file) {
  const QFileInfo info(file);
  const std::string path = info.absoluteFilePath().toStdString();
  const std::string bytes = info.isFile() && info.size() == 0 ? "" : read_file(path);
  const StudyText study(bytes, path);
  const QString named = text_at(study, {"model"});
  const QString model = named.isEmpty() ? named : QDir::cleanPath(info.dir().absoluteFilePath(named));
  // The old model goes first: if the study's cannot be read, the study must not be solved on another.
  const bool other_model = model.isEmpty() || model.toStdString() != model_.file;
  if (other_model) host_.open_model("");
  model_ = host_.model();
  replace_study(study, info.absoluteFilePath());
  if (other_model && !model.isEmpty()) host_.open_model(model.toStdString());
}

void Workspace::save_study(const QString& file) {
  const QFileInfo info(file);
  StudyText saved = moved_study(with_model(study_), folder(), info.absolutePath());
  if (!model_.brep.empty()) {
    const QString model = info.completeBaseName() + ".model.brep";
    write_file(info.dir().filePath(model).toStdString(), model_.brep);
    saved.set({"model"}, toml_string(model.toStdString()));
  }
  write_file(info.absoluteFilePath().toStdString(), saved.text());
  home_ = folder();
  saved_text_ = saved.text();
  watch(info.absoluteFilePath());
  history_->setClean();
  emit study_saved();
}

// Another program's change is a step that can be undone, so neither it nor the unsaved work is lost.
void Workspace::reread_study() {
  watch(file_);
  try {
    const StudyText read(read_file(file_.toStdString()), file_.toStdString());
    if (read.text() == std::exchange(saved_text_, read.text())) return;
    edit("Change on disk",
         [&](StudyText& study) { study = moved_study(read, QFileInfo(file_).absolutePath(), home_); });
    history_->setClean();
  } catch (const Refusal&) {
    history_->resetClean();  // the file no longer holds this study
  }
}

QString Workspace::folder() const {
  if (!home_.isEmpty()) return home_;
  const QFileInfo model(QString::fromStdString(model_.file));
  return model.isAbsolute() ? model.absolutePath() : QDir::currentPath();
}

StudyText Workspace::with_model(StudyText text) const {
  const QFileInfo model(QString::fromStdString(model_.file));
  const QDir home(folder());
  if (model.isAbsolute() && QFileInfo(home, text_at(text, {"model"})) != model) {
    text.set({"model"}, toml_string(home.relativeFilePath(model.filePath()).toStdString()));
  }
  return text;
}

void Workspace::take_model() {
  model_ = host_.model();
  // An untouched new study follows the model, so that its lines are those that messages count.
  if (file_.isEmpty() && history_->count() == 0) set_study(with_model(StudyText()));
  outline_ = {};
  engine_.drop("outline");
  is_outlining_ = !model_.empty();
  if (model_.empty()) {
    emit model_changed();
    return;
  }
  emit model_pending_changed();
  engine_.ask(this, "outline", protocol::OutlineRequest{model_input()}, [this](Answer<protocol::Outline> answer) {
    outline_ = std::move(answer.result);
    is_outlining_ = false;
    emit model_changed();
  });
}

void Workspace::set_model_loading(bool loading) {
  if (std::exchange(is_loading_, loading) != loading) emit model_pending_changed();
}

bool Workspace::is_saved() const { return !file_.isEmpty() && history_->isClean(); }

bool Workspace::has_solid_model() const {
  return outline_.kind == protocol::InputKind::model || outline_.kind == protocol::InputKind::mesh;
}

protocol::Input Workspace::model_input() const {
  if (!model_.brep.empty()) return {.model = protocol::BrepModel{{{"part", model_.brep}}}};
  return {.file = model_.file, .input_units = if_given(model_unit_)};
}

std::string Workspace::request_file() const {
  return QDir(folder()).filePath(file_.isEmpty() ? "untitled.toml" : QFileInfo(file_).fileName()).toStdString();
}

protocol::RunRequest Workspace::run_request(const StudyText& text) const {
  protocol::RunRequest request;
  request.file = request_file();
  request.model = model_input().model;
  request.study = with_model(text).text();
  request.units = if_given(units_.length);
  request.force_units = if_given(units_.force);
  request.mass_units = if_given(units_.mass);
  request.digits = units_.digits;
  request.products = units_.negative_products ? "negative" : "positive";
  return request;
}

void Workspace::describe(QObject* owner, const Picked& picked, Receiver<protocol::Description> receiver) {
  using enum Picked::Kind;
  protocol::DescribeRequest request{model_input()};
  if (picked.number == 0) {
    request.at = picked.at;
  } else {
    (picked.kind == edge ? request.edge : picked.kind == vertex ? request.vertex : request.face) = picked.number;
  }
  static int asked = 0;  // a channel for each, as none replaces another
  engine_.ask(owner, QString("describe %1").arg(++asked), request, std::move(receiver));
}

void Workspace::set_units(const ShownUnits& units) {
  units_ = units;
  emit units_changed();
}

void Workspace::set_includes_hidden(bool includes) {
  if (std::exchange(includes_hidden_, includes) != includes) emit left_out_changed();
}

std::vector<std::string> Workspace::left_out_parts() const {
  return includes_hidden_ ? std::vector<std::string>() : host_.hidden_parts();
}

QString Workspace::document_name() const {
  if (!file_.isEmpty()) return QFileInfo(file_).completeBaseName();
  const QString model = QString::fromStdString(model_.file);
  if (model.isEmpty()) return "study";
  return QDir::isAbsolutePath(model) ? QFileInfo(model).completeBaseName() : model;
}

QString Workspace::study_unit(const std::string& kind) const {
  return QString::fromStdString(stated_unit(study_, kind));
}

double Workspace::study_length_unit() const {
  const std::optional<Quantity> unit = find_unit(stated_unit(study_, "length"));
  return unit ? unit->value : 1;
}

QString Workspace::typed_point(const Vec3& point, bool plane) const {
  return QString::fromStdString(typed_coordinates(point / study_length_unit(), plane ? 2 : 3));
}

QString Workspace::typed_click(const Vec3& point) const {
  Vec3 typed = point / study_length_unit();
  if (const double size = norm(outline_.box.size()) / study_length_unit(); size > 0 && std::isfinite(size)) {
    // Fine enough that a point on a thin wall stays on its surface.
    const double step = std::pow(10, std::floor(std::log10(size)) - 4);
    for (int i = 0; i < 3; ++i) typed[i] = step * std::round(typed[i] / step);
  }
  return QString::fromStdString(typed_coordinates(typed));
}

QStringList Workspace::material_names() const {
  QStringList names;
  if (const TomlNode* own = study_.find({"material"})) {
    for (const TomlNode& material : own->children) names << QString::fromStdString(material.key);
  }
  return names + built_in_materials_;
}

}  // namespace guldin
