#include "study/results/results.hpp"

#include <utility>

namespace guldin {

void Results::add(Topic topic, Value value) {
  (topic.name.empty() ? values[topic.kind] : values[topic.kind][topic.name]) = std::move(value);
  topics.push_back(std::move(topic));
}

void Results::set_timing(double read_seconds, double compute_seconds) {
  timing = {read_seconds, compute_seconds};
  values["timing"]["read"] = Quantity{read_seconds, kNumber};
  values["timing"]["compute"] = Quantity{compute_seconds, kNumber};
}

}  // namespace guldin
