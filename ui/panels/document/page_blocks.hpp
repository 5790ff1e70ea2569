// The blocks of a document, each of which lays itself out for a width and paints what is in sight.
#pragma once

#include <QPalette>
#include <QRect>
#include <memory>
#include <optional>

#include "plugin/protocol/document.hpp"

class QPainter;
class QWidget;

namespace guldin {

// The part of a block that is under the mouse.
struct HitArea {
  QRect area;  // within its block
  QString tip;
  QString value;  // unrounded
  QString unit;
};

class PageBlock {
 public:
  virtual ~PageBlock() = default;

  // Gives its height.
  virtual int lay_out(int width, const QFont& font) = 0;
  virtual void paint(QPainter& painter, const QRect& visible, const QPalette& palette) = 0;
  [[nodiscard]] virtual std::optional<HitArea> hit_test(QPoint /*point*/) const { return {}; }
  // How far down it shows a result whose path starts so, or a title with this text.
  [[nodiscard]] virtual std::optional<int> find(const QString& path_or_text) const = 0;
  // A table is unrounded, and separated by tabs.
  [[nodiscard]] virtual QString plain_text() const = 0;
  [[nodiscard]] virtual QString value_text(const QString& /*path*/) const { return {}; }
  // Shows a figure in a window of its own.
  virtual void enlarge(QWidget* /*parent*/) const {}
  [[nodiscard]] virtual bool is_table() const { return false; }
};

enum class TextStyle { heading, note, hint, warning, problem };

std::unique_ptr<PageBlock> text_block(const QString& text, TextStyle style);
// The page is updated when a large figure has been drawn.
std::unique_ptr<PageBlock> figure_block(const protocol::FigureBlock& figure, QWidget& page);
std::unique_ptr<PageBlock> table_block(const protocol::TableBlock& table);

// Between the text's colour and the ground's, so that it suits every theme.
QColor faded(const QPalette& palette, double share_of_text);

}  // namespace guldin
