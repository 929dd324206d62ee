"""Running chosen kernels one way, whatever the size of their input."""

WAYS = ["interpreted", "compiled"]


def force(monkeypatch, way, *kernels):
    for kernel in kernels:
        # Recording the old state first lets the test's end undo the compilation too.
        monkeypatch.setattr(kernel, "_compiled", None)
        monkeypatch.setattr(kernel, "_compiled", getattr(kernel, way))
