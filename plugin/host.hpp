// All that the panels ask of the program that shows the model. docs/how-to/embedding.md explains it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/mark.hpp"
#include "plugin/contours.hpp"

namespace guldin {

// A file that the engine reads for itself, or a shape that the host holds; or neither.
struct HostModel {
  std::string file;  // the absolute path of a model or a drawing, or the name of a catalogue profile
  std::string brep;  // Open CASCADE's BREP text, in mm

  [[nodiscard]] bool empty() const { return file.empty() && brep.empty(); }
};

// Something that the user has selected.
struct Picked {
  enum class Kind { face, edge, vertex, part, mark };

  Kind kind = Kind::face;
  int number = 0;      // of a face, edge or vertex: from 1, in TopExp::MapShapes order. 0 on a mesh or a drawing.
  Vec3 at{};           // where it was clicked, in mm
  std::string name{};  // of a part or sub-assembly, as `guldin info` lists it; of a mark, its path
};

// A coordinate system that results can be relative to, such as a part's own.
struct HostFrame {
  std::string name;
  Frame frame;  // in the model, and in mm
};

// What a click may select. Marks with a path count only if `marks` is set.
struct PickFilter {
  bool faces = true;
  bool edges = false;
  bool vertices = false;
  bool parts = false;  // a click on a face selects its part
  bool marks = false;
  bool contours = false;  // while they are shown, a plain click goes to them and not to the model
};

// What a host tells the panels. All calls, in both directions, are made on the GUI thread.
class HostListener {
 public:
  virtual ~HostListener() = default;
  // Another model is shown, or the same one has changed.
  virtual void model_changed() = 0;
  // By the user, and not through Host::clear_selection(). The newest comes last.
  virtual void selection_changed(const std::vector<Picked>& selection) = 0;
  virtual void plane_dragged(const Plane& plane) = 0;
  // While the host reads a model, results are out of date and nothing is solved.
  virtual void model_loading(bool /*loading*/) {}
  // Of Host::hidden_parts().
  virtual void visibility_changed() {}
  // `at` is where that point lies without load.
  virtual void contours_clicked(const Vec3& /*at*/) {}
};

class Host {
 public:
  virtual ~Host() = default;

  [[nodiscard]] virtual HostModel model() const = 0;
  // Replaces what the layer showed before.
  virtual void show_marks(const std::string& layer, const std::vector<Mark>& marks) = 0;
  // The selection is kept as far as the filter allows.
  virtual void set_pick_filter(const PickFilter& filter) = 0;
  virtual void clear_selection() = 0;

  // A study that was opened names this model, or none if `file` is empty. A host that shows it then calls
  // model_changed(); with any other, the study works on the host's own model.
  virtual void open_model(const std::string& /*file*/) {}
  // The study takes the numbers of the model's file in this unit, or in the file's own if it is empty. A host that
  // shows a file shows it again at that size, and calls model_changed().
  virtual void set_model_unit(const std::string& /*unit*/) {}
  // The parts that the user has hidden, which the panels can leave out. Each is named as in a pick.
  [[nodiscard]] virtual std::vector<std::string> hidden_parts() const { return {}; }
  // They are asked for after model_changed().
  [[nodiscard]] virtual std::vector<HostFrame> frames() const { return {}; }
  // Shows a cutting plane that the user can drag, or none. The panel has a slider for it too.
  virtual void show_plane(const std::optional<Plane>& /*plane*/) {}
  // A host that can draw a contour plot in place of the model says so, and the panels then offer one.
  [[nodiscard]] virtual bool can_show_contours() const { return false; }
  virtual void show_contours(const ContourPlot& /*plot*/) {}
};

}  // namespace guldin
