// [find.NAME]: the value of a parameter at which an equation over the results holds.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "drivers/search.hpp"
#include "study/inputs/inputs.hpp"
#include "study/results/results.hpp"

namespace guldin {

struct FindRequest : SearchRequest {
  std::string so_that;
  std::vector<std::string> reads;  // the paths of the results in it
};

struct FindResult {
  std::string so_that;
  Quantity value;
};

std::vector<FindRequest> read_finds(const StudyTable& top);

// Whether its equation needs finite elements, or many cuts.
bool reads_slow_results(const FindRequest& find);

// A search's trials may leave out what is slow and has no part in its equation.
enum class Extent { equations, all };

// The study's results with one parameter at a value.
using Trial = std::function<Results(double, Extent)>;

// The results at the solution nearest the stated value. Refuses if there is none.
Results solve_find(const FindRequest& find, const Trial& trial);

// Every result is at the values that were found, and so is no surer than the equations that gave them.
void fail_checks_after_doubtful_search(std::span<const FindRequest> finds, const Study& study, Inputs& inputs,
                                       Results& results);

}  // namespace guldin
