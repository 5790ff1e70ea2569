#include "geometry/read/step/syntax.hpp"

#include "core/limits.hpp"

namespace guldin::step {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'A' && c <= 'Z') || c == '_'; }

// Each method takes what it is named for from the front of the text, and says whether that was there.
// NOLINTBEGIN(misc-no-recursion): the limit of nesting bounds it.
class Recogniser {
 public:
  explicit Recogniser(std::string_view text) : at_(text.data()), end_(text.data() + text.size()) {}

  bool entity(std::vector<std::string_view>& types) {
    const bool complex = take('(');
    do {
      const char* const begin = at_;
      take('!');  // marks a type of the exporter's own
      if (!name()) return false;
      types.emplace_back(begin, at_);
      if (!list(complex ? 2 : 1)) return false;
    } while (complex && !take(')'));
    return at_ == end_;
  }

 private:
  [[nodiscard]] char next() const { return at_ == end_ ? ';' : *at_; }

  bool take(char c) {
    if (next() != c) return false;
    ++at_;
    return true;
  }

  bool digits() {
    const char* const begin = at_;
    while (is_digit(next())) ++at_;
    return at_ != begin;
  }

  bool name() {
    if (!is_letter(next())) return false;
    while (is_letter(next()) || is_digit(next())) ++at_;
    return true;
  }

  // Of a string or a binary, after its opening quote.
  bool rest_of_quoted(char quote) {
    do {
      while (at_ != end_ && *at_ != quote) ++at_;
      if (!take(quote)) return false;
    } while (take(quote));
    return true;
  }

  // The standard wants a digit before the point, which some exporters leave out.
  bool number() {
    if (!take('-')) take('+');
    const bool whole = digits();
    const bool fraction = take('.') && digits();
    if (!whole && !fraction) return false;
    if (!take('E')) return true;
    if (!take('-')) take('+');
    return digits();
  }

  bool list(std::size_t depth) {
    if (depth > limits::kStepListNesting.most || !take('(')) return false;
    do {
      if (!value(depth)) return false;
    } while (take(','));
    return take(')');
  }

  // An empty parameter counts as an omitted one.
  bool value(std::size_t depth) {
    if (take('#')) return digits();
    if (take('\'')) return rest_of_quoted('\'');
    if (take('"')) return rest_of_quoted('"');
    if (next() == ',' || next() == ')' || take('$') || take('*')) return true;
    if (name() || next() == '(') return list(depth + 1);
    if (next() == '.' && end_ - at_ > 1 && is_letter(at_[1])) return take('.') && name() && take('.');
    return number();
  }

  const char* at_;
  const char* end_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

bool is_entity(std::string_view text, std::vector<std::string_view>& types) { return Recogniser(text).entity(types); }

}  // namespace guldin::step
