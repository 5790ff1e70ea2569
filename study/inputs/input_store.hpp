// What a long-lived engine keeps from one request to the next: the files that it has read, and what it made of them.
#pragma once

#include <functional>
#include <list>
#include <memory>
#include <string>

#include "core/work.hpp"
#include "study/inputs/kept_shapes.hpp"
#include "study/results/results.hpp"

namespace guldin {

class Inputs;
struct Model;
class Study;

// Studies that name the same files share their Inputs, so each answer has the warnings of its own files and no others.
class InputStore {
 public:
  InputStore();
  InputStore(const InputStore&) = delete;
  InputStore& operator=(const InputStore&) = delete;
  ~InputStore();

  // As evaluate(), but it reads only what it does not hold, or what has changed on disk.
  Results evaluate(const Study& study, const Progress& progress);
  // Calls `work` with the Inputs that evaluate() would use for this study.
  void lend(const Study& study, const Progress& progress, const std::function<void(Inputs&)>& work);
  // A host's model, made only if it is not among the last few with this key. `bytes` is the size of its shapes' text.
  std::shared_ptr<const Model> hosted(std::string key, std::size_t bytes, const std::function<Model()>& make);
  KeptShapes& shapes() { return shapes_; }
  // Spent reading so far.
  [[nodiscard]] double seconds() const { return seconds_; }

 private:
  struct Entry;
  struct Hosted {
    std::string key;
    std::size_t bytes = 0;
    std::shared_ptr<const Model> model;
  };

  Entry& entry_for(const Study& study);
  void trim();

  std::list<Entry> entries_;  // the last used comes first
  std::list<Hosted> hosted_;  // likewise
  KeptShapes shapes_;
  double seconds_ = 0;
};

}  // namespace guldin
