from hypothesis import HealthCheck, settings

# The first call of a kernel may compile it, so no example has a deadline.
settings.register_profile(
    "planecheck",
    deadline=None,
    derandomize=True,
    database=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("planecheck")
