// Where one topic is laid out.
#pragma once

#include <string_view>

#include "report/document.hpp"
#include "report/numbers.hpp"

namespace guldin {

struct Layout {
  const Topic& topic;
  const Value& value;  // the topic's
  double model_size;   // the diagonal of the model's box
  const NumberStyle& style;
  Document& document;
  const Results& results;
  const DocumentOptions& options;

  template <class Result>
  [[nodiscard]] const Result& result() const {
    return results.structs.at<Result>(topic.path());
  }
  void add(Block block) const { document.blocks.push_back(std::move(block)); }
  // "Section arm: face 3"
  void heading(std::string_view title) const;
};

// With its columns, and no rows yet.
Table quantity_table(std::string_view title);

}  // namespace guldin
