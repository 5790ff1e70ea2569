// How the engine refuses input and how it warns.
#pragma once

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
};

// Input that has no answer (exit status 2). The cause says what is wrong, where, and what to do instead;
// what() is "file:line: cause".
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

// Its code is declared in study/warning_codes.cpp, with the results that it voids.
struct Warning {
  std::string code;
  std::string message;
  std::string path{};  // of the results that it is about, such as "member.AB"; empty if it is about all

  friend bool operator==(const Warning&, const Warning&) = default;
};

class Warnings {
 public:
  // A warning that is there already is not repeated.
  void add(std::string code, std::string message, std::string path = {});
  void add(const Warnings& others);
  [[nodiscard]] bool has(std::string_view code) const;
  [[nodiscard]] const std::vector<Warning>& list() const { return list_; }

 private:
  std::vector<Warning> list_;
};

// A point for a message: "(12, 40.5) mm".
std::string point_text(Vec2 point, std::string_view unit = "mm");
std::string point_text(const Vec3& point);

}  // namespace guldin
