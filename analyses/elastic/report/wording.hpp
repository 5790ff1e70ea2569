// How the pages, figures and marks of elastic bodies put their numbers, and which loads they show.
#pragma once

#include <optional>
#include <string>

#include "analyses/elastic/result.hpp"
#include "report/numbers.hpp"

namespace guldin {

// Three digits, or four where the relative error is under a thousandth.
NumberStyle style_for_error(const NumberStyle& style, double error);
// "277 N/mm²"
std::string estimate_text(const NumberStyle& style, const Estimated& figure, const Dimension& dimension);
// In per cent, and rounded up, so that it never looks smaller than it is.
Cell error_cell(double error);
// To about a ten-thousandth of the model, without its unit.
std::string place_text(const NumberStyle& style, const Vec3& at, double model_size);
// Says which step of a grade was taken. Nothing for a material without steps.
std::optional<Note> yield_step_note(const NumberStyle& style, const Yield& yield);

// The solved combination with the least safety factor, or else with the greatest stress; without one, all loads.
const ElasticLoading& governing_loading(const ElasticResult& elastic);
// " under the combination storm"; nothing in a study without combinations.
std::string under_loading(const ElasticResult& elastic, const ElasticLoading& loading);

// Those with over a third of the peak stress, of which a warning tells as well.
std::span<const SingularResult> notable_singular_places(const ElasticLoading& loading);
// Whether the greatest stress is this place's hot-spot stress.
bool is_peak(const SingularResult& place, const ElasticLoading& loading);
bool peak_is_hot_spot(const ElasticLoading& loading);

// Whether a colour scale can run up to this extreme.
bool can_be_drawn(const Estimated& top);

}  // namespace guldin
