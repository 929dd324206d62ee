"""Rooted ternary trees: listing, uniform sampling, rerooting and bicolouring.

A *node* has four neighbours and a *leaf* has one. An edge between two nodes is an *inner edge*, and
an edge to a leaf is a *stem*. A tree is stored as a *word*, which lists it in preorder, with 1 for
a node and 0 for a leaf. The leaf at which it is rooted is left out.

Nodes are numbered in preorder. The four places for edges at node v are the *slots* 4v to 4v + 3,
counterclockwise from its parent. The two slots of an inner edge are *mates*.

Walk around a tree, adding 1 for each stem and taking 1 away for each side of an inner edge. Call
the running total the *height*; it ends at 4. The tree is *balanced* if the height stays positive on
the walk that starts with its root stem. Each tree has four *balancing leaves*: those that make it
balanced when they are taken as the root.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from planemap.errors import InputError
from planemap.kernels import Bytes, Ints, kernel, subroutine

LEAF, NODE = range(2)


@dataclass(frozen=True)
class TernaryTree:
    """A plane tree whose nodes have degree 4, rooted at a leaf (Fusy, Section 4.1).

    Seen from the root, each node has three children. `word` lists the tree in preorder without the
    root leaf, with a byte 1 for each node and a byte 0 for each leaf. In this example, the middle
    child of the first node is a node too:

    >>> from planemap.transversal.trees import TernaryTree
    >>> tree = TernaryTree(bytes([1, 0, 1, 0, 0, 0, 0]))
    >>> list(tree.word), tree.node_count
    ([1, 0, 1, 0, 0, 0, 0], 2)
    """

    word: bytes

    def __post_init__(self) -> None:
        if not _is_tree(self.letters):
            raise InputError("the word is not that of a ternary tree with at least one node")

    @property
    def node_count(self) -> int:
        """The number of vertices of degree 4. With n of them, the word has 3n + 1 letters.

        >>> from planemap.transversal.trees import TernaryTree
        >>> TernaryTree(bytes([1, 0, 0, 0])).node_count
        1
        """
        return len(self.word) // 3

    @property
    def letters(self) -> Bytes:
        """The word as a read-only array."""
        return np.frombuffer(self.word, np.int8)

    @property
    def mates(self) -> Ints:
        """For each slot, the slot at the other end of its edge, or -1 for a stem."""
        return _mates_from_word(self.letters)

    @classmethod
    def from_mates(cls, mates: Ints, root: int) -> "TernaryTree":
        """Return the tree with these edges, rooted at the leaf in the slot `root`."""
        return cls(_word_from_mates(mates, root).tobytes())

    def balanced(self, corner: int) -> "TernaryTree":
        """Return the same tree, rooted at the balancing leaf number `corner`, from 0 to 3."""
        mates = self.mates
        return self.from_mates(mates, int(_balancing_leaves(mates)[corner]))

    def bicolouring(self) -> list[str]:
        """Return the colour of each slot's edge.

        The root stem is red, and the colours alternate around each node.
        """
        colours = ["red", "blue", "red", "blue"]
        # The first slot of each later node is joined to its parent, which has its colours already.
        for slot_at_parent in self.mates[4::4].tolist():
            if colours[slot_at_parent] == "red":
                colours += ["red", "blue", "red", "blue"]
            else:
                colours += ["blue", "red", "blue", "red"]
        return colours


def ternary_trees(
    node_count: int, part: int = 0, parts: int = 1, *, balanced: bool = False
) -> Iterator[TernaryTree]:
    """Yield the rooted ternary trees with so many nodes, or only the balanced ones.

    To share the work, the listing is dealt out in turn to `parts` parts. Only the trees of the part
    number `part` are yielded.
    """
    if node_count < 1:
        return
    length = 3 * node_count + 1
    word = np.zeros(length, np.int8)
    heights = np.empty(length, np.int32)
    skip = part + 1
    while next_word(word, heights, balanced, skip):
        yield TernaryTree(word.tobytes())
        skip = parts


def random_tree(node_count: int, generator: np.random.Generator) -> TernaryTree:
    """Return a rooted tree with so many nodes, each as likely as any other.

    The letters are shuffled. By the cycle lemma, just one rotation of them is a tree: the one that
    starts after the first place where the fewest slots are open.
    """
    is_node = np.arange(3 * node_count + 1) < node_count
    word = generator.permutation(is_node).astype(np.int8)
    # Each letter fills a slot, and a node opens three more.
    open_slots = np.cumsum(3 * word.astype(np.int64) - 1)
    start = int(open_slots.argmin()) + 1
    return TernaryTree(np.roll(word, -start).tobytes())


@kernel
def next_word(word: Bytes, heights: Ints, balanced: bool, skip: int) -> bool:
    """Move `word` on by `skip` trees, in falling lexicographic order. Return False past the last.

    A word of zeros stands before the first tree. Each step turns one node into a leaf, and then
    fills in the rest of the word with nodes as early as possible.

    `heights` is working space of the word's length. It is used as the stack of open slots, and
    holds the height at which the walk around the tree would arrive at a node in each of them.
    """
    for _ in range(skip):
        letters_kept = 0
        if word[0] == NODE:
            letters_kept = _turn_last_node_into_leaf(word)
            if letters_kept == 0:
                return False
        heights[0] = 1
        open_slots = 1
        nodes_left = len(word) // 3
        for i in range(len(word)):
            open_slots -= 1
            height = heights[open_slots]
            if i >= letters_kept:
                may_be_node = nodes_left > 0 and (height > 0 or not balanced)
                word[i] = NODE if may_be_node else LEAF
            if word[i] == NODE:
                nodes_left -= 1
                # The walk around any subtree gains 1. The first child goes on top of the stack.
                heights[open_slots] = height + 1
                heights[open_slots + 1] = height
                heights[open_slots + 2] = height - 1
                open_slots += 3
    return True


@subroutine
def _turn_last_node_into_leaf(word: Bytes) -> int:
    """Make a leaf of the last node that could move to a later slot.

    Return the number of letters up to and including that leaf, or 0 if there is no such node.
    """
    open_slots = 0  # just before letter i
    for i in range(len(word) - 1, 0, -1):
        if word[i] == LEAF:
            open_slots += 1
        else:
            open_slots -= 2
            if open_slots > 1:
                word[i] = LEAF
                return i + 1
    return 0


@subroutine
def next_slot(slot: int) -> int:
    """Return the next slot counterclockwise at the same node."""
    # The two lowest bits are the place at the node, and the others are the node.
    return (slot & ~3) | ((slot + 1) & 3)


@kernel
def _is_tree(word: Bytes) -> bool:
    """Whether the word has a node, and its last letter is the first to leave no slot open."""
    open_slots = 1
    for letter in word:
        if open_slots == 0:
            return False
        if letter == NODE:
            open_slots += 2
        elif letter == LEAF:
            open_slots -= 1
        else:
            return False
    return open_slots == 0 and len(word) > 1


@kernel
def _mates_from_word(word: Bytes) -> Ints:
    """Read the word from left to right, putting each letter into the next open slot."""
    mates = np.full(4 * (len(word) // 3), -1, np.int32)
    slot = 1
    nodes = 1
    for letter in word[1:]:
        if letter == NODE:
            slot_at_child = 4 * nodes
            mates[slot] = slot_at_child
            mates[slot_at_child] = slot
            slot = slot_at_child
            nodes += 1
        slot = next_slot(slot)
        # A node is complete when its first slot comes round again. Go on at its parent.
        while slot > 0 and slot % 4 == 0:
            slot = next_slot(int(mates[slot]))
    return mates


@kernel
def _word_from_mates(mates: Ints, root: int) -> Bytes:
    """Walk around the tree from the slot `root`, writing a letter for each new node or leaf."""
    node_count = len(mates) // 4
    word = np.zeros(3 * node_count + 1, np.int8)  # all leaves, so only nodes need be written
    entered = np.zeros(node_count, np.bool_)
    word[0] = NODE
    entered[root // 4] = True
    length = 1
    slot = next_slot(root)
    while slot != root:
        if mates[slot] < 0:
            length += 1
        else:
            slot = int(mates[slot])
            if not entered[slot // 4]:
                entered[slot // 4] = True
                word[length] = NODE
                length += 1
        slot = next_slot(slot)
    return word


@kernel
def _balancing_leaves(mates: Ints) -> Ints:
    """Return the slots of the four balancing leaves.

    Their stems are those by which the walk leaves each of its four lowest heights for good.
    """
    last_stem_at = np.empty(2 * len(mates), np.int32)
    height = lowest = len(mates)  # high enough that no index becomes negative
    slot = 0
    for _ in range(len(mates)):
        if mates[slot] < 0:
            last_stem_at[height] = slot
            height += 1
        else:
            slot = int(mates[slot])
            height -= 1
            lowest = min(lowest, height)
        slot = next_slot(slot)
    return last_stem_at[lowest : lowest + 4].copy()
