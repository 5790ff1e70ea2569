// The blocks of a document, each of which lays itself out for a width and paints what is in sight.
#pragma once

#include <QPalette>
#include <QRect>
#include <functional>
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
  QString value;  // as it is shown
  QString unit{};
  QString unrounded{};  // of a number
};

enum class Digits { shown, all };

class PageBlock {
 public:
  virtual ~PageBlock() = default;

  // Gives its height.
  virtual int lay_out(int width, const QFont& font) = 0;
  virtual void paint(QPainter& painter, const QRect& visible, const QPalette& palette) = 0;
  [[nodiscard]] virtual std::optional<HitArea> hit_test(QPoint /*point*/) const { return {}; }
  // How far down it shows a result whose path starts so, or a title with this text.
  [[nodiscard]] virtual std::optional<int> find(const QString& path_or_text) const = 0;
  // A table is separated by tabs.
  [[nodiscard]] virtual QString plain_text(Digits digits) const = 0;
  [[nodiscard]] virtual QString value_text(const QString& /*path*/) const { return {}; }
  // Shows a figure in a window of its own.
  virtual void enlarge(QWidget* /*parent*/) const {}
};

enum class TextStyle { heading, note, hint, warning, problem };

std::unique_ptr<PageBlock> text_block(const QString& text, TextStyle style);
// The page is updated when a large figure has been drawn.
std::unique_ptr<PageBlock> figure_block(const protocol::FigureBlock& figure, QWidget& page);
std::unique_ptr<PageBlock> table_block(const protocol::TableBlock& table);
// The title of a group that folds. `is_open` is asked whenever it is painted.
std::unique_ptr<PageBlock> fold_block(const QString& title, bool has_remarks, std::function<bool()> is_open);

inline constexpr QRgb kWarningColour = 0xe0a020;
// Without advice on the command's options, which is of no use in the window.
QString as_sentence(const QString& message);
QString without_folder(QString text);

// Between the text's colour and the ground's, so that it suits every theme.
QColor faded(const QPalette& palette, double share_of_text);

}  // namespace guldin
