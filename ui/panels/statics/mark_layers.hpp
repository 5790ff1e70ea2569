// The study's marks in the host's view: the chosen item stands out, and a mechanism swings.
#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include "plugin/host.hpp"

namespace guldin {

class MarkLayers {
 public:
  explicit MarkLayers(Host& host);

  void set_marks(std::vector<Mark> marks);
  // Removes reactions, forces and labels, unless new marks arrive soon.
  void mark_stale();
  // An empty path is none.
  void emphasise(const std::string& path);
  // While a field is picked, clicks pass through all but points, members and bodies. They always pass through the
  // chosen item's symbol, so that more faces can be added to it.
  void set_picking(bool picking);
  // Over colours, reactions and weights are left out, but for those of the chosen item.
  void set_coloured(bool coloured);
  void set_shown(bool shown);
  void set_moving(bool moving);

 private:
  void drop_results();
  void draw();
  void draw_motion();

  Host& host_;
  std::vector<Mark> still_;
  std::vector<Mark> swinging_;
  std::string emphasised_;
  bool picking_ = false;
  bool coloured_ = false;
  bool shown_ = false;
  bool moving_ = false;
  QTimer frames_;
  QTimer staleness_;
  QElapsedTimer clock_;
};

}  // namespace guldin
