#include "ui/panels/statics/results/result_cache.hpp"

#include <QCryptographicHash>
#include <QDateTime>
#include <QDir>
#include <QSaveFile>
#include <QStandardPaths>

#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

constexpr int kMostEntries = 32;  // of about a megabyte each

QDir cache_folder() {
  return {QStandardPaths::writableLocation(QStandardPaths::GenericCacheLocation) + "/guldin/results"};
}

// Two builds of one version may differ, so the programs themselves count too.
QByteArray engine_version(const QString& program) {
  const QFileInfo engine(
      QFileInfo(program.contains('/') ? program : QStandardPaths::findExecutable(program)).canonicalFilePath());
  QString version = GULDIN_VERSION;
  for (const QFileInfo& file : {engine, QFileInfo(engine.dir(), "guldin-mesher")})
    version += QString(" %1 %2").arg(file.size()).arg(file.exists() ? file.lastModified().toMSecsSinceEpoch() : 0);
  return version.toUtf8();
}

// False if the node names a file other than a table of materials, as that one may refer to yet others.
bool add_named_files(const TomlNode& node, const QDir& folder, QStringList& files) {
  const QFileInfo named(folder, QString::fromStdString(node.text));
  if (node.kind == TomlNode::Kind::text && named.isFile()) {
    files << named.canonicalFilePath();
    return node.key == "materials";
  }
  return std::ranges::all_of(node.children,
                             [&](const TomlNode& child) { return add_named_files(child, folder, files); });
}

void drop_oldest(const QDir& folder) {
  const QFileInfoList entries = folder.entryInfoList({"*.answer"}, QDir::Files, QDir::Time);
  for (const QFileInfo& entry : entries.mid(kMostEntries)) QFile::remove(entry.filePath());
}

}  // namespace

std::optional<CacheEntry> CacheEntry::of(const Workspace& workspace, protocol::RunRequest request) {
  if (!workspace.has_solid_model()) return {};
  CacheEntry entry;
  for (const std::string& file : workspace.model_outline().files) entry.files_ << QString::fromStdString(file);
  // Neither the study's own place nor its path to the model bears on the answer, and saving changes both.
  request.file.reset();
  request.study.clear();
  for (const TomlNode& node : workspace.study().root().children) {
    if (node.key == "model") continue;
    if (!add_named_files(node, workspace.folder(), entry.files_)) return {};
    request.study += toml_key(node.key) + " = " + toml_value(node) + "\n";
  }
  entry.question_ =
      engine_version(workspace.engine().program()) + QByteArray::fromStdString(protocol::encode_text(request));
  {
    const FileWatch::Recording recording(entry.stamps_);
    for (const QString& file : entry.files_) FileWatch::note(file.toStdString());
  }
  return entry;
}

QString CacheEntry::path() const {
  QCryptographicHash key(QCryptographicHash::Sha256);
  key.addData(question_);
  for (const QString& name : files_) {
    QFile file(name);
    if (!file.open(QIODevice::ReadOnly)) return {};
    key.addData(QString("\n%1\n%2\n").arg(name, QString::number(file.size())).toUtf8());
    if (!key.addData(&file)) return {};
  }
  return cache_folder().filePath(QString::fromLatin1(key.result().toHex()) + ".answer");
}

std::optional<protocol::RunResult> CacheEntry::load() const try {
  const QString name = path();
  QFile file(name);
  if (name.isEmpty() || !file.open(QIODevice::ReadOnly)) return {};
  file.setFileTime(QDateTime::currentDateTimeUtc(), QFile::FileModificationTime);  // so that it is not the next to go
  // The packing has a checksum of its own, so a damaged file gives no text.
  const protocol::Response response = protocol::parse_response(qUncompress(file.readAll()).toStdString());
  if (!response.result) return {};
  return protocol::decode<protocol::RunResult>(*response.result);
} catch (const std::exception&) {
  return {};
}

void CacheEntry::store(const QByteArray& response) const {
  const QString name = path();
  if (name.isEmpty() || FileWatch(stamps_).any_changed() || !cache_folder().mkpath(".")) return;
  QSaveFile file(name);
  if (file.open(QIODevice::WriteOnly) && file.write(qCompress(response)) > 0 && file.commit())
    drop_oldest(cache_folder());
}

}  // namespace guldin
