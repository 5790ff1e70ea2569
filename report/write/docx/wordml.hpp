// The elements of WordprocessingML (ECMA-376, part 1) that reports use. Lengths are given in points.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "core/vector.hpp"

namespace guldin::wordml {

inline constexpr std::string_view kDeclaration = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";

// Twentieths of a point, the unit of most lengths.
long twips(double points);

// A whole XML file, whose root `w:NAME` declares the namespaces.
std::string part(std::string_view name, std::string_view content);

// Only here does a user's text enter a paragraph. `properties` are elements, in the order of the schema.
std::string run(std::string_view text, std::string_view properties = {});
std::string paragraph(std::string_view style, std::string_view runs, std::string_view properties = {});

// A field shows what stands between its start and its end, until the word processor updates it.
std::string field_start(std::string_view instruction);
std::string field_end();
std::string field(std::string_view instruction, std::string_view shown);

std::string bookmark(std::size_t id, std::string_view name, std::string_view content);

// A run with a picture in the line. `id` is unique in the document, and `relationship` names the picture's file.
std::string picture(std::size_t id, std::string_view relationship, Vec2 size, std::string_view description);

}  // namespace guldin::wordml
