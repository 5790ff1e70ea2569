#include "study/inputs/input_store.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "platform/file_watch.hpp"
#include "study/evaluate/evaluate.hpp"
#include "study/inputs/inputs.hpp"

namespace guldin {
namespace {

constexpr std::size_t kMostEntries = 4;
constexpr std::int64_t kMostBytes = 64'000'000;  // of files; the last used entry stays, however large

using Sources = std::set<std::tuple<std::string, std::string, std::vector<std::string>, std::shared_ptr<const Model>>>;

Sources sources_of(const Study& study) {
  Sources sources;
  const auto add = [&sources](const Source& source) {
    if (!source.empty())
      sources.emplace(source.file, source.unit ? source.unit->symbol : "", source.layers, source.built);
  };
  add(study.model);
  for (const Task& task : study.tasks()) {
    for (const Source& source : task.sources) add(source);
  }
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
  // A study that names one more profile or drawing need not read its model again.
  const auto lesser = std::ranges::find_if(entries_, [&](Entry& entry) {
    return std::ranges::includes(sources, entry.sources) && !entry.watch.any_changed();
  });
  const bool adopts = lesser != entries_.end();
  if (adopts) entries_.splice(entries_.begin(), entries_, lesser);
  Entry& entry = entries_.emplace_front();
  entry.sources = std::move(sources);
  if (adopts) {
    entry.watch = lesser->watch;
    entry.inputs.adopt(lesser->inputs);
  }
  return entry;
}

void InputStore::trim() {
  std::int64_t bytes = 0;
  for (const Entry& entry : entries_) bytes += entry.watch.bytes();
  while (entries_.size() > 1 && (entries_.size() > kMostEntries || bytes > kMostBytes)) {
    bytes -= entries_.back().watch.bytes();
    entries_.pop_back();
  }
}

std::shared_ptr<const Model> InputStore::hosted(std::string key, std::size_t bytes,
                                                const std::function<Model()>& make) {
  const auto known = std::ranges::find(hosted_, key, &Hosted::key);
  if (known != hosted_.end()) {
    hosted_.splice(hosted_.begin(), hosted_, known);
    return known->model;
  }
  hosted_.push_front({std::move(key), bytes, std::make_shared<const Model>(make())});
  std::size_t total = 0;
  for (const Hosted& one : hosted_) total += one.bytes;
  while (hosted_.size() > 1 && (hosted_.size() > kMostEntries || std::cmp_greater(total, kMostBytes))) {
    total -= hosted_.back().bytes;
    entries_.remove_if([&](const Entry& entry) {
      return std::ranges::any_of(entry.sources,
                                 [&](const auto& one) { return std::get<3>(one) == hosted_.back().model; });
    });
    hosted_.pop_back();
  }
  return hosted_.front().model;
}

Results InputStore::evaluate(const Study& study, const Progress& progress) {
  if (sources_of(study).empty()) return guldin::evaluate(study, progress);
  Results results;
  lend(study, progress, [&](Inputs& inputs) { results = guldin::evaluate(study, inputs, progress); });
  return results;
}

void InputStore::lend(const Study& study, const Progress& progress, const std::function<void(Inputs&)>& work) {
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
    work(entry.inputs);
    finish();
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
