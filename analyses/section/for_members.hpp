#pragma once

#include <memory>
#include <string>

#include "analyses/section/request.hpp"
#include "structure/study_section.hpp"

namespace guldin {

// What the members of a structure take from the section whose results are at `path`.
StudySection for_members(const std::shared_ptr<const SectionRequest>& request, const std::string& path);

}  // namespace guldin
