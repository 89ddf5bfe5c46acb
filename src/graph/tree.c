#include "graph/tree.h"

#include "graph/digest.h"
#include "write/ntriples.h"

typedef struct {
    const Quad *link;     /* one of the quads that its parent is the subject of, or null */
    size_t last_incoming; /* the last quad with this object: its index plus one, or 0 */
    Digest digest;        /* of its subtree, and of the quads that lead to it */
} TreeNode;

typedef struct {
    Digest digest;
    TermId term;
} Listed;

typedef struct {
    const Store *store;
    TreeNode *nodes;          /* by term */
    size_t *earlier_incoming; /* by quad: the one before it with the same object, as above */
    VECTOR(Listed) order;     /* each node comes after its parent */
    Buffer text, child;
    VECTOR(Str) lines;
} Tree;

/* Returns the root, or 0 if this is no tree. */
static TermId link_nodes(Tree *tree)
{
    const Store *store = tree->store;

    for (size_t i = 0; i < store->quads.count; i++) {
        Quad quad = store->quads.items[i];
        TreeNode *object = &tree->nodes[quad.object];

        tree->earlier_incoming[i] = object->last_incoming;
        object->last_incoming = i + 1;
        if (!store_is_blank(store, quad.subject) || !store_is_blank(store, quad.object))
            continue;
        if (object->link && object->link->subject != quad.subject)
            return 0;
        object->link = &store->quads.items[i];
    }
    for (TermId term = 0; term < table_count(&store->terms); term++)
        if (store_is_blank(store, term) && !tree->nodes[term].link)
            return term;
    return 0;
}

static int by_digest(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(Digest));
}

/* Lists the nodes level by level, the children of each in the order of their digests. Children with
 * the same digest are interchangeable. */
static void list_nodes(Tree *tree, TermId root)
{
    tree->order.count = 0;
    PUSH(tree->order, (Listed){.term = root});
    for (size_t i = 0; i < tree->order.count; i++) {
        Quads about = store_about(tree->store, tree->order.items[i].term);
        size_t first = tree->order.count;

        for (const Quad *quad = about.items; quad < about.items + about.count; quad++) {
            const TreeNode *child = &tree->nodes[quad->object];

            if (child->link == quad)
                PUSH(tree->order, (Listed){child->digest, quad->object});
        }
        sort(tree->order.items + first, tree->order.count - first, sizeof(Listed), by_digest);
    }
}

static void add_line(Tree *tree, Str subject, const Quad *quad, Str object)
{
    size_t start = tree->text.size;

    append_quad_line(&tree->text, subject, store_text(tree->store, quad->predicate), object,
                     store_text(tree->store, quad->graph));
    PUSH(tree->lines, (Str){NULL, tree->text.size - start});
}

/* As RDFC-1.0's first-degree hash, but a child stands for its whole subtree. */
static void hash_node(Tree *tree, TermId term)
{
    const Store *store = tree->store;
    Quads about = store_about(store, term);

    tree->text.size = tree->lines.count = 0;
    for (const Quad *quad = about.items; quad < about.items + about.count; quad++) {
        tree->child.size = 0;
        if (store_is_blank(store, quad->object))
            append_digest(&tree->child, &tree->nodes[quad->object].digest);
        add_line(tree, STR("_:a"), quad,
                 tree->child.size ? buffer_str(&tree->child) : store_text(store, quad->object));
    }
    for (size_t link = tree->nodes[term].last_incoming; link;
         link = tree->earlier_incoming[link - 1]) {
        const Quad *quad = &store->quads.items[link - 1];

        add_line(tree,
                 store_is_blank(store, quad->subject) ? STR("_:z")
                                                      : store_text(store, quad->subject),
                 quad, STR("_:a"));
    }
    tree->nodes[term].digest = digest_of_sorted(&tree->text, tree->lines.items, tree->lines.count);
}

bool tree_label(const Store *store, uint32_t *labels)
{
    Tree tree = {.store = store,
                 .nodes = allocate_zeros(table_count(&store->terms), sizeof(TreeNode)),
                 .earlier_incoming = allocate_zeros(store->quads.count, sizeof(size_t))};
    TermId root = link_nodes(&tree);

    if (root) {
        list_nodes(&tree, root);
        for (size_t i = tree.order.count; i--;)
            hash_node(&tree, tree.order.items[i].term);
        list_nodes(&tree, root);
        for (TermId term = 0; term < table_count(&store->terms); term++)
            labels[term] = ABSENT;
        for (uint32_t i = 0; i < tree.order.count; i++)
            labels[tree.order.items[i].term] = i;
    }
    free(tree.nodes);
    free(tree.earlier_incoming);
    free(tree.order.items);
    buffer_free(&tree.text);
    buffer_free(&tree.child);
    free(tree.lines.items);
    return root;
}
