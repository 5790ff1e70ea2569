#include "study/input_store.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "core/file_watch.hpp"
#include "study/evaluate.hpp"
#include "study/inputs.hpp"

namespace guldin {
namespace {

constexpr std::size_t kMostEntries = 4;
constexpr std::int64_t kMostBytes = 64'000'000;  // of files; the last used entry stays, however large

using Sources = std::set<std::tuple<std::string, std::string, std::vector<std::string>>>;

Sources sources_of(const Study& study) {
  Sources sources;
  const auto add = [&sources](const Source& source) {
    if (!source.empty()) sources.emplace(source.file, source.unit ? source.unit->symbol : "", source.layers);
  };
  add(study.model);
  for (const SectionRequest& section : study.sections) {
    add(section.source);
    for (const SectionPart& piece : section.pieces) add(piece.source);
  }
  for (const CurveRequest& curve : study.curves) add(curve.source);
  return sources;
}

}  // namespace

struct InputStore::Entry {
  Sources sources;
  FileWatch watch;
  const Progress* progress = nullptr;  // of the evaluation under way
  Inputs inputs{[this](std::string_view step, double share) {
    if (progress != nullptr) report(*progress, step, share);
  }};
};

InputStore::InputStore() = default;
InputStore::~InputStore() = default;

InputStore::Entry& InputStore::entry_for(const Study& study) {
  Sources sources = sources_of(study);
  const auto known = std::ranges::find(entries_, sources, &Entry::sources);
  if (known != entries_.end()) {
    entries_.splice(entries_.begin(), entries_, known);
    if (!known->watch.any_changed()) return *known;
    entries_.pop_front();
  }
  entries_.emplace_front().sources = std::move(sources);
  return entries_.front();
}

void InputStore::trim() {
  std::int64_t bytes = 0;
  for (const Entry& entry : entries_) bytes += entry.watch.bytes();
  while (entries_.size() > 1 && (entries_.size() > kMostEntries || bytes > kMostBytes)) {
    bytes -= entries_.back().watch.bytes();
    entries_.pop_back();
  }
}

Results InputStore::evaluate(const Study& study, const Progress& progress) {
  if (study.model.built || sources_of(study).empty()) return guldin::evaluate(study, progress);
  Entry& entry = entry_for(study);
  entry.progress = &progress;
  const double read_before = entry.inputs.seconds();
  const auto finish = [&] {
    entry.progress = nullptr;
    seconds_ += entry.inputs.seconds() - read_before;
    trim();
  };
  try {
    const FileWatch::Recording recording(entry.watch);
    Results results = guldin::evaluate(study, entry.inputs, progress);
    finish();
    return results;
  } catch (const Refusal&) {
    finish();
    throw;
  } catch (const Cancelled&) {
    finish();
    throw;
  } catch (...) {
    entries_.pop_front();  // a fault may have left something half made
    throw;
  }
}

}  // namespace guldin
