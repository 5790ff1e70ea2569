#include "plugin/marks_json.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "drivers/command.hpp"
#include "drivers/list.hpp"
#include "report/presenter.hpp"

namespace guldin {
namespace {

Json json_of(const Vec3& v) { return Json::array_t{v.x, v.y, v.z}; }

template <class Item>
Json json_of(const std::vector<Item>& items) {
  Json::array_t list;
  list.reserve(items.size());
  for (const Item& item : items) list.push_back(json_of(item));
  return list;
}

Json mark_json(const Mark& mark) {
  constexpr std::array kTypes{"point", "axis", "shape"};
  Json json{{"type", kTypes.at(static_cast<std::size_t>(mark.kind))}, {"role", mark.role},   {"path", mark.path},
            {"colour", fmt::format("#{:06x}", mark.colour)},          {"label", mark.label}, {"at", json_of(mark.at)}};
  if (mark.kind == Mark::Kind::axis) {
    json["direction"] = json_of(mark.direction);
    json["length"] = mark.length;
  } else if (mark.kind == Mark::Kind::shape) {
    // An ordered object copies its members as it grows, so all of them are there before the long ones are filled.
    for (const char* key : {"lines", "triangles"}) json[key] = nullptr;
    if (!mark.moves.empty()) json["moves"] = json_of(mark.moves);
    json["lines"] = json_of(mark.lines);
    json["triangles"] = json_of(mark.triangles);
  }
  return json;
}

}  // namespace

Json marks_json(const std::vector<Mark>& marks) {
  Json list = Json::array();
  for (const Mark& mark : marks) list.push_back(mark_json(mark));
  return list;
}

std::vector<Mark> draft_marks(Command command, const MarkOptions& options, InputStore& store,
                              const Progress& progress) try {
  command.draft = true;
  const Results draft = prepare(command, &store)(command.file, progress);
  try {
    return to_marks(presentation(), draft, options);
  } catch (const Refusal&) {
    return to_marks(presentation(), draft);  // the combination may be what is at fault
  }
} catch (const Refusal&) {
  return {};
}

}  // namespace guldin
