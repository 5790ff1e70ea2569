// The pages of all topics, in a given order.
#pragma once

#include <span>

#include "report/presenter.hpp"

namespace guldin {

NumberStyle style_of(const Results& results, const DocumentOptions& options);

// Its file, format, unit and size.
Note model_note(const ModelSummary& model, const NumberStyle& style);

// The summaries, the model's note and these topics of the results, without the title.
Document pages_of(const Presentation& presentation, const Results& results, std::span<const Topic> topics,
                  const DocumentOptions& options);

}  // namespace guldin
