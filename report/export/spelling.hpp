// Names and numbers as other programs accept them.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "study/results/results.hpp"

namespace guldin {

// The shortest digits that read back as the same number, and never a negative zero.
std::string exact_text(double number);

// The file as it was given, or the name of a host's model or of a catalogue's profile.
std::string input_path(const Results& results);

// The input's name, without folder or ending.
std::string input_name(const Results& results);

// The topic's name, or else the input's. Among several inputs, both.
std::string export_name(const Results& results, const std::string& topic_name, bool several_inputs);

// Hands out names of ASCII letters, digits and underscores that start with a letter, and differ in more than case.
class Identifiers {
 public:
  // `fallback` stands in where nothing of the name is left, and goes before a leading digit.
  std::string take(std::string_view name, std::string_view fallback);

 private:
  std::set<std::string> taken_;  // in lower case
};

}  // namespace guldin
