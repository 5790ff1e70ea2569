// A command's options, checked against their declarations.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "study/schema/schema.hpp"
#include "study/study.hpp"

namespace guldin {

// Values as they would be typed, by the option's name, in which "_" may stand for "-".
using TypedOptions = std::map<std::string, std::vector<std::string>>;

class Options {
 public:
  // Refuses an unknown option, and one with the wrong number of values.
  Options(const CommandSpec& command, const TypedOptions& typed);

  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const;
  // Passes the option's values, joined by commas, to `use`, whose refusals then name the option.
  void read(const std::string& name, const std::function<void(const std::string&)>& use) const;
  // Refuses both together.
  void exclude(const std::string& first, const std::string& second) const;

 private:
  TypedOptions values_;
};

double typed_positive(std::string_view typed, const Dimension& dimension, const Units& units);
int whole_number(std::string_view typed);
// From --face or --edge.
std::vector<int> numbers_of(const Options& options, const std::string& kind);
// From --face or --near.
ShapeChoice face_choice(const Options& options, const Units& units);

}  // namespace guldin
