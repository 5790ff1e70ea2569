#include "ui/viewer/assembly_tree.hpp"

#include <QKeyEvent>
#include <QScopedValueRollback>
#include <map>

namespace guldin {
namespace {

constexpr std::size_t kMostRowsExpanded = 200;

}  // namespace

// An index's internal id is its row in the scene's tree.
class AssemblyTree::Rows : public QAbstractItemModel {
 public:
  explicit Rows(AssemblyTree* tree) : QAbstractItemModel(tree), tree_(tree) {}

  void reset(std::shared_ptr<const viewer::Scene> next, bool keep) {
    std::set<std::string> kept;
    for (const Node& node : nodes_) {
      if (keep && node.hidden) kept.insert(node.key);
    }
    beginResetModel();
    scene = std::move(next);
    nodes_.assign(scene->tree.size(), {});
    roots_.clear();
    for (int row = 0; row < std::ssize(nodes_); ++row) {
      const int parent = scene->tree[row].parent;
      std::vector<int>& siblings = parent < 0 ? roots_ : nodes_[parent].children;
      nodes_[row].place = static_cast<int>(siblings.size());
      siblings.push_back(row);
    }
    name_rows(roots_, "");
    for (Node& node : nodes_) node.hidden = kept.contains(node.key);
    for (const int root : roots_) sum_up(root);
    endResetModel();
  }

  void set_hidden(int row, bool hidden) {
    for (const int child : children_of(row)) set_hidden(child, hidden);
    if (row >= 0) nodes_[row].hidden = hidden;
  }

  void announce() {
    for (const int root : roots_) sum_up(root);
    // Signalling a range makes the view repaint all its visible rows.
    if (!roots_.empty()) emit dataChanged(index_of(roots_.front()), index_of(roots_.back()), {Qt::CheckStateRole});
    tree_->viewport()->update();
    emit tree_->visibility_changed();
  }

  [[nodiscard]] bool is_hidden(int row) const { return row >= 0 && nodes_[row].hidden; }
  [[nodiscard]] QModelIndex index_of(int row) const {
    return row < 0 ? QModelIndex() : createIndex(nodes_[row].place, 0, static_cast<quintptr>(row));
  }
  static int row_of(const QModelIndex& index) { return index.isValid() ? static_cast<int>(index.internalId()) : -1; }

