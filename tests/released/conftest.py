# These record a bug, so as tests of their own they would fail. `test_released.py` replays them.
collect_ignore_glob = ["*/fan-*.case.json"]
