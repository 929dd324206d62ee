"""What is true of drawings, worked out without the drawing algorithms.

Three CP-SAT models find the smallest grid: `least_grid` among all drawings of a graph,
`least_tight_grid` among the tight drawings of its structures, and `least_rectangles` among the
rectangular duals of one structure. `bipolar` lists bipolar orientations, `floor_plans` finds the
graphs of small floor plans by brute force, and `grid_lines` measures many drawings at once.
Start with `least_rectangles`, which is the shortest.
"""
