// Sets a data sheet: its picture over two columns of quantities, in type that lets them fit one page.
#pragma once

#include "report/write/pdf_typesetter.hpp"

namespace guldin {

// Long tables follow on further pages, if they find no room.
Strips data_sheet_strips(const Report& report, PdfSurface& surface, double page_height);

}  // namespace guldin
