// The marks of a study that is refused, so that it shows while it is being built.
#pragma once

#include <utility>

#include "core/diagnostics.hpp"
#include "plugin/methods/service.hpp"
#include "report/presenter.hpp"

namespace guldin {

struct Command;

// The refusal of a study, with what can be drawn of it all the same.
class MarkedRefusal : public Refusal {
 public:
  MarkedRefusal(const Refusal& refusal, std::vector<Mark> marks) : Refusal(refusal), marks_(std::move(marks)) {}
  [[nodiscard]] const std::vector<Mark>& marks() const { return marks_; }

 private:
  std::vector<Mark> marks_;
};

// Of a `run` that was refused. There are none if nothing of its study can be read.
std::vector<Mark> draft_marks(Command command, const MarkOptions& options, InputStore& store, const Progress& progress);

}  // namespace guldin
