// What the panel adds to a study by itself, so that a new item works with the least typing.
#pragma once

#include <QJsonObject>
#include <QStringList>

#include "plugin/forms.hpp"

namespace guldin {

class Workspace;

// Its points have two coordinates.
bool is_plane_study(const StudyText& study);
std::vector<std::string> names_in(const StudyText& study, const std::string& table);

// Empty if this part of the model is in no body.
std::string body_holding(const Workspace& workspace, const StudyText& study, const QString& part);
// Makes a body of the whole model if there is none, or else of each of the parts that is in none.
void add_bodies(const Workspace& workspace, StudyText& study, const QStringList& parts);
// The name of the point at these typed coordinates, which is added unless it is there.
std::string name_place(StudyText& study, const QString& place);
// Lets members and ropes join the body of this part at the point.
void join_to_part(const Workspace& workspace, StudyText& study, const std::string& point, const QString& part);

// Adds a cut along the model's longest side, or a check of a safety factor; `results` are the last that came.
// Any other item, and one for which nothing suggests itself, is not added.
void add_preset(const Workspace& workspace, StudyText& study, const StudyItem& item, const QJsonObject& results);

// With which a new form starts.
FormValues preset_values(const Workspace& workspace, const TableSpec& form, const std::string& name);

// Of the numbers that a check can use.
QStringList result_paths(const QJsonObject& results);

}  // namespace guldin
