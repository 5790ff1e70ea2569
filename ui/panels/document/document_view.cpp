#include "ui/panels/document/document_view.hpp"

#include <QClipboard>
#include <QGuiApplication>
#include <QHelpEvent>
#include <QMenu>
#include <QPainter>
#include <QRegularExpression>
#include <QScrollBar>
#include <QSettings>
#include <QTimer>
#include <QToolTip>

#include "ui/panels/document/page_blocks.hpp"

namespace guldin {
namespace {

constexpr int kMargin = 10;
constexpr int kSpacing = 10;
constexpr int kFoldSpacing = 3;
constexpr int kDimDelayMs = 120;  // dimming sooner would only flicker

constexpr const char* kOpenFolds = "open_folds";  // in the user's settings

struct Placed {
  enum class Role { other, heading, note, table, fold_title };

  std::unique_ptr<PageBlock> block;
  Role role = Role::other;
  QString fold{};  // the key of its group
  QRect area{};    // null while it is folded away
};

using Blocks = std::vector<Placed>;
using Role = Placed::Role;

// A title may go on with a point, an axis or a unit, which change.
QString fold_key(const std::string& title) {
  static const QRegularExpression kDetails(R"(( \(| through ).*)");
  return QString::fromStdString(title).remove(kDetails);
}

std::string fold_of(const protocol::Block& block) {
  if (const auto* figure = std::get_if<protocol::FigureBlock>(&block)) return figure->fold.value_or("");
  if (const auto* table = std::get_if<protocol::TableBlock>(&block)) return table->fold.value_or("");
  const auto* text = std::get_if<protocol::TextBlock>(&block);
  return text != nullptr ? text->fold.value_or("") : "";
}

bool has_remarks(const protocol::Block& block) {
  const auto* table = std::get_if<protocol::TableBlock>(&block);
  return table != nullptr &&
         std::ranges::any_of(table->rows, [](const protocol::Row& row) { return row.remark.has_value(); });
}

// Without a block if its type is unknown.
Placed placed_of(const protocol::Block& block, QWidget& page) {
  if (const auto* figure = std::get_if<protocol::FigureBlock>(&block)) return {figure_block(*figure, page)};
  if (const auto* table = std::get_if<protocol::TableBlock>(&block)) return {table_block(*table), Role::table};
  const auto* text = std::get_if<protocol::TextBlock>(&block);
  if (text == nullptr) return {};
  const QString words = without_folder(QString::fromStdString(text->text));
  if (text->type == protocol::BlockType::heading) return {text_block(words, TextStyle::heading), Role::heading};
  return {text_block(words, TextStyle::note), Role::note};
}

QString paragraphs(QStringList texts) {
  texts.removeAll(QString());
  return texts.join("\n\n");
}

void copy(const QString& text) { QGuiApplication::clipboard()->setText(text); }

}  // namespace

// One widget paints all blocks, as a widget for each would take longer to make than the answer does.
class DocumentView::Page : public QWidget {
 public:
  Page() : open_folds_(QSettings().value(kOpenFolds).toStringList()) {
    setFocusPolicy(Qt::ClickFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    dimming_.setSingleShot(true);
    connect(&dimming_, &QTimer::timeout, this, [this] {
      dimmed_ = true;
      update();
    });
  }

  void show_blocks(Blocks blocks, const QString& caption = {}) {
    placed_ = std::move(blocks);
    caption_ = caption;
    chosen_.reset();
    dimmed_ = false;
    dimming_.stop();
    lay_out();
  }

  void show_only(std::unique_ptr<PageBlock> block) {
    Blocks blocks;
    blocks.push_back({std::move(block)});
    show_blocks(std::move(blocks));
  }

  void dim_soon() {
    if (!dimming_.isActive() && !dimmed_) dimming_.start(kDimDelayMs);
  }

  [[nodiscard]] bool is_open(const QString& fold) const { return fold.isEmpty() || open_folds_.contains(fold); }

  [[nodiscard]] std::optional<int> find(const QString& path_or_text) const {
    for (const Placed& placed : placed_) {
      if (placed.area.isNull()) continue;
      if (const auto down = placed.block->find(path_or_text)) return placed.area.top() + *down;
    }
    return {};
  }

  [[nodiscard]] QString value_text(const QString& path) const {
    for (const Placed& placed : placed_) {
      if (QString text = placed.block->value_text(path); !text.isEmpty()) return text;
    }
    return {};
  }

  [[nodiscard]] QString plain_text(Digits digits) const {
    QStringList texts;
    for (const Placed& placed : placed_) texts << placed.block->plain_text(digits);
    return paragraphs(texts);
  }

  [[nodiscard]] QString copied_text(Digits digits) const { return paragraphs({caption_, plain_text(digits)}); }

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
    for (const auto& [block, role, fold, area] : placed_) {
      if (area.isNull() || !area.adjusted(0, 0, 0, 1).intersects(event->rect())) continue;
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
    const Placed* under = block_at(event->pos());
    if (under != nullptr && under->role == Role::fold_title && event->button() == Qt::LeftButton) toggle(under->fold);
    chosen_ = hit_test(event->pos());
    if (chosen_ && chosen_->value.isEmpty()) chosen_.reset();
    update();
  }

  void mouseDoubleClickEvent(QMouseEvent* event) override {
    if (const Placed* under = block_at(event->pos())) under->block->enlarge(this);
    mousePressEvent(event);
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
      if (!hit->unrounded.isEmpty()) offer("Copy unrounded", hit->unrounded);
    }
    const Placed* under = block_at(event->pos());
    if (under != nullptr && under->role == Role::table) offer("Copy the table", table_text(*under));
    offer("Copy all", copied_text(Digits::shown));
    offer("Copy all, unrounded", copied_text(Digits::all));
    menu->popup(event->globalPos());
  }

