#include "report/figures/colour_scale.hpp"

#include <algorithm>

#include "report/figures/symbols.hpp"

namespace guldin {

double draw_colour_scale(Canvas& canvas, Vec2 corner, const std::string& title, double top, int digits) {
  constexpr Vec2 kBand{12, 12};
  constexpr int kCount = kViridis.size();
  canvas.text({title, corner, FigureText::Anchor::start, ink::kBlack, 8});
  const double foot = corner.y + 10 + kCount * kBand.y;
  for (int i = 0; i <= kCount; ++i) {
    const Vec2 border{corner.x, foot - i * kBand.y};
    if (i > 0) canvas.draw({{outline_of({border, border + kBand})}, Pen{ink::kBlack, 0.3}, kViridis[i - 1]});
    canvas.text(
        {rounded_text(top * i / kCount, i < kCount ? std::min(digits, 3) : digits), border + Vec2{kBand.x + 4, 2.6}});
  }
  return foot;
}

}  // namespace guldin
