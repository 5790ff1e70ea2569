// A vector picture that every writer can draw. Lengths are points (1/72 in) from its upper left corner, y downwards.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/shapes/region.hpp"

namespace guldin {

using Colour = std::uint32_t;  // 0xRRGGBB

// After Okabe and Ito, darkened so that they also differ in grey. A meaning never rests on colour alone.
namespace ink {
inline constexpr Colour kBlack = 0x1a1a1a;
inline constexpr Colour kGrey = 0x777777;
inline constexpr Colour kFaint = 0xcccccc;
inline constexpr Colour kMaterial = 0xdde5ec;
inline constexpr Colour kWhite = 0xffffff;
inline constexpr Colour kBlue = 0x005a9c;       // tension, reactions
inline constexpr Colour kVermilion = 0xd55e00;  // compression, loads
inline constexpr Colour kGreen = 0x008060;
inline constexpr Colour kPurple = 0x8f3f8f;
}  // namespace ink

struct Pen {
  enum class Dash { solid, dashed, dotted, centre };

  Colour colour = ink::kBlack;
  double width = 0.8;
  Dash dash = Dash::solid;
};

// Chains of true curves, filled even-odd. One that ends where it starts is closed.
struct FigurePath {
  std::vector<Loop> chains;
  std::optional<Pen> pen{};
  std::optional<Colour> fill{};
};

// One line in DejaVu Sans, or whatever stands in for it.
struct FigureText {
  enum class Anchor { start, middle, end };

  std::string text;
  Vec2 at;  // on its baseline
  Anchor anchor = Anchor::start;
  Colour colour = ink::kBlack;
  double size = 7.5;
  bool upright = false;  // turned a quarter, to be read from the right
};

struct Figure {
  static constexpr double kPageWidth = 480;  // that fits A4 and Letter
  // Of those that hosts pick out.
  enum class Role { other, whole_free_body, diagram, mohr_circle };

  double width = kPageWidth;
  double height = 300;
  std::string caption{};
  std::vector<std::variant<FigurePath, FigureText>> items{};  // from the bottom up
  Role role = Role::other;
  std::string combination{};  // of loads, if it shows one
};

Figure with_role(Figure::Role role, Figure figure);

// By the font's usual widths, and a little too large.
double text_width(const std::string& text, double size);
Box2 box_of(const FigureText& text);

}  // namespace guldin
