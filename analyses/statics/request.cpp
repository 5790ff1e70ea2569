#include "analyses/statics/request.hpp"

#include <algorithm>

#include "analyses/statics/keys.hpp"
#include "structure/read/structure_reader.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

using Kind = ElementRef::Kind;

FreeBodyRequest read_free_body(const Entry& entry, const StructureReader& reader) {
  const StudyTable table = entry.table(free_body_table());
  const auto indices = [&](std::string_view key, Kind kind) {
    std::vector<std::size_t> found;
    if (!table.has(key)) return found;
    for (const Entry& name : table[key].is_list() ? table[key].list() : table[key].one_or_more()) {
      const std::size_t index = reader.index(kind, name);
      if (std::ranges::find(found, index) == found.end()) found.push_back(index);
    }
    return found;
  };
  FreeBodyRequest free_body{entry.request(), indices("points", Kind::point), indices("bodies", Kind::body)};
  if (free_body.points.empty() && free_body.bodies.empty())
    entry.refuse("it needs 'points' or 'bodies'", "missing-key");
  return free_body;
}

}  // namespace

StaticsRequest read_statics_request(const StudyTable& top, const Study& study, const Place& place) {
  StaticsRequest request{std::make_shared<StructureRequest>(read_structure(top, study, place))};
  const StructureRequest& structure = *request.structure;
  StructureReader reader = StructureReader::after(study, structure);
  for (const Entry& entry : tables_of(top, "free_body")) request.free_bodies.push_back(read_free_body(entry, reader));
  if (const auto resultant = top.find("resultant")) {
    const StudyTable table = resultant->table(resultant_table());
    if (structure.loads.empty() && structure.bodies.empty() && structure.members.empty())
      resultant->refuse("there are no loads");
    if (const auto about = table.find("about")) request.about = reader.position(*about).at;
    if (const auto axis = table.find("axis")) request.axis = axis->direction();
    request.shows_resultant = true;
  }
  return request;
}

}  // namespace guldin
