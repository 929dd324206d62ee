"""Lets graphs and results show themselves as pictures in Jupyter.

Pictures are built on the results, so this is the one import that runs up the layers. It is made
only when a notebook asks for a picture.
"""


class ShownInNotebooks:
    """A base class with the method that Jupyter calls to display an object as SVG."""

    def _repr_svg_(self) -> str:
        from planemap.pictures.render import notebook_svg

        return notebook_svg(self)
