// What the page formats share: users' text made safe, and how a table is shown.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "report/document.hpp"

namespace guldin {

// Valid UTF-8 with a space for each control character. Names come from files, and those would break lines, steer a
// terminal, or be illegal in XML.
std::string without_controls(std::string_view text);
// For people to read: also with each right-to-left name isolated.
std::string printable(std::string_view text);

// Printable, and fit for the content or an attribute of XML and HTML.
std::string xml_text(std::string_view text);
// The same for a program to read, so with no name isolated.
std::string xml_data(std::string_view text);

// "#1a1a1a"
std::string hex_colour(Colour colour);

// "Figure 3. " and its caption.
std::string numbered_caption(const Figure& figure, int number);

// The columns that are not empty.
std::vector<std::size_t> shown_columns(const Table& table);
bool shows_titles(const Table& table);

// The colour of a cell that must catch the eye: the outcome of a check, or the code of a warning.
std::optional<Colour> signal_colour(const Row& row, std::size_t column);

}  // namespace guldin
