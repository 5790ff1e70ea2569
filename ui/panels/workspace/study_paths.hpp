#pragma once

#include <QString>

#include "study/toml/study_text.hpp"

namespace guldin {

// The study as it must read in the folder `to`, so that it names the same files as it does in `from`.
StudyText moved_study(const StudyText& study, const QString& from, const QString& to);

}  // namespace guldin
