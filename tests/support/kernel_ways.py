"""Running chosen kernels one way, whatever the size of their input."""

from planemap.kernels import _jit

WAYS = ["interpreted", "compiled"]


def force(monkeypatch, way, *kernels):
    for kernel in kernels:
        form = _jit(kernel.interpreted).function if way == "compiled" else kernel.interpreted
        monkeypatch.setattr(kernel, "_compiled", form)
