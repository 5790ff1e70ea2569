#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "structure/request.hpp"

namespace guldin {

class StudyTable;

// The indices are those of the structure.
struct FreeBodyRequest : Request {
  std::vector<std::size_t> points{};
  std::vector<std::size_t> bodies{};
};

struct StaticsRequest {
  std::shared_ptr<const StructureRequest> structure;
  std::vector<FreeBodyRequest> free_bodies{};
  Vec3 about{};                  // the point about which moments are taken
  std::optional<Vec3> axis{};    // through `about`, for a moment about it
  bool shows_resultant = false;  // the study has a [resultant]
};

// The structure, [resultant] and each [free_body]. `place` is that of the first of these tables.
StaticsRequest read_statics_request(const StudyTable& top, const Study& study, const Place& place);

}  // namespace guldin
