"""Trees of running sums, which find where a slide leaves a line without walking along it.

The items are numbers from 1 up, and each is in a line or ABSENT. Every tree gives each item a
step. In tree 2k that is -1 for the items of line k, so the tree counts them. In tree 2k + 1 it is
+1 for line k and -1 for line k + 1, so the tree knows how far the one line is ahead of the other.
The level of an item is the sum of the steps before it, plus its own `extra`.

Take two rows that begin in the same column, with a hole before the upper one:

    line 0     _  1  4  6          item       1   2   3   4   5   6
    line 1     2  3  5             step      +1  -1  -1  +1  -1  +1
                                   sum       +1   0  -1   0  -1   0

An entry that slides from the hole passes 1, and then goes down past 3, since 3 is less than 4.
That is the first item at which the sum of tree 1 is negative. The tree finds that item in
logarithmic time, and the slide then only has to move it from line 1 to line 0:

                 total 0, lowest -1            A node has the sum of the steps below it, and the
                 /                \\            lowest that the sum gets on the way. A search goes
      total -1, lowest -1   total 1, lowest 0  left if the left child gets low enough. A leaf
          items 1, 2, 3       items 4, 5, 6    stands for a block of items.
"""

from typing import NamedTuple

from shifted_fast.kernels.board import Ints
from shifted_fast.kernels.hints import index

ABSENT = -2
FAR = 2**30


class Forest(NamedTuple):
    trees: int
    leaves: int  # a power of two; node 1 is the root, and 2k and 2k + 1 are the children of k
    block: int
    line: Ints  # by item
    extra: Ints
    total: Ints  # by node, and then by tree
    lowest: Ints


def step(forest: Forest, tree: int, item: int) -> int:
    distance = tree - 2 * forest.line[index(item)]
    return int(distance == 1) - int(-1 <= distance <= 0)


def spot(forest: Forest, tree: int, node: int) -> int:
    return index(node * forest.trees + tree)


def refresh_leaf(forest: Forest, tree: int, leaf: int) -> None:
    total, lowest = 0, FAR
    for item in range(leaf * forest.block, (leaf + 1) * forest.block):
        lowest = min(lowest, total + forest.extra[index(item)])
        total += step(forest, tree, item)
    at = spot(forest, tree, forest.leaves + leaf)
    forest.total[at], forest.lowest[at] = total, lowest


def refresh_node(forest: Forest, tree: int, node: int) -> None:
    at, left, right = (
        spot(forest, tree, node),
        spot(forest, tree, 2 * node),
        spot(forest, tree, 2 * node + 1),
    )
    forest.lowest[at] = min(forest.lowest[left], forest.total[left] + forest.lowest[right])
    forest.total[at] = forest.total[left] + forest.total[right]


def grow(forest: Forest, tree: int) -> None:
    for leaf in range(forest.leaves):
        refresh_leaf(forest, tree, leaf)
    for node in range(forest.leaves - 1, 0, -1):
        refresh_node(forest, tree, node)


def move(forest: Forest, item: int, line: int) -> None:
    """Put an item into a line next to its own, or into the forest, or take it out."""
    high, low = max(line, forest.line[index(item)]), min(line, forest.line[index(item)])
    low = high if low == ABSENT else low
    first, stop = max(2 * low - 1, 0), min(2 * high + 2, forest.trees)
    forest.line[index(item)], leaf = line, item // forest.block
    for tree in range(first, stop):
        refresh_leaf(forest, tree, leaf)
    node = (forest.leaves + leaf) >> 1
    while node > 0:
        for tree in range(first, stop):
            refresh_node(forest, tree, node)
        node >>= 1


def sum_before(forest: Forest, tree: int, item: int) -> int:
    leaf, total = item // forest.block, 0
    for earlier in range(leaf * forest.block, item):
        total += step(forest, tree, earlier)
    node = forest.leaves + leaf
    while node > 1:
        total += (node & 1) * forest.total[spot(forest, tree, node - 1)]
        node >>= 1
    return total


def rank(forest: Forest, line: int, item: int) -> int:
    """How many items of a line are less than this one."""
    return -sum_before(forest, 2 * line, item)


def ranked(forest: Forest, line: int, wanted: int) -> int:
    """The item of a line that has this rank."""
    node = 1
    while node < forest.leaves:
        on_the_left = -forest.total[spot(forest, 2 * line, 2 * node)]
        turns = wanted >= on_the_left
        node, wanted = 2 * node + turns, wanted - turns * on_the_left
    item = (node - forest.leaves) * forest.block - 1
    while wanted >= 0:
        item += 1
        wanted -= forest.line[index(item)] == line
    return item


def first_down_to(forest: Forest, tree: int, level: int) -> int:
    """The first item whose level is at most this, or FAR. There must be no extras."""
    if forest.lowest[spot(forest, tree, 1)] > level:
        return FAR
    node = 1
    while node < forest.leaves:
        left = spot(forest, tree, 2 * node)
        turns = forest.lowest[left] > level
        node, level = 2 * node + turns, level - turns * forest.total[left]
    item = (node - forest.leaves) * forest.block
    while level < 0:
        level -= step(forest, tree, item)
        item += 1
    return item


def last_down_to(forest: Forest, tree: int, level: int, stop: int) -> int:
    """The last item before `stop` whose level is at most this, or 0.

    It goes left over a whole node where it can, and otherwise over one item.
    """
    total = sum_before(forest, tree, stop)
    leaf = stop // forest.block
    item, total = last_in_block(forest, tree, level, leaf, stop, total)
    node = forest.leaves + leaf
    while item == 0 and node > 1:
        if node & 1 == 0:
            node >>= 1
            continue
        node -= 1
        while True:
            at = spot(forest, tree, node)
            if total - forest.total[at] + forest.lowest[at] > level:
                total -= forest.total[at]
                break
            if node >= forest.leaves:
                leaf = node - forest.leaves
                return last_in_block(forest, tree, level, leaf, (leaf + 1) * forest.block, total)[0]
            node = 2 * node + 1
    return item


def last_in_block(
    forest: Forest, tree: int, level: int, leaf: int, stop: int, total: int
) -> tuple[int, int]:
    """Given the sum before `stop`, it also gives the sum before the place where it ends."""
    for item in range(stop - 1, leaf * forest.block - 1, -1):
        total -= step(forest, tree, item)
        if total + forest.extra[index(item)] <= level:
            return item, total
    return 0, total
