// Charts stacked over one horizontal axis. Numbers are in the units that the titles name.
#pragma once

#include "report/figures/canvas.hpp"

namespace guldin {

struct ChartSeries {
  std::vector<Vec2> points;  // joined by lines; one that is not finite leaves a gap
  Pen pen{ink::kBlue, 1.1};
  std::string name{};  // for the legend
  bool shaded = false;
};

struct ChartMark {
  Vec2 at;
  std::string text;
};

// Its vertical axis always includes 0.
struct ChartPanel {
  std::string title;
  std::vector<ChartSeries> series;
  std::vector<ChartMark> marks{};
};

// A line through all panels, named above the first.
struct ChartStation {
  double at = 0;
  std::string name;
  Colour colour = ink::kGrey;
};

struct Chart {
  std::string axis_title;
  std::vector<ChartPanel> panels{};
  std::vector<ChartStation> stations{};
};

Figure chart_figure(const Chart& chart, std::string caption);

// Lines from each point to the next.
Loop open_chain(const std::vector<Vec2>& points);

// A line and its name for each entry, in a row that starts at `at`.
void draw_legend(Canvas& canvas, Vec2 at, const std::vector<std::pair<Pen, std::string>>& entries);

}  // namespace guldin
