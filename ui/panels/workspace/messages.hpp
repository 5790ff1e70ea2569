// The engine's refusals and warnings as the panels show them: by the titles and labels of the forms, and not by the
// lines and paths of a text that the user may never see.
#pragma once

#include <QString>

#include "plugin/protocol/errors.hpp"
#include "plugin/protocol/results.hpp"

namespace guldin {

// `study_file` is the one that the request named. Any other file is named before the cause.
QString cause_text(const protocol::RefusalData& refusal, const std::string& study_file);
// For a place beside the item: "Type: ...".
QString field_and_cause(const protocol::RefusalData& refusal, const std::string& study_file);
// "Support A, Type: ..."
QString item_and_cause(const protocol::RefusalData& refusal, const std::string& study_file);
// "Cut arm: ..."
QString item_and_cause(const protocol::WarningDetail& warning);

}  // namespace guldin
