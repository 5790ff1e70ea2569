// What a long-lived engine keeps from one request to the next: the files that it has read, and what it made of them.
#pragma once

#include <list>

#include "core/work.hpp"
#include "study/results.hpp"

namespace guldin {

struct Study;

// Studies that name the same files share their Inputs, so each answer has the warnings of its own files and no others.
class InputStore {
 public:
  InputStore();
  InputStore(const InputStore&) = delete;
  InputStore& operator=(const InputStore&) = delete;
  ~InputStore();

  // As evaluate(), but it reads only what it does not hold, or what has changed on disk. A host's model is not kept.
  Results evaluate(const Study& study, const Progress& progress);
  // Spent reading so far.
  [[nodiscard]] double seconds() const { return seconds_; }

 private:
  struct Entry;

  Entry& entry_for(const Study& study);
  void trim();

  std::list<Entry> entries_;  // the last used comes first
  double seconds_ = 0;
};

}  // namespace guldin
