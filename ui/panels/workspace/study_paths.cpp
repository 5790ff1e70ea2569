#include "ui/panels/workspace/study_paths.hpp"

#include <QDir>

namespace guldin {
namespace {

// Rewrites the relative paths of files in the node. False if it has none.
bool repoint(TomlNode& node, const QDir& from, const QDir& to) {
  bool changed = false;
  for (TomlNode& child : node.children) changed = repoint(child, from, to) || changed;
  if (node.kind != TomlNode::Kind::text || (node.key != "model" && node.key != "file" && node.key != "materials")) {
    return changed;
  }
  const QString name = QString::fromStdString(node.text);
  // A `file` that does not exist may be the name of a profile.
  if (QDir::isAbsolutePath(name) || (node.key == "file" && !from.exists(name))) return false;
  node.text = to.relativeFilePath(QDir::cleanPath(from.absoluteFilePath(name))).toStdString();
  return true;
}

void repoint_table(StudyText& study, const TomlNode& table, const KeyPath& path, const QDir& from, const QDir& to) {
  for (const TomlNode& child : table.children) {
    KeyPath below = path;
    below.push_back(child.key);
    if (child.kind != TomlNode::Kind::table) {
      if (TomlNode value = child; repoint(value, from, to)) study.set(below, toml_value(value));
    } else if (below != KeyPath{"parameters"}) {
      repoint_table(study, child, below, from, to);
    }
  }
}

}  // namespace

StudyText moved_study(const StudyText& study, const QString& from, const QString& to) {
  StudyText moved = study;
  // Through links, ".." leads elsewhere than a path's spelling says.
  const QDir source(QDir(from).canonicalPath());
  const QDir target(QDir(to).canonicalPath());
  if (source != target) repoint_table(moved, study.root(), {}, source, target);
  return moved;
}

}  // namespace guldin
