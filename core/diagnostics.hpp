// How the engine refuses input and how it warns.
#pragma once

#include <array>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

// Where in the user's input a fault lies. Line 0 is no line in particular.
struct Place {
  std::string file;
  int line = 0;
  // In a study, for [support.A] and its `type`. Each is empty where it does not apply, and a key may lie deeper:
  // "parts[2].width".
  std::string table{};
  std::string name{};
  std::string key{};

  // "support.A.type"
  [[nodiscard]] std::string path() const;
};

// Input that has no answer (exit status 2). The cause says what is wrong and what to do instead;
// what() is "file:line: path: cause".
class Refusal : public std::runtime_error {
 public:
  Refusal(std::string code, std::string cause, Place place = {});

  [[nodiscard]] const std::string& code() const { return code_; }
  [[nodiscard]] const std::string& cause() const { return cause_; }
  [[nodiscard]] const Place& place() const { return place_; }
  // The same refusal at `place`, unless it names a file already.
  [[nodiscard]] Refusal located(const Place& place) const;

 private:
  std::string code_;
  std::string cause_;
  Place place_;
};

enum class WarningEffect {
  none,              // the figures are true
  makes_null,        // it is the reason why some results are null; the others are true
  voids,             // the figures are shown, but no check passes on them
  fails_all_checks,  // whatever they read
};

// Declared once: in core/warnings.hpp, or in the warnings.hpp of the folder that gives it.
struct WarningKind {
  std::string_view code;
  WarningEffect effect = WarningEffect::none;
  std::string_view meaning;
  std::array<std::string_view, 8> results{};  // the names of those that it affects; none stands for all
};

struct Warning {
  const WarningKind* kind = nullptr;
  std::string message;
  std::string path{};  // of the results that it is about, such as "member.AB"; empty if it is about all
  std::vector<std::string_view> results{};  // the names of those that it affects, if they are fewer than its kind's

  // The same, in other words and about other results.
  [[nodiscard]] Warning restated(std::string its_message, std::string its_path) const {
    return {kind, std::move(its_message), std::move(its_path), results};
  }
  [[nodiscard]] std::string code() const { return std::string(kind->code); }
  friend bool operator==(const Warning&, const Warning&) = default;
};

class Warnings {
 public:
  // A warning that is there already is not repeated.
  void add(const WarningKind& kind, std::string message, std::string path = {});
  void add(Warning warning);
  void add(const Warnings& others);
  // Removes all but the first `count`, and returns them.
  std::vector<Warning> take_after(std::size_t count);
  [[nodiscard]] bool has(std::string_view code) const;
  [[nodiscard]] const std::vector<Warning>& list() const { return list_; }

 private:
  std::vector<Warning> list_;
};

// A point for a message: "(12, 40.5) mm".
std::string point_text(Vec2 point, std::string_view unit = "mm");
std::string point_text(const Vec3& point);

}  // namespace guldin