  [[nodiscard]] QModelIndex index(int place, int column, const QModelIndex& parent) const override {
    return hasIndex(place, column, parent) ? index_of(children_of(row_of(parent))[place]) : QModelIndex();
  }
  [[nodiscard]] QModelIndex parent(const QModelIndex& index) const override {
    return index.isValid() ? index_of(scene->tree[row_of(index)].parent) : QModelIndex();
  }
  [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
    return static_cast<int>(children_of(row_of(parent)).size());
  }
  [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override { return 1; }
  [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override {
    return QAbstractItemModel::flags(index) | Qt::ItemIsUserCheckable;
  }

  [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
    if (!index.isValid()) return {};
    const viewer::TreeRow& row = scene->tree[row_of(index)];
    if (role == Qt::DisplayRole) return QString::fromStdString(row.name);
    if (role == Qt::ToolTipRole) {
      const std::string text =
          row.product.empty() || row.product == row.name ? row.name : row.name + " (" + row.product + ")";
      return QString("<qt>%1</qt>").arg(QString::fromStdString(text).toHtmlEscaped());
    }
    return role == Qt::CheckStateRole ? QVariant(nodes_[row_of(index)].state) : QVariant();
  }

  bool setData(const QModelIndex& index, const QVariant& value, int role) override {
    if (role != Qt::CheckStateRole) return false;
    set_hidden(row_of(index), value.toInt() == Qt::Unchecked);
    announce();
    return true;
  }

  std::shared_ptr<const viewer::Scene> scene = std::make_shared<viewer::Scene>();

 private:
  struct Node {
    std::vector<int> children;
    int place = 0;    // among its siblings
    std::string key;  // by which it is known again when the file has changed
    bool hidden = false;
    Qt::CheckState state = Qt::Checked;
  };

  [[nodiscard]] const std::vector<int>& children_of(int row) const { return row < 0 ? roots_ : nodes_[row].children; }

  void name_rows(const std::vector<int>& rows, const std::string& above) {
    std::map<std::string, int> seen;
    for (const int row : rows) {
      const std::string& name = scene->tree[row].name;
      nodes_[row].key = above + '\n' + name + '\n' + std::to_string(++seen[name]);
      name_rows(nodes_[row].children, nodes_[row].key);
    }
  }

  Qt::CheckState sum_up(int row) {
    Node& node = nodes_[row];
    node.state = node.hidden ? Qt::Unchecked : Qt::Checked;
    for (const int child : node.children) {
      const Qt::CheckState state = sum_up(child);
      node.state = child == node.children.front() || state == node.state ? state : Qt::PartiallyChecked;
    }
    return node.state;
  }

  AssemblyTree* tree_;
  std::vector<Node> nodes_;
  std::vector<int> roots_;
};

AssemblyTree::AssemblyTree(QWidget* parent) : QTreeView(parent), rows_(new Rows(this)) {
  setObjectName("tree");
  setAccessibleName(tr("Parts"));
  setModel(rows_);
  setHeaderHidden(true);
  setUniformRowHeights(true);
  setIndentation(16);
  setFrameShape(NoFrame);
  setSelectionMode(ExtendedSelection);
  setContextMenuPolicy(Qt::CustomContextMenu);
}

void AssemblyTree::set_scene(std::shared_ptr<const viewer::Scene> scene, bool keep) {
  const QScopedValueRollback quiet(quiet_, true);
  rows_->reset(std::move(scene), keep);
  rows_->scene->tree.size() <= kMostRowsExpanded ? expandAll() : expandToDepth(0);
  emit visibility_changed();
}

void AssemblyTree::hide_rows(const std::vector<int>& rows) {
  for (const int row : rows) rows_->set_hidden(row, true);
  rows_->announce();
}

void AssemblyTree::isolate_rows(const std::vector<int>& rows) {
  rows_->set_hidden(-1, true);
  for (const int row : rows) rows_->set_hidden(row, false);
  rows_->announce();
}

void AssemblyTree::show_all() { isolate_rows({-1}); }

std::vector<bool> AssemblyTree::hidden_instances() const {
  std::vector<bool> hidden;
  for (const viewer::Instance& instance : rows_->scene->instances) hidden.push_back(rows_->is_hidden(instance.row));
  return hidden;
}

std::vector<int> AssemblyTree::selected_rows() const {
  std::vector<int> rows;
  for (const QModelIndex& index : selectionModel()->selection().indexes()) rows.push_back(Rows::row_of(index));
  return rows;
}

void AssemblyTree::select_names(const std::set<std::string>& names) {
  const QScopedValueRollback quiet(quiet_, true);
  QItemSelection selection;
  for (int row = 0; !names.empty() && row < std::ssize(rows_->scene->tree); ++row) {
    if (!names.contains(rows_->scene->tree[row].name)) continue;
    const QModelIndex index = rows_->index_of(row);
    if (!selection.isEmpty() && selection.back().bottomRight() == index.siblingAtRow(index.row() - 1)) {
      selection.back() = {selection.back().topLeft(), index};
    } else {
      selection.select(index, index);
    }
  }
  selectionModel()->select(selection, QItemSelectionModel::ClearAndSelect);
  if (!selection.isEmpty()) scrollTo(selection.front().topLeft());
}

void AssemblyTree::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
  QTreeView::selectionChanged(selected, deselected);
  if (!quiet_) emit rows_selected();
}

void AssemblyTree::keyPressEvent(QKeyEvent* event) {
  event->key() == Qt::Key_Escape ? clearSelection() : QTreeView::keyPressEvent(event);
}

}  // namespace guldin
