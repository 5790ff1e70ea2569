// Single fields of the measuring panels, and what is typed into them as TOML.
#pragma once

#include <QString>
#include <string>
#include <vector>

#include "core/units.hpp"
#include "core/vector.hpp"

class QComboBox;
class QLayout;
class QLineEdit;
class QWidget;

namespace guldin {

class Workspace;
struct TomlNode;

// A null widget is a gap that stretches.
QLayout* row_of(std::initializer_list<QWidget*> widgets);
// The labels of the rows above the results have one width.
QWidget* row_label(const QString& text);
QLineEdit* new_field(const QString& object_name, const QString& tip);
// Offers the workspace's materials, and takes any other text too.
QComboBox* new_material_box(Workspace& workspace, const QString& placeholder);

// These refuse what the field cannot take, naming it by its label. An empty quantity is 0.
std::string typed_quantity(const std::string& label, const QString& typed, const Dimension& dimension);
std::string typed_vector(const std::string& label, const QString& typed, const Dimension& dimension);
// A number, a text or a list as one would type it; empty for none.
QString as_typed(const TomlNode* value);

std::string toml_list(const std::vector<std::string>& items);
std::string toml_names(const std::vector<std::string>& names);
std::string toml_direction(const Vec3& direction);
std::string toml_point(const Workspace& workspace, const Vec3& point);

}  // namespace guldin
