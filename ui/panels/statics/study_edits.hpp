// What the panel adds to a study unasked, so that a new item works with the least typing.
#pragma once

#include <QStringList>

#include "plugin/forms/forms.hpp"

namespace guldin {

class Workspace;

// Whether its points have two coordinates.
bool is_plane_study(const StudyText& study);
std::vector<std::string> names_in(const StudyText& study, const std::string& table);

// Empty if this part of the model is in no body.
std::string body_of_part(const Workspace& workspace, const StudyText& study, const QString& part);
// Makes a body of the whole model if there is none, or else of each of the parts that is in none.
void add_bodies(const Workspace& workspace, StudyText& study, const QStringList& parts);
// The name of the point at these typed coordinates, which is added unless it is there.
std::string point_at(StudyText& study, const QString& place);
// Lets members and ropes join the body of this part at the point.
void join_to_part(const Workspace& workspace, StudyText& study, const std::string& point, const QString& part);

// After an edit in a form: the mass panel and the bodies share their materials, and a new study of solids becomes
// elastic when it first has a support and a load.
void complete_edit(const Workspace& workspace, StudyText& study);
// The radius with which a patch of a face starts, as typed.
QString usual_patch_radius(const Workspace& workspace);

// Adds what plugin/forms/presets.hpp says, as far as it is complete, and gives the values with which the item's form
// starts. `safety_factors` are the paths of those in the last results.
FormValues add_presets(const Workspace& workspace, StudyText& study, const StudyItem& item,
                       const std::vector<std::string>& safety_factors);

}  // namespace guldin
