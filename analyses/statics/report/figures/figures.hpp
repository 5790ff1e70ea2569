// Puts the figures of statics into a document, each before the table that it illustrates.
#pragma once

#include "report/numbers.hpp"

namespace guldin {

// Once all tables are laid out.
void add_statics_figures(const Results& results, const NumberStyle& style, Document& document);

// The structure with its supports and its loads, and nothing that was solved for.
void add_model_figure(const Results& results, const NumberStyle& style, Document& document);

}  // namespace guldin
