// The engine's document as a scrolling page of figures, tables and groups that fold, with tool tips and copying.
#pragma once

#include <QScrollArea>
#include <QStringList>
#include <vector>

#include "plugin/protocol/document.hpp"

namespace guldin {

class DocumentView : public QScrollArea {
 public:
  explicit DocumentView(QWidget* parent = nullptr);
  ~DocumentView() override;

  // The scroll position is kept. Copies begin with the caption.
  void show_document(const std::vector<protocol::Block>& document, const QStringList& warnings,
                     const QString& caption = {});
  void show_problem(const QString& text);
  // Instead of results: what to do.
  void show_hint(const QString& text);
  // Dims what is shown until the next show_…(), if that takes long enough to be seen.
  void mark_stale();
  // Scrolls to the first row whose path starts so, or the first block whose title or caption holds the text.
  void scroll_to(const QString& path_or_text);
  // How far below the top of what is in sight that begins; nothing if it is folded away.
  [[nodiscard]] std::optional<int> depth_of(const QString& path_or_text) const;

  // The rounded value in the row of this path, such as "section.face.ixx"; empty if there is none.
  [[nodiscard]] QString value_text(const QString& path) const;
  // All tables, unrounded and separated by tabs; or else the hint or the problem.
  [[nodiscard]] QString plain_text() const;
  // The same below the caption, and with the digits that are shown.
  [[nodiscard]] QString copied_text() const;

 private:
  class Page;
  Page* page_;
};

}  // namespace guldin
