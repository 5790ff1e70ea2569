// The files that requests need, each read when it is first wanted, and once.
#pragma once

#include <chrono>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "core/work.hpp"
#include "geometry/drawing/drawing.hpp"
#include "geometry/model/model.hpp"
#include "study/study.hpp"

namespace guldin {

enum class SourceKind { model, drawing, profile };

// A name is a profile's only if there is no such file.
SourceKind kind_of(const Source& source);

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - started_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point started_ = Clock::now();
};

class Inputs {
 public:
  explicit Inputs(Progress progress = {}) : progress_(std::move(progress)) {}

  // Each refuses a source of another kind, and says what can be done with it.
  const Model& model(const Source& source);
  const Drawing& drawing(const Source& source);

  // Takes over what others have read and made. Nothing must have been read here yet.
  void adopt(const Inputs& others);

  // The tight box round a model.
  Box3 box(const Model& model);

  // Something derived from a model, made once for each key. A key belongs to one type, and starts with its name.
  template <class Kept, class Make>
  std::shared_ptr<Kept> kept(const Model& model, const std::string& key, const Make& make) {
    if (kept_.size() > kMostKept) kept_.clear();
    std::shared_ptr<void>& found = kept_[{&model, key}];
    if (!found) found = std::make_shared<Kept>(make());
    return std::static_pointer_cast<Kept>(found);
  }

  // Spent reading so far.
  [[nodiscard]] double seconds() const { return seconds_; }
  // Those read so far, with the ones that they refer to. A name may come twice.
  [[nodiscard]] const std::vector<std::string>& files() const { return files_; }
  // What reading assumed or left out, and then `later`. Those about any file but `main` begin with its name.
  [[nodiscard]] Warnings warnings(const Source& main, const Warnings& later) const;

 private:
  static constexpr std::size_t kMostKept = 500;

  Progress progress_;
  std::map<std::string, std::shared_ptr<const Model>> models_;
  std::map<std::string, Drawing> drawings_;
  std::vector<std::pair<std::string, Warnings>> warnings_;                      // by file, in the order of reading
  std::map<std::pair<const Model*, std::string>, std::shared_ptr<void>> kept_;  // it must not outlive its model
  std::vector<std::string> files_;
  double seconds_ = 0;
};

}  // namespace guldin
