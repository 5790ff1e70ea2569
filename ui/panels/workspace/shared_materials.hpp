// A study states materials twice: for its bodies, and in the table that the mass panel weighs. The user gives them
// once.
#pragma once

#include <string>
#include <vector>

#include "plugin/protocol/model.hpp"
#include "study/toml/study_text.hpp"

namespace guldin {

using PartTree = std::vector<protocol::TreeRow>;

// The study's first [mass.NAME] that weighs all of the model, or else a new one.
KeyPath mass_settings_path(const StudyText& study);
// If the study lacks that table, it gets one with the materials of its bodies.
StudyText with_mass_settings(StudyText study, const PartTree& tree);
// Where a part's material has changed since `before` in only one of the two places, the other follows. A new body takes
// those of the mass table, and all bodies take its items that are not drawn. Tolerances stay where they are. A table
// whose rows are a file, or do not name its parts exactly, is left alone.
void share_materials(const StudyText& before, StudyText& study, const PartTree& tree);

}  // namespace guldin
