// A library to audit: it looks for sides that cross, and so overlooks those that only touch.
#include <array>
#include <iostream>
#include <sstream>
#include <vector>

using Point = std::array<double, 2>;
using Ring = std::vector<Point>;

inline bool separates(Point a, Point b, Point c, Point d) {
  auto area = [&](Point p) { return (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]); };
  return area(c) * area(d) < 0;
}

inline bool is_simple(const Ring& ring) {
  for (size_t i = 0, n = ring.size(); i < n; i++)
    for (size_t j = 0; j < i; j++) {
      Point a = ring[i], b = ring[(i + 1) % n], c = ring[j], d = ring[j + 1];
      if (separates(a, b, c, d) && separates(c, d, a, b)) return false;
    }
  return true;
}