 private:
  // Each page has its own list, so only this fold is changed in the settings.
  void toggle(const QString& fold) {
    QSettings settings;
    QStringList kept = settings.value(kOpenFolds).toStringList();
    const bool opens = !is_open(fold);
    for (QStringList* folds : {&open_folds_, &kept}) {
      folds->removeAll(fold);
      if (opens) folds->append(fold);
    }
    settings.setValue(kOpenFolds, kept);
    lay_out();
  }

  // Below its topic's heading, and above those notes of the topic that never fold, which state the axes.
  [[nodiscard]] QString table_text(const Placed& table) const {
    const Placed* first = &table;
    while (first != placed_.data() && first->role != Role::heading) --first;
    QStringList texts{caption_, first->role == Role::heading ? first->block->plain_text(Digits::shown) : QString(),
                      table.block->plain_text(Digits::shown)};
    for (const Placed* next = first + 1; next != placed_.data() + placed_.size() && next->role != Role::heading;
         ++next) {
      if (next->role == Role::note && next->fold.isEmpty()) texts << next->block->plain_text(Digits::shown);
    }
    return paragraphs(texts);
  }

  void lay_out() {
    const int room = std::max(width() - 2 * kMargin, 100);
    int top = kMargin;
    for (auto& [block, role, fold, area] : placed_) {
      area = {};
      if (role != Role::fold_title && !is_open(fold)) continue;
      area = QRect(kMargin, top, room, block->lay_out(room, font()));
      top += area.height() + (role == Role::fold_title ? kFoldSpacing : kSpacing);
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

  Blocks placed_;
  QString caption_;
  QStringList open_folds_;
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

void DocumentView::show_document(const std::vector<protocol::Block>& document, const QStringList& warnings,
                                 const QString& caption) {
  Blocks blocks;
  for (const QString& warning : warnings) blocks.push_back({text_block(as_sentence(warning), TextStyle::warning)});
  std::string last_fold;
  for (const protocol::Block& block : document) {
    Placed placed = placed_of(block, *page_);
    if (!placed.block) continue;
    const std::string fold = fold_of(block);
    placed.fold = fold_key(fold);
    if (std::exchange(last_fold, fold) != fold && !fold.empty()) {
      const auto is_open = [page = page_, key = placed.fold] { return page->is_open(key); };
      blocks.push_back(
          {fold_block(QString::fromStdString(fold), has_remarks(block), is_open), Role::fold_title, placed.fold});
    }
    blocks.push_back(std::move(placed));
  }
  page_->show_blocks(std::move(blocks), caption);
}

void DocumentView::show_problem(const QString& text) {
  page_->show_only(text_block(as_sentence(text), TextStyle::problem));
}
void DocumentView::show_hint(const QString& text) { page_->show_only(text_block(text, TextStyle::hint)); }
void DocumentView::mark_stale() { page_->dim_soon(); }

void DocumentView::scroll_to(const QString& path_or_text) {
  // The bar's range follows the page's height only with the next layout.
  QCoreApplication::sendPostedEvents(viewport(), QEvent::LayoutRequest);
  if (const auto top = page_->find(path_or_text)) verticalScrollBar()->setValue(*top - kMargin);
}

std::optional<int> DocumentView::depth_of(const QString& path_or_text) const {
  const std::optional<int> top = page_->find(path_or_text);
  return top ? std::optional(*top - verticalScrollBar()->value()) : std::nullopt;
}

QString DocumentView::value_text(const QString& path) const { return page_->value_text(path); }
QString DocumentView::plain_text() const { return page_->plain_text(Digits::all); }
QString DocumentView::copied_text() const { return page_->copied_text(Digits::shown); }

}  // namespace guldin
