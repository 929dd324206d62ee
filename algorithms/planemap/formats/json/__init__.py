"""Reading and writing JSON.

`exact.py` decodes and encodes one value without rounding its numbers, and `large.py` is a faster
way to decode a large document. `stream.py` cuts an input into values, and goes on after a bad one.
`shapes.py` tells what each value stands for; start there.
"""
