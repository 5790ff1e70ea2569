// Marks as hosts receive them. docs/reference/serve.md describes the form.
#pragma once

#include <utility>

#include "core/diagnostics.hpp"
#include "plugin/service.hpp"
#include "report/presenter.hpp"

namespace guldin {

struct Command;

Json marks_json(const std::vector<Mark>& marks);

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
