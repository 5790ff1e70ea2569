#include "study/results/result_spec.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

namespace guldin {

const ResultSpec* find_spec(std::span<const ResultSpec> specs, std::string_view name) {
  const auto found = std::ranges::find(specs, name, &ResultSpec::name);
  return found == specs.end() ? nullptr : &*found;
}

const ResultSpec& spec_named(std::span<const ResultSpec> specs, std::string_view name) {
  const ResultSpec* spec = find_spec(specs, name);
  if (spec == nullptr) throw std::logic_error("the result " + std::string(name) + " is not declared");
  return *spec;
}

ResultSpec described(std::string_view name, std::string_view meaning, std::vector<ResultSpec> fields) {
  return {.name = name, .symbol = {}, .dimension = kNumber, .meaning = meaning, .fields = std::move(fields)};
}

ResultSpec named_results(std::string_view kind, std::string_view meaning, std::vector<ResultSpec> fields,
                         std::string_view sheet) {
  ResultSpec spec = described(kind, meaning, std::move(fields));
  spec.is_named = true;
  spec.sheet = sheet;
  return spec;
}

ResultSpec repeating(ResultSpec spec) {
  spec.repeats_fields = true;
  return spec;
}

ResultSpec product_spec(ResultSpec spec) {
  spec.is_product = true;
  return with_sign(std::move(spec));
}

ResultSpec with_total(ResultSpec spec) {
  spec.has_total = true;
  return spec;
}

ResultSpec with_sign(ResultSpec spec) {
  spec.may_vanish = true;
  return spec;
}

}  // namespace guldin
