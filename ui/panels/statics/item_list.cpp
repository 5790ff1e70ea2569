#include "ui/panels/statics/item_list.hpp"

#include <QHeaderView>
#include <QKeyEvent>
#include <QMenu>
#include <QPainter>
#include <QStyle>

#include "ui/panels/statics/notice.hpp"

namespace guldin {
namespace {

enum Column { kTable, kName, kSummary, kColumns };

constexpr int kMostRowsShown = 8;
constexpr int kHintLines = 5;

}  // namespace

ItemList::ItemList(QWidget* parent) : QTreeWidget(parent) {
  setObjectName("study-items");
  setColumnCount(kColumns);
  setHeaderHidden(true);
  setRootIsDecorated(false);
  setUniformRowHeights(true);
  setIconSize(QSize(1, 1) * (fontMetrics().height() - 2));
  setVerticalScrollMode(ScrollPerPixel);
  setAllColumnsShowFocus(true);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
  connect(this, &QTreeWidget::itemSelectionChanged, this, [this] {
    if (const auto item = selected_item()) emit chosen(*item);
  });
  connect(this, &QTreeWidget::itemDoubleClicked, this, &ItemList::rename_wanted);
}

void ItemList::show_items(const std::vector<StudyItem>& items) {
  const QSignalBlocker quiet(this);
  items_ = items;
  const int count = static_cast<int>(items.size());
  // The rows are used again, so that the list stays where it is scrolled to.
  while (topLevelItemCount() > count) delete topLevelItem(topLevelItemCount() - 1);
  while (topLevelItemCount() < count) addTopLevelItem(new QTreeWidgetItem);
  QFont bold = font();
  bold.setBold(true);
  for (int i = 0; i < count; ++i) {
    const TableSpec* form = table_of(items[i].table);
    const bool heads_group = i == 0 || items[i - 1].table != items[i].table;
    QTreeWidgetItem* row = topLevelItem(i);
    row->setText(kTable, heads_group ? QString::fromStdString(form != nullptr && !form->title.empty() ? form->title
                                                                                                      : items[i].table)
                                     : "");
    row->setFont(kTable, bold);
    row->setText(kName, QString::fromStdString(items[i].name));
    row->setText(kSummary, QString::fromStdString(items[i].summary));
  }
  for (const int column : {kTable, kName}) setColumnWidth(column, std::min(sizeHintForColumn(column) + 24, 160));
  flag({}, {});
}

QSize ItemList::sizeHint() const {
  const int rows = items_.empty() ? kHintLines * fontMetrics().height()
                                  : std::min(topLevelItemCount(), kMostRowsShown) * sizeHintForRow(0);
  return {0, rows + 2 * frameWidth() + 2};
}

QSize ItemList::minimumSizeHint() const { return sizeHint().boundedTo({0, 3 * fontMetrics().height()}); }

void ItemList::select(const std::string& path) {
  const QSignalBlocker quiet(this);
  for (int i = 0; i < topLevelItemCount(); ++i) {
    if (path_of(items_[i]) != path) continue;
    setCurrentItem(topLevelItem(i));
    scrollToItem(topLevelItem(i));
    return;
  }
  clearSelection();
}

void ItemList::flag(const std::string& path, const QString& problem) {
  const QSignalBlocker quiet(this);
  for (int i = 0; i < topLevelItemCount(); ++i) {
    const bool faulty = path_of(items_[i]) == path;
    QTreeWidgetItem* row = topLevelItem(i);
    row->setIcon(kName, faulty ? style()->standardIcon(QStyle::SP_MessageBoxWarning) : QIcon());
    for (const int column : {kName, kSummary}) {
      row->setData(column, Qt::ForegroundRole, faulty ? QVariant(colour_of(Tone::bad, palette())) : QVariant());
      row->setToolTip(column, "<p>" + (faulty ? problem : row->text(column)).toHtmlEscaped() + "</p>");
    }
  }
  updateGeometry();
}

void ItemList::set_hint(const QString& hint) {
  hint_ = hint;
  viewport()->update();
}

std::optional<StudyItem> ItemList::selected_item() const {
  if (selectedItems().isEmpty()) return std::nullopt;
  return items_[indexOfTopLevelItem(selectedItems().front())];
}

void ItemList::keyPressEvent(QKeyEvent* event) {
  const auto item = selected_item();
  if (item && event->matches(QKeySequence::Delete)) return emit removal_wanted(*item);
  if (item && event->key() == Qt::Key_F2) return emit rename_wanted();
  QTreeWidget::keyPressEvent(event);
}

void ItemList::contextMenuEvent(QContextMenuEvent* event) {
  const auto item = selected_item();
  if (!item) return;
  auto* menu = new QMenu(this);
  menu->setAttribute(Qt::WA_DeleteOnClose);
  menu->addAction(tr("Rename\tF2"), this, &ItemList::rename_wanted)->setEnabled(!item->name.empty());
  menu->addAction(tr("Delete\tDel"), this, [this, item] { emit removal_wanted(*item); });
  menu->popup(event->globalPos());
}

void ItemList::paintEvent(QPaintEvent* event) {
  QTreeWidget::paintEvent(event);
  if (!items_.empty()) return;
  QPainter painter(viewport());
  painter.setPen(colour_of(Tone::neutral, palette()));
  painter.drawText(viewport()->rect().adjusted(16, 0, -16, 0), Qt::AlignCenter | Qt::TextWordWrap, hint_);
}

}  // namespace guldin
