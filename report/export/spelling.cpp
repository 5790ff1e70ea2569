#include "report/export/spelling.hpp"

#include <array>
#include <charconv>

#include "core/text.hpp"
#include "platform/files.hpp"

namespace guldin {
namespace {

constexpr std::size_t kLongestIdentifier = 100;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

}  // namespace

std::string exact_text(double number) {
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number + 0.0).ptr};
}

std::string input_path(const Results& results) {
  std::string path = results.files.empty() ? results.values.text("model.file") : results.files.front();
  if (path.empty() && !results.topics.empty()) path = results.topics.front().subject;
  return valid_utf8(path);
}

std::string input_name(const Results& results) {
  std::string name = input_path(results);
  if (results.files.empty()) return name;
  name.erase(0, name.rfind('/') + 1);
  const std::size_t dot = name.rfind('.');
  if (dot != std::string::npos && dot + 1 < name.size() && is_letter(name[dot + 1])) name.erase(dot);
  return name;
}

std::string export_name(const Results& results, const std::string& topic_name, bool several_inputs) {
  if (topic_name.empty()) return input_name(results);
  return several_inputs ? input_name(results) + " " + topic_name : topic_name;
}

std::string Identifiers::take(std::string_view name, std::string_view fallback) {
  std::string stem;
  for (const char c : name.substr(0, kLongestIdentifier)) {
    if (is_letter(c) || is_digit(c)) {
      stem += c;
    } else if (!stem.empty() && stem.back() != '_') {
      stem += '_';
    }
  }
  if (stem.empty() || is_digit(stem.front())) stem.insert(0, std::string(fallback) + '_');
  if (stem.back() == '_') stem.pop_back();
  std::string identifier = stem;
  for (int n = 2; !taken_.insert(lower_case(identifier)).second; ++n) identifier = stem + '_' + std::to_string(n);
  return identifier;
}

}  // namespace guldin
