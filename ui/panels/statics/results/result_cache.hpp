// The last answers to saved studies, kept in the user's cache folder so that they reopen without a solve.
#pragma once

#include <QStringList>
#include <optional>

#include "platform/file_watch.hpp"
#include "plugin/protocol/requests.hpp"

namespace guldin {

class Workspace;

// An answer is filed under a checksum of all that it depends on, so a changed study, model or engine finds none.
class CacheEntry {
 public:
  // To be made before the request is sent. Nothing if the files that it reads are not all known.
  static std::optional<CacheEntry> of(const Workspace& workspace, protocol::RunRequest request);

  // These two read whole files, so they are for another thread. A cache that cannot be used is no fault.
  [[nodiscard]] std::optional<protocol::RunResult> load() const;
  // Nothing is stored if a file has changed since the entry was made.
  void store(const QByteArray& response) const;

 private:
  // Empty if a file cannot be read.
  [[nodiscard]] QString path() const;

  QByteArray question_;
  QStringList files_;
  FileWatch stamps_;
};

}  // namespace guldin
