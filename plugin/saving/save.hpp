// Reports as files, in the format that the file's ending names.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "report/format.hpp"
#include "study/results/results.hpp"

namespace guldin {

// Refuses any name but "a4" and "letter", in either case.
Paper paper_named(std::string_view name);

// Both refuse any other value: 3 to 15, and "positive" or "negative".
int significant_digits(double typed);
bool has_negative_products(std::string_view sign);

// The reports that a command or a host asks for.
struct Reports {
  std::vector<std::string> files;
  Paper paper = Paper::a4;
  bool per_part = false;      // in the formats of inertia, a body for each part
  DocumentOptions numbers{};  // the digits and the sign of products, in the formats that round
  bool force = false;         // they may replace an input, or a drawing, table or model that Guldin did not write
  TitleBlock title_block{};
};

// ".pdf .html …"
std::string report_endings();

// To be called before the work. Refuses an unknown ending, a format that cannot hold what the command
// gives, and a place that cannot be written. Without `force` it also refuses any of the inputs, and a drawing, table or
// model that Guldin did not write.
void check_reports(const Reports& reports, std::span<const std::string> inputs, std::string_view command);

// Where the files that a study reads are unknown, this refuses any .dxf or .txt that exists. The message names `study`.
void spare_possible_inputs(const Reports& reports, std::string_view study);

// Whether the formats need no more of Results than its units, values, topics, files, warnings and verdict.
bool holds_values_alone(const Reports& reports);

// Takes the place of a refused input's results, so that a report of many inputs still lists it.
Results results_of_refusal(const std::string& file, const Refusal& refusal);

// Each file holds all the results. If a format refuses them, or a file is one that they were read from, none is
// written. If writing fails, an older file stays whole.
void save_reports(const Reports& reports, std::span<const Results> results, const DrawingListener& drawing = {});

}  // namespace guldin
