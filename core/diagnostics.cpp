#include "core/diagnostics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace guldin {
namespace {

std::string message_at(const Place& place, const std::string& cause) {
  const std::string path = place.path();
  std::string message = path.empty() ? cause : path + ": " + cause;
  if (place.file.empty()) return message;
  if (place.line == 0) return fmt::format("{}: {}", place.file, message);
  return fmt::format("{}:{}: {}", place.file, place.line, message);
}

// Rounded to a nanometre, so that round-off reads as 0.
std::string coordinate_text(double value) { return fmt::format("{:.8g}", std::round(value * 1e6) / 1e6 + 0.0); }

}  // namespace

std::string Place::path() const {
  std::string path = table;
  for (const std::string& part : {name, key}) {
    path += path.empty() || part.empty() || part.starts_with('[') ? part : "." + part;
  }
  return path;
}

Refusal::Refusal(std::string code, std::string cause, Place place)
    : std::runtime_error(message_at(place, cause)),
      code_(std::move(code)),
      cause_(std::move(cause)),
      place_(std::move(place)) {}

Refusal Refusal::located(const Place& place) const { return {code_, cause_, place_.file.empty() ? place : place_}; }

void Warnings::add(const WarningKind& kind, std::string message, std::string path) {
  add(Warning{&kind, std::move(message), std::move(path)});
}

void Warnings::add(Warning warning) {
  if (std::find(list_.begin(), list_.end(), warning) == list_.end()) list_.push_back(std::move(warning));
}

void Warnings::add(const Warnings& others) {
  for (const Warning& warning : others.list_) add(warning);
}

std::vector<Warning> Warnings::take_after(std::size_t count) {
  std::vector<Warning> taken(list_.begin() + static_cast<std::ptrdiff_t>(count), list_.end());
  list_.resize(count);
  return taken;
}

bool Warnings::has(std::string_view code) const {
  return std::any_of(list_.begin(), list_.end(), [&](const Warning& warning) { return warning.kind->code == code; });
}

std::string point_text(Vec2 point, std::string_view unit) {
  return fmt::format("({}, {}) {}", coordinate_text(point.x), coordinate_text(point.y), unit);
}

std::string point_text(const Vec3& point) {
  return fmt::format("({}, {}, {}) mm", coordinate_text(point.x), coordinate_text(point.y), coordinate_text(point.z));
}

}  // namespace guldin
