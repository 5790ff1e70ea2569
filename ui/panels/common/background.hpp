// Work that would stall the interface.
#pragma once

#include <QCoreApplication>
#include <QPointer>
#include <QThreadPool>

namespace guldin {

// Calls `work`, which must not throw, on another thread. Then `done` gets its result on this one, unless `owner` is
// gone.
template <class Work, class Done>
void in_background(QObject* owner, Work work, Done done) {
  QThreadPool::globalInstance()->start(
      [owner = QPointer(owner), work = std::move(work), done = std::move(done)]() mutable {
        QMetaObject::invokeMethod(qApp, [owner, done = std::move(done), result = work()]() mutable {
          if (owner) done(std::move(result));
        });
      });
}

}  // namespace guldin
