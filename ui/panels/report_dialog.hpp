#pragma once

#include <QString>
#include <functional>

#include "plugin/protocol/requests.hpp"

class QWidget;

namespace guldin {

// Opens a file dialog with the formats that the request's study has results for. `save` gets the request with its
// output. `suggested_file` has no ending.
void ask_for_report(QWidget* parent, const QString& suggested_file, const protocol::RunRequest& request,
                    std::function<void(const protocol::RunRequest&)> save);

}  // namespace guldin
