"""Rooted ternary trees: listing, uniform sampling, rerooting and bicolouring.

A tree is a word in preorder, 1 for a node and 0 for a leaf; the root leaf is left out. Nodes are
numbered in preorder. Node v has the *slots* 4v to 4v + 3, counterclockwise from its parent.

Walk around a tree, counting +1 for a stem and -1 for a side of an inner edge: the total is 4. The
tree is *balanced* if, from its root, the count stays positive. Four leaves of each tree make it so.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from planemap.errors import InputError
from planemap.kernels import Bytes, Ints, kernel, subroutine

LEAF, NODE = range(2)


@dataclass(frozen=True)
class TernaryTree:
    """A plane tree whose nodes have degree 4, rooted at a leaf (Fusy, Section 4.1)."""

    word: bytes

    def __post_init__(self) -> None:
        if not _is_tree(self.letters):
            raise InputError("the word is not that of a ternary tree with at least one node")

    @property
    def node_count(self) -> int:
        return len(self.word) // 3

    @property
    def letters(self) -> Bytes:
        return np.frombuffer(self.word, np.int8)

    @property
    def mates(self) -> Ints:
        """For each slot, the slot at the other end of its edge, or -1 for a stem."""
        return _mates(self.letters)

    @classmethod
    def from_mates(cls, mates: Ints, root: int) -> "TernaryTree":
        """The tree with these edges, rooted at the leaf in the slot `root`."""
        return cls(_word_from(mates, root).tobytes())

    def balanced(self, corner: int) -> "TernaryTree":
        """The same tree, rooted at one of its four balancing leaves."""
        mates = self.mates
        return self.from_mates(mates, int(_balancing_leaves(mates)[corner]))

    def bicolouring(self) -> list[str]:
        """The colour of each slot's edge: they alternate around each node, from a red root stem."""
        colours = ["red", "blue"] * 2
        for parent_slot in self.mates[4::4].tolist():
            upward = colours[parent_slot]
            colours += [upward, "blue" if upward == "red" else "red"] * 2
        return colours


def ternary_trees(
    node_count: int, part: int = 0, parts: int = 1, *, balanced: bool = False
) -> Iterator[TernaryTree]:
    """Every rooted ternary tree, or every balanced one; of these, every `parts`-th."""
    if node_count < 1:
        return
    word, heights = np.zeros(3 * node_count + 1, np.int8), np.empty(3 * node_count + 1, np.int32)
    skip = part + 1
    while next_word(word, heights, balanced, skip):
        yield TernaryTree(word.tobytes())
        skip = parts


def random_tree(node_count: int, generator: np.random.Generator) -> TernaryTree:
    """A uniform rooted tree: by the cycle lemma, just one rotation of a shuffled word is a tree."""
    word = generator.permutation(np.arange(3 * node_count + 1) < node_count).astype(np.int8)
    lowest = int(np.cumsum(3 * word.astype(np.int64) - 1).argmin())
    return TernaryTree(np.roll(word, -lowest - 1).tobytes())


@kernel
def next_word(word: Bytes, heights: Ints, balanced: bool, skip: int) -> bool:
    """Step `skip` words down in lexicographic order, from all zeros at first. False at the end."""
    for _ in range(skip):
        kept = 0
        if word[0] == NODE:
            kept = _demote_last_node(word)
            if kept == 0:
                return False
        # `heights` is the stack of open slots. A node there starts the walk's count at that height.
        heights[0], open_slots, nodes_left = 1, 1, len(word) // 3
        for i in range(len(word)):
            open_slots -= 1
            height = heights[open_slots]
            if i >= kept:
                word[i] = NODE if nodes_left > 0 and (height > 0 or not balanced) else LEAF
            if word[i] == NODE:
                nodes_left -= 1
                for child in range(3):
                    heights[open_slots + child] = height + 1 - child
                open_slots += 3
    return True


@subroutine
def _demote_last_node(word: Bytes) -> int:
    """Make a leaf of the last node that leaves a slot open. Returns the length kept, or 0."""
    open_slots = 0
    for i in range(len(word) - 1, 0, -1):
        open_slots += 1 - 3 * int(word[i])
        if word[i] == NODE and open_slots > 1:
            word[i] = LEAF
            return i + 1
    return 0


@subroutine
def next_slot(slot: int) -> int:
    """The next slot counterclockwise at the same node."""
    return (slot & ~3) | ((slot + 1) & 3)


@kernel
def _is_tree(word: Bytes) -> bool:
    open_slots = 1
    for letter in word:
        if open_slots == 0 or not LEAF <= letter <= NODE:
            return False
        open_slots += 3 * int(letter) - 1
    return open_slots == 0 and len(word) > 1


@kernel
def _mates(word: Bytes) -> Ints:
    mates = np.full(4 * (len(word) // 3), -1, np.int32)
    slot, nodes = 1, 1
    for letter in word[1:]:
        if letter == NODE:
            mates[slot], mates[4 * nodes] = 4 * nodes, slot
            slot = 4 * nodes
            nodes += 1
        slot = next_slot(slot)
        while slot > 0 and slot % 4 == 0:
            slot = next_slot(int(mates[slot]))
    return mates


@kernel
def _word_from(mates: Ints, root: int) -> Bytes:
    word = np.zeros(3 * (len(mates) // 4) + 1, np.int8)
    entered = np.zeros(len(mates) // 4, np.bool_)
    word[0], entered[root // 4] = NODE, True
    length, slot = 1, next_slot(root)
    while slot != root:
        if mates[slot] < 0:
            length += 1
        else:
            slot = int(mates[slot])
            if not entered[slot // 4]:
                word[length], entered[slot // 4] = NODE, True
                length += 1
        slot = next_slot(slot)
    return word


@kernel
def _balancing_leaves(mates: Ints) -> Ints:
    """The stems by which the walk leaves each of its four lowest heights for the last time."""
    last_stem_at = np.empty(2 * len(mates), np.int32)
    height = lowest = len(mates)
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
