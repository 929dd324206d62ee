#!/bin/sh
# Remakes the gallery, in this folder or in the one given. `planecheck` must be on the PATH.
set -eu
cd "${1:-$(dirname "$0")}"

planecheck sample 13 --seed 275 | planecheck draw - --method compact -o drawing.svg
planecheck sample 13 --seed 275 | planecheck draw - --method rectangular -o rectangles.svg
planecheck sample 7 --seed 29 | planecheck structures - --lattice -o lattice.svg
planecheck sample 16 --seed 0 | planecheck structures - --lattice -o large-lattice.svg
planecheck enumerate cubic 14 | tail -n 1 | planecheck ttg - -o tiling.svg

echo '{"polygon": [[0, 3], [2, 0], [5, 1], [8, 0], [10, 3], [7, 2], [8, 5], [10, 6], [7, 8],
  [5, 4], [4, 8], [1, 7], [3, 5], [3, 3]]}' | planecheck triangulate - -o polygon.svg

# The segment that the notes' printed rule chooses is no diagonal, so `check` exits with 1.
echo '{"polygon": [[0, 6], [1, 1], [3, 3], [2, 1], [4, 2], [9, 0]], "diagonals": [[0, 3]]}' |
  planecheck check - -o witness.svg || test $? = 1
