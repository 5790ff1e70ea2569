#include "ui/viewer/model_loader.hpp"

#include <QFileInfo>

namespace guldin::viewer {
namespace {

constexpr int kSettleMs = 250;  // for a program that is still writing

FileWatch stamps_of(const QStringList& files) {
  FileWatch stamps;
  {
    const FileWatch::Recording recording(stamps);
    for (const QString& file : files) FileWatch::note(file.toStdString());
  }
  return stamps;
}

protocol::SceneRequest scene_request(const QString& file, const QString& unit) {
  return {{.file = file.toStdString(), .input_units = protocol::null_if_empty(unit.toStdString())}};
}

}  // namespace

ModelLoader::ModelLoader(Engine& engine, std::function<void()> on_reload, Receiver<protocol::Scene> on_change)
    : engine_(engine), on_reload_(std::move(on_reload)), on_change_(std::move(on_change)) {
  settle_.setSingleShot(true);
  settle_.setInterval(kSettleMs);
  connect(&settle_, &QTimer::timeout, this, &ModelLoader::check);
  connect(&watcher_, &QFileSystemWatcher::fileChanged, &settle_, qOverload<>(&QTimer::start));
  // A file that is replaced, or that comes back, shows only in its folder. The timer is not restarted, as a busy folder
  // would delay the check for ever.
  connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, [this] {
    if (!settle_.isActive()) settle_.start();
  });
}

void ModelLoader::open(const QString& file, const QString& unit, const Receiver<protocol::Scene>& receiver) {
  opening_ = true;
  engine_.ask(this, "scene", scene_request(file, unit),
              [this, file, unit, receiver, before = stamps_of({file})](Answer<protocol::Scene> answer) mutable {
                opening_ = false;
                if (answer.ok()) {
                  close();
                  file_ = file;
                  unit_ = unit;
                  watch(answer, before);
                }
                receiver(std::move(answer));
              });
}

void ModelLoader::drop_opening() {
  opening_ = false;
  engine_.drop("scene");
}

void ModelLoader::reload() {
  if (file_.isEmpty()) return;
  stamps_ = stamps_of(files_);
  outdated_ = false;
  reloading_ = true;
  on_reload_();
  engine_.ask(this, "scene again", scene_request(file_, unit_),
              [this, before = stamps_](Answer<protocol::Scene> answer) mutable {
                reloading_ = false;
                watch(answer, before);
                on_change_(std::move(answer));
              });
}

void ModelLoader::close() {
  engine_.drop("scene again");
  reloading_ = false;
  settle_.stop();
  file_.clear();
  files_.clear();
  stamps_ = {};
  if (const QStringList paths = watcher_.files() + watcher_.directories(); !paths.isEmpty())
    watcher_.removePaths(paths);
}

// `before` is how the files were when the engine was asked.
void ModelLoader::watch(const Answer<protocol::Scene>& answer, FileWatch& before) {
  if (answer.ok()) {
    // Files of earlier readings stay watched, as an assembly's missing file may come back.
    for (const std::string& file : answer.result.files) files_ << QString::fromStdString(file);
    files_.removeDuplicates();
  }
  stamps_ = stamps_of(files_);
  outdated_ = before.any_changed();
  if (outdated_) settle_.start();
  QStringList paths;
  for (const QString& file : files_) paths << file << QFileInfo(file).absolutePath();
  paths.removeDuplicates();
  const QStringList watched = watcher_.files() + watcher_.directories();
  paths.removeIf([&](const QString& path) { return watched.contains(path) || !QFileInfo::exists(path); });
  if (!paths.isEmpty()) watcher_.addPaths(paths);
}

void ModelLoader::check() {
  if (outdated_ || stamps_.any_changed()) reload();
}

}  // namespace guldin::viewer
