#include "report/figures/colour_scale.hpp"

#include <algorithm>

#include "report/figures/symbols.hpp"

namespace guldin {

constexpr int kCount = kViridis.size();

std::vector<std::string> colour_scale_ticks(double top, int digits) {
  std::vector<std::string> ticks;
  for (int i = 0; i <= kCount; ++i)
    ticks.push_back(rounded_text(top * i / kCount, i < kCount ? std::min(digits, 3) : digits));
  return ticks;
}

double draw_colour_scale(Canvas& canvas, Vec2 corner, const std::string& title, double top, int digits) {
  constexpr Vec2 kBand{12, 12};
  const std::vector<std::string> ticks = colour_scale_ticks(top, digits);
  canvas.text({title, corner, FigureText::Anchor::start, ink::kBlack, 8});
  const double foot = corner.y + 10 + kCount * kBand.y;
  for (int i = 0; i <= kCount; ++i) {
    const Vec2 border{corner.x, foot - i * kBand.y};
    if (i > 0) canvas.draw({{outline_of({border, border + kBand})}, Pen{ink::kBlack, 0.3}, kViridis[i - 1]});
    canvas.text({ticks[i], border + Vec2{kBand.x + 4, 2.6}});
  }
  return foot;
}

}  // namespace guldin
