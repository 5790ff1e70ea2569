// The tables of a DOCX. Each fills the width of the text, whatever the page that it is pasted into.
#pragma once

#include <span>
#include <string>

#include "report/format.hpp"
#include "report/write/pdf_surface.hpp"

namespace guldin {

// Without its title; nothing if it has no text. Its columns are shared out as a PDF's are, by the widths of text on
// `ruler`, and line up with those of the tables `alike`. Refuses more columns than Word takes.
std::string docx_table(const Table& table, std::span<const Table* const> alike, double width, PdfSurface& ruler);

// `logo` is a run with a picture, or empty. Nothing if there is neither a field nor a logo.
std::string docx_title_block(const Report& report, const std::string& logo, double width);

}  // namespace guldin
