#include "core/diagnostics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace guldin {
namespace {

std::string message_at(const Place& place, const std::string& cause) {
  if (place.file.empty()) return cause;
  if (place.line == 0) return fmt::format("{}: {}", place.file, cause);
  return fmt::format("{}:{}: {}", place.file, place.line, cause);
}

// Rounded to a nanometre, so that round-off reads as 0.
std::string coordinate_text(double value) { return fmt::format("{:.8g}", std::round(value * 1e6) / 1e6 + 0.0); }

}  // namespace

Refusal::Refusal(std::string code, std::string cause, Place place)
    : std::runtime_error(message_at(place, cause)),
      code_(std::move(code)),
      cause_(std::move(cause)),
      place_(std::move(place)) {}

Refusal Refusal::located(const Place& place) const { return {code_, cause_, place_.file.empty() ? place : place_}; }

void Warnings::add(std::string code, std::string message, std::string path) {
  Warning warning{std::move(code), std::move(message), std::move(path)};
  if (std::find(list_.begin(), list_.end(), warning) == list_.end()) list_.push_back(std::move(warning));
}

void Warnings::add(const Warnings& others) {
  for (const Warning& warning : others.list_) add(warning.code, warning.message, warning.path);
}

bool Warnings::has(std::string_view code) const {
  return std::any_of(list_.begin(), list_.end(), [&](const Warning& warning) { return warning.code == code; });
}

std::string point_text(Vec2 point, std::string_view unit) {
  return fmt::format("({}, {}) {}", coordinate_text(point.x), coordinate_text(point.y), unit);
}

std::string point_text(const Vec3& point) {
  return fmt::format("({}, {}, {}) mm", coordinate_text(point.x), coordinate_text(point.y), coordinate_text(point.z));
}

}  // namespace guldin
