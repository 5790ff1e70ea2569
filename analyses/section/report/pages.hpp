#pragma once

#include <span>
#include <string>

#include "analyses/section/result.hpp"
#include "report/presenter.hpp"

namespace guldin {

enum class SectionFigures { shown, left_out };

// Under a heading of its own. The layout's value holds the section's fields.
void lay_out_section(const Layout& layout, const SectionResult& section, SectionFigures figures);

void add_section_figure(const Layout& layout, const SectionResult& section);
void add_mohr_figure(const Layout& layout, const SecondMoments& moments);
// The textbook's tables, by which a composite section can be checked by hand. Other sections get none.
void add_composite_tables(const Layout& layout, const SectionResult& section);

// The outline of each section that has a place, with its centroid, principal axes and shear centre.
void add_section_marks(const Results& results, const MarkOptions& options, std::vector<Mark>& marks);

// Each section's outline, on a layer of its own.
std::string to_dxf(std::span<const Results> results);

}  // namespace guldin
