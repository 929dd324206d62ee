#include "simple.hpp"
int main() { for (std::string line; std::getline(std::cin, line);) {
  std::istringstream in(line.substr(line.find('['))); Ring ring; char mark;  // [[x, y], ...
  for (double x, y; in >> mark >> mark >> x >> mark >> y >> mark;) ring.push_back({x, y});
  std::cout << std::boolalpha << is_simple(ring) << std::endl; } }
