#include "study/inputs/inputs.hpp"

#include <filesystem>

#include "catalogue/profiles/catalogue.hpp"
#include "geometry/read/read_model.hpp"
#include "platform/file_watch.hpp"
#include "platform/files.hpp"
#include "study/parts/measure.hpp"

namespace guldin {
namespace {

// The same file in another unit, or with other layers, is another input.
std::string key_of(const Source& source) {
  std::string key = source.file + '\n' + (source.unit ? source.unit->symbol : "");
  for (const std::string& layer : source.layers) key += '\n' + layer;
  return key;
}

}  // namespace

SourceKind kind_of(const Source& source) {
  if (source.built || is_model_file(source.file)) return SourceKind::model;
  if (is_drawing_file(source.file)) return SourceKind::drawing;
  std::error_code ignored;
  const bool is_profile = !std::filesystem::is_regular_file(source.file, ignored) && looks_like_profile(source.file);
  return is_profile ? SourceKind::profile : SourceKind::model;
}

const Model& Inputs::model(const Source& source) {
  if (source.empty())
    throw Refusal("no-model", "it needs a model; name one above the first table: model = \"part.step\"");
  const std::string key = key_of(source);
  if (const auto known = models_.find(key); known != models_.end()) return *known->second;
  if (ending_of(source.file) == "toml")
    throw Refusal("wrong-kind", "this is a study; give it to guldin run", {source.file});
  if (const SourceKind kind = kind_of(source); kind != SourceKind::model) {
    throw Refusal("wrong-kind",
                  std::string(kind == SourceKind::drawing ? "a drawing" : "a catalogue profile") +
                      " has no solids or faces, and this needs a STEP, IGES, BREP or STL model; guldin section "
                      "gives its area and second moments",
                  {source.file});
  }
  if (!source.layers.empty()) {
    throw Refusal("wrong-kind", "layers are chosen in drawings; in a model, choose a part or a face", {source.file});
  }
  std::shared_ptr<const Model> model = source.built;
  if (!model) {
    const Stopwatch stopwatch;
    ReadOptions options;
    if (source.unit) options.unit = LengthUnit{source.unit->symbol, source.unit->size};
    report(progress_, "reading");
    FileWatch watch;
    const FileWatch::Recording recording(watch);
    model = std::make_shared<const Model>(read_model(source.file, options, progress_));
    files_.push_back(source.file);
    for (const std::string& path : watch.paths()) files_.push_back(path);
    seconds_ += stopwatch.seconds();
  }
  warnings_.emplace_back(source.file, model->warnings);
  return *(models_[key] = std::move(model));
}

const Drawing& Inputs::drawing(const Source& source) {
  const std::string key = key_of(source);
  if (const auto known = drawings_.find(key); known != drawings_.end()) return known->second;
  if (kind_of(source) != SourceKind::drawing) {
    throw Refusal("wrong-kind", "this needs a DXF drawing or a list of points", {source.file});
  }
  const Stopwatch stopwatch;
  report(progress_, "reading");
  Drawing drawing = read_drawing(source.file, {source.unit, source.layers}, progress_);
  seconds_ += stopwatch.seconds();
  files_.push_back(source.file);
  warnings_.emplace_back(source.file, drawing.warnings);
  return drawings_[key] = std::move(drawing);
}

void Inputs::adopt(const Inputs& others) {
  Progress own = std::move(progress_);
  *this = others;
  progress_ = std::move(own);
}

Box3 Inputs::box(const Model& model) {
  return *kept<Box3>(model, "box", [&] { return measure_box(model); });
}

Warnings Inputs::warnings(const Source& main, const Warnings& later) const {
  Warnings all;
  for (const auto& [file, warnings] : warnings_) {
    for (const Warning& warning : warnings.list()) {
      const bool plain = file == main.file || warning.message.starts_with(file);
      all.add(*warning.kind, plain ? warning.message : file + ": " + warning.message, "model");
    }
  }
  all.add(later);
  return all;
}

}  // namespace guldin
