// Asks the engine for a file's scene, and again whenever one of its files changes on disk.
#pragma once

#include <QFileSystemWatcher>
#include <QTimer>

#include "platform/file_watch.hpp"
#include "ui/panels/workspace/engine.hpp"

namespace guldin::viewer {

class ModelLoader : public QObject {
 public:
  // `on_change` gets each later reading of the file that was last opened with success, and `on_reload` is called when
  // one begins.
  ModelLoader(Engine& engine, std::function<void()> on_reload, Receiver<protocol::Scene> on_change);

  // It replaces an opening that is not yet answered. An empty unit is the file's own.
  void open(const QString& file, const QString& unit, const Receiver<protocol::Scene>& receiver);
  void drop_opening();
  void reload();
  void close();

  // Empty while there is none.
  [[nodiscard]] const QString& file() const { return file_; }
  [[nodiscard]] bool is_opening() const { return opening_; }
  [[nodiscard]] bool is_reading() const { return opening_ || reloading_; }

 private:
  void watch(const Answer<protocol::Scene>& answer, FileWatch& before);
  void check();

  Engine& engine_;
  std::function<void()> on_reload_;
  Receiver<protocol::Scene> on_change_;
  QString file_;
  QString unit_;
  QStringList files_;
  bool opening_ = false;
  bool reloading_ = false;
  FileWatch stamps_;
  QFileSystemWatcher watcher_;
  QTimer settle_;
  bool outdated_ = false;
};

}  // namespace guldin::viewer
