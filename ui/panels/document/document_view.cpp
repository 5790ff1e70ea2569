#include "ui/panels/document/document_view.hpp"

#include <QClipboard>
#include <QGuiApplication>
#include <QHelpEvent>
#include <QMenu>
#include <QPainter>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTimer>
#include <QToolTip>

#include "ui/panels/document/page_blocks.hpp"

namespace guldin {
namespace {

constexpr int kMargin = 10;
constexpr int kSpacing = 10;
constexpr int kDimDelayMs = 120;  // dimming sooner would only flicker

using Blocks = std::vector<std::unique_ptr<PageBlock>>;

QString without_folder(QString text) {
  static const QRegularExpression kFolder(R"(^/[^:]*/(?=[^/]*\.\w+[: ]))");
  return text.remove(kFolder);
}

// Advice on the command's options is of no use in the window.
QString as_sentence(const QString& message) {
  static const QRegularExpression kAdviceOnFlags("; [^;]*--[a-z][^;]*$");
  QString text = without_folder(message).remove(kAdviceOnFlags);
  // A file's name keeps its case.
  if (!text.isEmpty() && !text.section(' ', 0, 0).contains('.')) text[0] = text[0].toUpper();
  return text;
}

void copy(const QString& text) { QGuiApplication::clipboard()->setText(text); }

}  // namespace

// One widget paints all blocks, as a widget for each would take longer to make than the answer does.
class DocumentView::Page : public QWidget {
 public:
  Page() {
    setFocusPolicy(Qt::ClickFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    dimming_.setSingleShot(true);
    connect(&dimming_, &QTimer::timeout, this, [this] {
      dimmed_ = true;
      update();
    });
  }

  void show_blocks(Blocks blocks) {
    placed_.clear();
    for (auto& block : blocks) placed_.push_back({std::move(block), {}});
    chosen_.reset();
    dimmed_ = false;
    dimming_.stop();
    lay_out();
  }

  void show_only(std::unique_ptr<PageBlock> block) {
    Blocks blocks;
    blocks.push_back(std::move(block));
    show_blocks(std::move(blocks));
  }

  void dim_soon() {
    if (!dimming_.isActive() && !dimmed_) dimming_.start(kDimDelayMs);
  }

  [[nodiscard]] std::optional<int> find(const QString& path_or_text) const {
    for (const auto& [block, area] : placed_) {
      if (const auto down = block->find(path_or_text)) return area.top() + *down - kMargin;
    }
    return {};
  }

  [[nodiscard]] QString value_text(const QString& path) const {
    for (const auto& [block, area] : placed_) {
      if (QString text = block->value_text(path); !text.isEmpty()) return text;
    }
    return {};
  }

  [[nodiscard]] QString plain_text() const {
    QStringList texts;
    for (const auto& [block, area] : placed_) texts << block->plain_text();
    texts.removeAll(QString());
    return texts.join("\n\n");
  }

 protected:
  bool event(QEvent* event) override {
    if (event->type() == QEvent::FontChange) lay_out();
    if (event->type() != QEvent::ToolTip) return QWidget::event(event);
    const auto& help = static_cast<QHelpEvent&>(*event);
    const std::optional<HitArea> hit = hit_test(help.pos());
    // Escaped, so that a name like <b> is not taken for markup.
    const QString tip = hit ? hit->tip.toHtmlEscaped() : QString();
    QToolTip::showText(help.globalPos(), tip.isEmpty() ? tip : "<p style='white-space:pre-wrap'>" + tip + "</p>", this,
                       hit ? hit->area : QRect());
    return true;
  }

  void resizeEvent(QResizeEvent* event) override {
    if (event->size().width() != event->oldSize().width()) lay_out();
  }

  void paintEvent(QPaintEvent* event) override {
    QPainter painter(this);
    painter.fillRect(event->rect(), palette().base());
    for (const auto& [block, area] : placed_) {
      if (!area.adjusted(0, 0, 0, 1).intersects(event->rect())) continue;
      painter.save();
      painter.translate(area.topLeft());
      block->paint(painter, event->rect().translated(-area.topLeft()), palette());
      painter.restore();
    }
    const auto tint = [&](const QRect& area, QColor colour, int alpha) {
      colour.setAlpha(alpha);
      painter.fillRect(area, colour);
    };
    if (chosen_) tint(chosen_->area, palette().color(QPalette::Highlight), 70);
    if (dimmed_) tint(event->rect(), palette().color(QPalette::Base), 175);
  }

  void mousePressEvent(QMouseEvent* event) override {
    chosen_ = hit_test(event->pos());
    if (chosen_ && chosen_->value.isEmpty()) chosen_.reset();
    update();
  }

  void mouseDoubleClickEvent(QMouseEvent* event) override {
    if (const Placed* under = block_at(event->pos())) under->block->enlarge(this);
  }

  void keyPressEvent(QKeyEvent* event) override {
    if (event->matches(QKeySequence::Copy) && chosen_) {
      copy(chosen_->value);
    } else {
      QWidget::keyPressEvent(event);
    }
  }

  void contextMenuEvent(QContextMenuEvent* event) override {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    // The texts are taken now, as an answer may replace the page while the menu is open.
    const auto offer = [menu](const QString& title, const QString& text) {
      menu->addAction(title, [text] { copy(text); });
    };
    if (const std::optional<HitArea> hit = hit_test(event->pos()); hit && !hit->value.isEmpty()) {
      offer("Copy", hit->value);
      if (!hit->unit.isEmpty()) offer("Copy with its unit", hit->value + ' ' + hit->unit);
    }
    const Placed* under = block_at(event->pos());
    if (under != nullptr && under->block->is_table()) offer("Copy the table", under->block->plain_text());
    offer("Copy all", plain_text());
    menu->popup(event->globalPos());
  }

 private:
  struct Placed {
    std::unique_ptr<PageBlock> block;
    QRect area;
  };

  void lay_out() {
    const int room = std::max(width() - 2 * kMargin, 100);
    int top = kMargin;
    for (auto& [block, area] : placed_) {
      area = QRect(kMargin, top, room, block->lay_out(room, font()));
      top += area.height() + kSpacing;
    }
    setMinimumHeight(std::min(top, QWIDGETSIZE_MAX));
    update();
  }

  [[nodiscard]] const Placed* block_at(QPoint point) const {
    for (const Placed& placed : placed_) {
      if (placed.area.contains(point)) return &placed;
    }
    return nullptr;
  }

  [[nodiscard]] std::optional<HitArea> hit_test(QPoint point) const {
    const Placed* placed = block_at(point);
    if (placed == nullptr || dimmed_) return {};
    std::optional<HitArea> hit = placed->block->hit_test(point - placed->area.topLeft());
    if (hit) hit->area.translate(placed->area.topLeft());
    return hit;
  }

  std::vector<Placed> placed_;
  std::optional<HitArea> chosen_;
  QTimer dimming_;
  bool dimmed_ = false;
};

DocumentView::DocumentView(QWidget* parent) : QScrollArea(parent), page_(new Page) {
  setWidget(page_);
  setWidgetResizable(true);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  // A bar that came and went would change the width, and with it the height that made it come.
  setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
}

DocumentView::~DocumentView() = default;

void DocumentView::show_document(const std::vector<protocol::Block>& document, const QStringList& warnings) {
  Blocks blocks;
  for (const QString& warning : warnings) blocks.push_back(text_block(as_sentence(warning), TextStyle::warning));
  for (const protocol::Block& block : document) {
    if (const auto* figure = std::get_if<protocol::FigureBlock>(&block))
      blocks.push_back(figure_block(*figure, *page_));
    if (const auto* table = std::get_if<protocol::TableBlock>(&block)) blocks.push_back(table_block(*table));
    if (const auto* text = std::get_if<protocol::TextBlock>(&block)) {
      const TextStyle style = text->type == protocol::BlockType::heading ? TextStyle::heading : TextStyle::note;
      blocks.push_back(text_block(without_folder(QString::fromStdString(text->text)), style));
    }
  }
  page_->show_blocks(std::move(blocks));
}

void DocumentView::show_problem(const QString& text) {
  page_->show_only(text_block(as_sentence(text), TextStyle::problem));
}
void DocumentView::show_hint(const QString& text) { page_->show_only(text_block(text, TextStyle::hint)); }
void DocumentView::mark_stale() { page_->dim_soon(); }

void DocumentView::scroll_to(const QString& path_or_text) {
  // The bar's range follows the page's height only with the next layout.
  QCoreApplication::sendPostedEvents(viewport(), QEvent::LayoutRequest);
  if (const auto top = page_->find(path_or_text)) verticalScrollBar()->setValue(*top);
}

QString DocumentView::value_text(const QString& path) const { return page_->value_text(path); }
QString DocumentView::plain_text() const { return page_->plain_text(); }

}  // namespace guldin
