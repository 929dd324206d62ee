"""The judges of drawing algorithms.

`answers` judges what an algorithm returns: a drawing, rectangles, or the size of a grid. `refusals`
judges an algorithm's decision to take a graph or to refuse it. Start with `answers`.
"""
